import type { NodeEntry } from '../../document/schema.ts';
import { parseWire, type PortRef } from '../../document/wires.ts';
import type { Expr } from '../../ir/expr.ts';
import type { NodeInfo } from './info.ts';

/** An inlet that the analysis is filling in. */
export class DraftInlet {
  readonly port: string;
  readonly from: PortRef;
  /** Undefined when the wire dangles, closes a cycle or comes from another graph. */
  source: NodeInfo | undefined;
  /** Null when its source has none to give. */
  value: Expr | null = null;

  constructor(port: string, wire: string) {
    this.port = port;
    this.from = parseWire(wire);
  }
}

/** A wire into a node. */
export type Inlet = Readonly<DraftInlet>;

/** In the order of their ports. */
export function inletsOf({ inputs = {} }: NodeEntry): DraftInlet[] {
  const ports = Object.keys(inputs).filter((port) => typeof inputs[port] === 'string');
  const isSorted = ports.every((port, at) => (ports[at - 1] ?? '') <= port);
  return (isSorted ? ports : ports.sort()).map((port) => new DraftInlet(port, String(inputs[port])));
}

/** By halving, since a node that makes a struct can have thousands. */
export function inletAt(inlets: readonly Inlet[], port: string): Inlet | undefined {
  for (let low = 0, high = inlets.length; low < high;) {
    const middle = (low + high - 1) >> 1;
    const inlet = inlets[middle];
    if (!inlet || inlet.port === port) return inlet;
    if (inlet.port < port) low = middle + 1;
    else high = middle;
  }
  return undefined;
}
