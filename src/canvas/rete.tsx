import { createRoot } from 'react-dom/client';
import { NodeEditor } from 'rete';
import { AreaPlugin, Drag, Zoom } from 'rete-area-plugin';
import { ConnectionPlugin } from 'rete-connection-plugin';
import { ReactPlugin } from 'rete-react-plugin';
import { NodeView } from './NodeView.tsx';
import { startsPan } from './pointer.ts';
import { Reconciler } from './reconciler.ts';
import type { RegisterSocket, Schemes, Signals } from './scheme.ts';
import { viewport, ZOOM } from './viewport.ts';
import { DraggedWireView, WireView } from './WireView.tsx';
import { WireFlow, wiring, type WireFlowHost } from './wiring.ts';

/** Rete's zoom for a pinch on a touch screen only. The wheel and the double click have other work. */
class PinchZoom extends Zoom {
  protected override wheel = (): void => undefined;
  protected override dblclick = (): void => undefined;
}

export interface Rete {
  readonly area: AreaPlugin<Schemes, Signals>;
  readonly reconciler: Reconciler;
  readonly cancelWire: () => void;
}

/** Rete's editor with its area, connection and React plugins, drawing our views. */
export function createRete(container: HTMLElement, host: WireFlowHost): Rete {
  const rete = new NodeEditor<Schemes>();
  const area = new AreaPlugin<Schemes, Signals>(container);
  const connections = new ConnectionPlugin<Schemes, Signals>();
  const views = new ReactPlugin<Schemes, Signals>({ createRoot });

  const register: RegisterSocket = (socket) => {
    void area.emit({ type: 'render', data: { type: 'socket', ...socket } });
    return () => void area.emit({ type: 'unmount', data: { element: socket.element } });
  };
  views.addPreset<Signals>({
    render({ data }) {
      if (data.type === 'node') return <NodeView id={data.payload.id} register={register} />;
      if (data.type !== 'connection') return null;
      const { isPseudo, target, targetInput } = data.payload;
      return isPseudo ? <DraggedWireView /> : <WireView to={{ node: target, port: String(targetInput) }} />;
    },
  });
  connections.addPreset(() => new WireFlow(host));
  rete.use(area);
  area.use(connections);
  area.use(views);

  area.area.setDragHandler(new Drag({ down: (event) => startsPan(container, event), move: () => true }));
  area.area.setZoomHandler(new PinchZoom(1));
  area.addPipe((context) => {
    if (context.type === 'zoom')
      return {
        ...context,
        data: { ...context.data, zoom: Math.min(Math.max(context.data.zoom, ZOOM.least), ZOOM.most) },
      };
    const [now, known] = [area.area.transform, viewport.getState()];
    const moved = context.type === 'translated' || context.type === 'zoomed';
    if (moved && (now.x !== known.x || now.y !== known.y || now.k !== known.k)) viewport.setState({ ...now });
    return context;
  });

  const cancelWire = (): void => {
    wiring.setState({ held: null, target: undefined });
    connections.drop();
  };
  return { area, reconciler: new Reconciler(rete, area), cancelWire };
}
