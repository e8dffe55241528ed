import { Flow, type SocketData } from 'rete-connection-plugin';
import { createStore } from 'zustand/vanilla';
import { geometryOf, socketPoint, type Point } from '../arrange/geometry.ts';
import { analyze } from '../compiler/analysis/analyze.ts';
import { wireText, type PortRef } from '../document/wires.ts';
import { setInput } from '../editor/commands/graph.ts';
import { notify } from '../editor/notices.ts';
import { edit, editor } from '../editor/store.ts';
import { wireCheckerFor, wired, type LooseEnd, type WireCheck } from '../editor/wiring.ts';
import { displayListOf, nodeAt } from './display-list.ts';
import type { Schemes } from './scheme.ts';
import { viewport } from './viewport.ts';

/** A wire in the user's hand. The document does not change until it is let go. */
export interface DraggedWire {
  /** The end that stays put. */
  readonly anchor: LooseEnd;
  /** The input that the wire was pulled off. */
  readonly pulledFrom: PortRef | undefined;
  /** What would happen if it were let go on a port of the other side. */
  readonly verdictFor: (port: PortRef) => WireCheck;
}

interface WiringState {
  readonly held: DraggedWire | null;
  readonly pointer: Point;
  /** The port that letting go would reach. */
  readonly target: PortRef | undefined;
}

export const wiring = createStore<WiringState>(() => ({
  held: null,
  pointer: { x: 0, y: 0 },
  target: undefined,
}));

/** In screen pixels. */
const SNAP = 18;
const CLICK_SLACK = 5;

function hold({ nodeId: node, key: port, side }: SocketData): DraggedWire {
  const { document, analysis, graph } = editor.getState();
  const inlet =
    side === 'input'
      ? analysis.nodes
          .get(node)
          ?.inlets.find((each) => each.port === port && analysis.nodes.get(each.from.node)?.graph === graph)
      : undefined;
  const anchor: LooseEnd = inlet ? { ...inlet.from, side: 'output' } : { node, port, side };
  const pulledFrom = inlet && { node, port };
  const checkWire = wireCheckerFor(
    pulledFrom ? analyze(setInput(document, pulledFrom, undefined), analysis) : analysis,
    anchor,
  );
  const verdicts = new Map<string, WireCheck>();
  const verdictFor = (other: PortRef): WireCheck => {
    const verdict =
      verdicts.get(wireText(other)) ??
      (anchor.side === 'output' ? checkWire(anchor, other) : checkWire(other, anchor));
    verdicts.set(wireText(other), verdict);
    return verdict;
  };
  return { anchor, pulledFrom, verdictFor };
}

/** The nearest port on the node under the pointer. The whole row is a target, not just the small socket. */
function targetAt({ anchor, pulledFrom }: DraggedWire, pointer: Point): PortRef | undefined {
  const state = editor.getState();
  const displayList = displayListOf(state);
  const snap = SNAP / viewport.getState().k;
  const seen = nodeAt(displayList, pointer.x, pointer.y) ?? nodeAt(displayList, pointer.x, pointer.y, snap);
  if (!seen) return undefined;
  const side = anchor.side === 'output' ? 'input' : 'output';
  const { rows, headerInput: input, headerOutput: output } = geometryOf(seen.info);
  const ports = [{ input, output }, ...rows].flatMap((row) => row[side] ?? []);
  const [nearest] = ports
    .map(({ name }) => ({ node: seen.info.id, port: name }))
    .map((port) => ({ port, at: socketPoint(state, side, port) ?? pointer }))
    .sort((a, b) => Math.abs(a.at.y - pointer.y) - Math.abs(b.at.y - pointer.y));
  // A wire starts over its own node, which is a target only right at a socket.
  const ownBody =
    seen.info.id === anchor.node &&
    !pulledFrom &&
    nearest &&
    Math.hypot(nearest.at.x - pointer.x, nearest.at.y - pointer.y) > snap;
  return ownBody ? undefined : nearest?.port;
}

export function moveWire(pointer: Point): void {
  const { held } = wiring.getState();
  if (held) wiring.setState({ pointer, target: targetAt(held, pointer) });
}

/** Makes the one edit that the gesture stands for. */
function release({ anchor, pulledFrom, verdictFor }: DraggedWire, target: PortRef | undefined): void {
  if (!target) return pulledFrom && edit((document) => setInput(document, pulledFrom, undefined));
  if (pulledFrom && wireText(pulledFrom) === wireText(target)) return;
  const verdict = verdictFor(target);
  if (!verdict.ok) return notify('error', verdict.reason);
  const [from, to] = anchor.side === 'output' ? [anchor, target] : [target, anchor];
  edit((document, analysis) =>
    wired(
      { document: pulledFrom ? setInput(document, pulledFrom, undefined) : document, analysis },
      from,
      to,
      verdict,
    ),
  );
}

export interface WireFlowHost {
  readonly pointer: () => Point;
  /** A new wire was let go over empty canvas. */
  readonly onLooseEnd: (end: LooseEnd, at: Point) => void;
}

/** Wiring as Rete's connection plugin drives it: by dragging, or by a click at each end. It never edits Rete's graph. */
export class WireFlow extends Flow<Schemes, []> {
  private picked: SocketData | undefined;
  private start: Point | undefined;
  private readonly host: WireFlowHost;

  constructor(host: WireFlowHost) {
    super();
    this.host = host;
  }

  getPickedSocket(): SocketData | undefined {
    return this.picked;
  }

  async pick({ socket, event }: { socket: SocketData; event: 'up' | 'down' }): Promise<void> {
    if (event === 'up') return this.drop();
    if (this.picked) return;
    const held = hold(socket);
    this.picked = socket;
    this.start = this.host.pointer();
    wiring.setState({ held, pointer: this.start, target: held.pulledFrom });
  }

  drop(): void {
    const { held, pointer, target } = wiring.getState();
    const clicked =
      this.start &&
      Math.hypot(pointer.x - this.start.x, pointer.y - this.start.y) * viewport.getState().k < CLICK_SLACK;
    this.start = undefined;
    if (held && clicked) return;
    this.picked = undefined;
    wiring.setState({ held: null, target: undefined });
    if (!held) return;
    const overNode = nodeAt(
      displayListOf(editor.getState()),
      pointer.x,
      pointer.y,
      SNAP / viewport.getState().k,
    );
    if (target || held.pulledFrom) release(held, target);
    else if (!overNode) this.host.onLooseEnd(held.anchor, pointer);
  }
}
