import type { DeclarationRef, Diagnostic } from '../../core/diagnostics.ts';
import { NONE } from '../../core/lists.ts';
import type { GlslType } from '../../core/types.ts';
import type { Writable } from '../../core/writable.ts';
import { TOP } from '../../document/graphs.ts';
import type { NodeEntry } from '../../document/schema.ts';
import { parseWire, type PortRef } from '../../document/wires.ts';
import type { Expr, Stage } from '../../ir/expr.ts';
import { AT_TOP, type Surroundings } from '../define/inner.ts';
import type { NodeContext, NodeDefinition } from '../define/node.ts';
import type { PortSpec } from '../define/ports.ts';
import { LIBRARY } from '../library.ts';
import type { FragmentOnly } from './stages.ts';

/** A wire into a node. */
export interface Inlet {
  readonly port: string;
  readonly from: PortRef;
  /** Undefined when the wire dangles, closes a cycle or comes from another graph. */
  readonly source: NodeInfo | undefined;
  /** Null when its source has none to give. */
  readonly value: Expr | null;
}

export interface PortInfo {
  readonly name: string;
  readonly spec: PortSpec;
  /** Undefined on a generic port of a node that failed. */
  readonly type: GlslType | undefined;
  readonly value: Expr | undefined;
}

/** All that the analysis knows of one node. */
export interface NodeInfo {
  readonly id: string;
  readonly entry: NodeEntry;
  /** Undefined for a type that this version does not know. */
  readonly definition: NodeDefinition | undefined;
  /** The key of the graph that it stands in. */
  readonly graph: string;
  /** In the order of their ports' names. */
  readonly inlets: readonly Inlet[];
  readonly surroundings: Surroundings;
  /** The Outputs nodes of the graphs that it holds or calls. */
  readonly inner: readonly NodeInfo[];
  /** What stands in the header when the node has no label. */
  readonly caption: string;
  readonly params: NodeContext['params'];
  /** The declaration that the node is a view of. */
  readonly declaration: DeclarationRef | undefined;
  readonly inputs: readonly PortInfo[];
  readonly outputs: readonly PortInfo[];
  /** The only stage in which its own outputs exist. */
  readonly stage: Stage | undefined;
  /** Why the outputs exist only in the fragment stage, if they do. */
  readonly fragmentOnly: FragmentOnly | undefined;
  /** How many loops, branches and calls deep its value reaches. */
  readonly depth: number;
  readonly diagnostics: readonly Diagnostic[];
  /** It has no outputs to give, through its own fault or one before it. */
  readonly failed: boolean;
}

/** A `NodeInfo` that the steps of one analysis are filling in. Copying it from step to step would cost more than they do. */
export interface Draft extends Writable<NodeInfo> {
  inlets: readonly Writable<Inlet>[];
}

const NO_PARAMS = {};

/** The list is made at its full length, as one that grows takes room for 17. */
function inletsOf({ inputs }: NodeEntry): Writable<Inlet>[] {
  let wires = 0;
  for (const port in inputs) if (typeof inputs[port] === 'string') wires++;
  const inlets = new Array<Writable<Inlet>>(wires);
  let at = 0;
  let sorted = true;
  for (const port in inputs) {
    const input = inputs[port];
    if (typeof input !== 'string') continue;
    sorted &&= at === 0 || (inlets[at - 1]?.port ?? '') < port;
    inlets[at++] = { port, from: parseWire(input), source: undefined, value: null };
  }
  return sorted ? inlets : inlets.sort((a, b) => (a.port < b.port ? -1 : 1));
}

/** A node that has no ports yet, and so counts as failed. */
export function draftOf(id: string, entry: NodeEntry): Draft {
  return {
    id,
    entry,
    definition: LIBRARY.get(entry.type),
    graph: entry.in ?? TOP,
    inlets: inletsOf(entry),
    surroundings: AT_TOP,
    inner: NONE,
    caption: entry.type,
    params: NO_PARAMS,
    declaration: undefined,
    inputs: NONE,
    outputs: NONE,
    stage: undefined,
    fragmentOnly: undefined,
    depth: 0,
    diagnostics: NONE,
    failed: true,
  };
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

const LONGEST_SEARCHED = 16;
const portIndexes = new WeakMap<readonly PortInfo[], Map<string, PortInfo>>();

export function portNamed(ports: readonly PortInfo[], name: string): PortInfo | undefined {
  if (ports.length <= LONGEST_SEARCHED) {
    for (const port of ports) if (port.name === name) return port;
    return undefined;
  }
  const index = portIndexes.get(ports) ?? new Map(ports.map((port) => [port.name, port]));
  portIndexes.set(ports, index);
  return index.get(name);
}

export function outputValue(node: NodeInfo | undefined, port: string): Expr | null {
  return !node || node.failed ? null : (portNamed(node.outputs, port)?.value ?? null);
}
