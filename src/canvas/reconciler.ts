import { ClassicPreset, type NodeEditor } from 'rete';
import type { AreaPlugin } from 'rete-area-plugin';
import type { DisplayList } from './display-list.ts';
import type { Schemes, Signals } from './scheme.ts';

/** Mounting stops for a frame after this long, so that the pointer is never kept waiting. */
const SLICE_MS = 12;

/** The only writer to Rete. It brings Rete's graph to what should be mounted; nothing flows back from there. */
export class Reconciler {
  private readonly rete: NodeEditor<Schemes>;
  private readonly area: AreaPlugin<Schemes, Signals>;
  private wanted: DisplayList | undefined;
  private running = false;
  private sliced = false;

  constructor(rete: NodeEditor<Schemes>, area: AreaPlugin<Schemes, Signals>) {
    this.rete = rete;
    this.area = area;
  }

  /** Rete's changes are asynchronous, so passes run one at a time, and each takes the newest request. `sliced` spreads one over frames, where something painted stands in meanwhile. */
  async show(displayList: DisplayList, sliced: boolean): Promise<void> {
    this.wanted = displayList;
    this.sliced = sliced;
    if (this.running) return;
    this.running = true;
    try {
      for (let next: DisplayList | undefined = displayList; next; next = this.wanted) {
        this.wanted = undefined;
        await this.pass(next, this.sliced);
      }
    } finally {
      this.running = false;
    }
  }

  private async pass({ nodes, wires }: DisplayList, sliced: boolean): Promise<void> {
    let sliceEnd = performance.now() + SLICE_MS;
    /** True if a newer request came meanwhile. */
    const pause = async (): Promise<boolean> => {
      if (!sliced || performance.now() < sliceEnd) return false;
      await new Promise(requestAnimationFrame);
      sliceEnd = performance.now() + SLICE_MS;
      return this.wanted !== undefined;
    };
    const { rete, area } = this;
    const wireIds = new Set(wires.map(({ id }) => id));
    const nodeIds = new Set(nodes.map(({ info }) => info.id));
    for (const { id } of rete.getConnections()) if (!wireIds.has(id)) await rete.removeConnection(id);
    for (const { id } of rete.getNodes()) if (!nodeIds.has(id)) await rete.removeNode(id);

    for (const { info, box } of nodes) {
      if (!area.nodeViews.has(info.id)) {
        if (await pause()) return;
        await rete.addNode(Object.assign(new ClassicPreset.Node(''), { id: info.id }));
        // Dragging is a gesture on the document, which works for painted nodes too.
        area.nodeViews.get(info.id)?.dragHandler.destroy();
      }
      const view = area.nodeViews.get(info.id);
      if (view && (view.position.x !== box.x || view.position.y !== box.y))
        await view.translate(box.x, box.y);
    }
    for (const { id, info, inlet } of wires) {
      if (area.connectionViews.has(id)) continue;
      if (await pause()) return;
      await rete.addConnection({
        id,
        source: inlet.from.node,
        sourceOutput: inlet.from.port,
        target: info.id,
        targetInput: inlet.port,
      });
    }
  }
}
