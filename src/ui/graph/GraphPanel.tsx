import { Lightbulb, X } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useMemo, type DragEvent, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { Canvas, canvas } from '../../canvas/Canvas.tsx';
import { viewport } from '../../canvas/viewport.ts';
import { IconButton } from '../../controls/basics.tsx';
import { fitsEnd, place } from '../../editor/gestures.ts';
import { paletteFor, type PaletteItem } from '../../editor/palette.ts';
import { editor } from '../../editor/store.ts';
import { ActionButton } from '../frame/Menu.tsx';
import { useEditor } from '../use-editor.ts';
import { show, useWorkspace } from '../workspace.ts';
import './graph.css';
import { focusCanvas, NodeSearch, PALETTE_DRAG } from './Palette.tsx';

const EVENTS: Parameters<typeof Canvas>[0]['events'] = {
  onAskForNode: (at, end) => show({ asking: { at, end } }),
};

function QuickAdd(): ReactElement | null {
  const asking = useWorkspace((state) => state.asking);
  const end = asking?.end;
  const only = useMemo(() => end && ((item: PaletteItem) => fitsEnd(item, end)), [end]);
  if (!asking) return null;
  const { x, y, k } = viewport.getState();
  const close = (): void => show({ asking: null });
  const choose = (item: PaletteItem): void => {
    close();
    place(item, asking.at, end);
  };
  const giveFocusBack = (event: Event): void => {
    event.preventDefault();
    if (document.activeElement === document.body) focusCanvas();
  };
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor
        className="quick-anchor"
        style={{ left: x + asking.at.x * k, top: y + asking.at.y * k }}
      />
      <Popover.Portal>
        <Popover.Content
          className="popover quick-add"
          aria-label="Add a node"
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={giveFocusBack}
        >
          <NodeSearch
            autoFocus
            only={only}
            placeholder={end ? 'Search nodes that fit' : 'Add a node'}
            onChoose={choose}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Hint(): ReactElement | null {
  const description = useEditor(({ document }) => document.description);
  const shown = useWorkspace(({ hintShown }) => hintShown);
  if (!description || !shown) return null;
  return (
    <div className="hint">
      <Lightbulb size={14} className="tone-note" aria-hidden />
      <p className="grow">{description}</p>
      <IconButton icon={X} label="Hide the description" onClick={() => show({ hintShown: false })} />
    </div>
  );
}

function ZoomLevel(): ReactElement {
  return <span className="dim zoom-level">{useStore(viewport, ({ k }) => Math.round(k * 100))}%</span>;
}

function onDrop(event: DragEvent): void {
  const key = event.dataTransfer.getData(PALETTE_DRAG);
  const item = paletteFor(editor.getState().analysis.declarations).find((each) => each.key === key);
  const at = canvas()?.toGraph(event);
  if (!item || !at) return;
  place(item, at);
  focusCanvas();
}

export function GraphPanel(): ReactElement {
  const empty = useEditor(({ analysis }) => analysis.nodes.size === 0);
  return (
    <>
      <Hint />
      <div
        className="graph"
        onDragOver={(event) => event.dataTransfer.types.includes(PALETTE_DRAG) && event.preventDefault()}
        onDrop={onDrop}
      >
        <Canvas events={EVENTS} />
        {empty && (
          <div className="empty graph-empty">
            <p className="heading">An empty graph</p>
            <p>
              Start with a Fragment Output, and wire a colour to it. Double-click here to add a node, or drag
              one in from the list.
            </p>
          </div>
        )}
        <div className="graph-tools" role="toolbar" aria-label="Canvas">
          <ActionButton id="addNode" />
          <ActionButton id="arrange" />
          <ActionButton id="frame" />
          <ActionButton id="zoomOut" />
          <ZoomLevel />
          <ActionButton id="zoomIn" />
        </div>
        <QuickAdd />
      </div>
    </>
  );
}
