import { error, quote, type Diagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { NONE } from '../../core/lists.ts';
import { own } from '../../core/values.ts';
import { FUNCTION_PART, GRAPH_OUTPUTS, graphKey, parseGraphKey, TOP } from '../../document/graphs.ts';
import type { GraphDocument, NodeEntry } from '../../document/schema.ts';
import { openRegion } from '../../ir/closed.ts';
import type { Body, InnerGraph, Signature } from '../define/inner.ts';
import { port } from '../define/ports.ts';
import { LIBRARY } from '../library.ts';
import type { Declarations } from './declared.ts';
import { signatureOf } from './evaluate.ts';
import type { Draft, NodeInfo } from './info.ts';

interface Known {
  /** Null when its owner's ports have a problem. */
  readonly graph: InnerGraph | null;
  /** What the signature was read from. While that is the same object, so is the graph. */
  readonly basis: unknown;
}

/** Which graph each node stands in. */
export interface Graphs {
  readonly byKey: ReadonlyMap<string, Known>;
  /** The id of each graph's Outputs node. */
  readonly outputs: ReadonlyMap<string, string>;
  /** The ids of further Outputs nodes, which are mistakes. */
  readonly surplus: ReadonlySet<string>;
}

/** The keys of the graphs that a node holds, or that it calls. */
export function heldKeys({
  id,
  entry,
  definition,
}: Pick<NodeInfo, 'id' | 'entry' | 'definition'>): readonly string[] {
  if (!definition?.calls && !definition?.inner) return NONE;
  const called = definition.calls && own(entry.params, definition.calls);
  return typeof called === 'string'
    ? [graphKey(called, FUNCTION_PART)]
    : (definition.inner?.parts.map((part) => graphKey(id, part)) ?? NONE);
}

/** The same, for a node that has not been analysed. */
export function innerKeys(id: string, entry: NodeEntry): readonly string[] {
  return heldKeys({ id, entry, definition: LIBRARY.get(entry.type) });
}

function nestingProblem({ nodes }: GraphDocument, id: string): Diagnostic | undefined {
  let at = id;
  for (let depth = 0; depth < LIMITS.graphNesting; depth++) {
    const { owner, part } = parseGraphKey(own(nodes, at)?.in ?? TOP);
    if (part === TOP || part === FUNCTION_PART) return undefined;
    if (owner === id)
      return error('cycle', 'This node stands inside itself, by a cycle of "in".', { node: id });
    at = owner;
  }
  return error('limit', `Loops and branches nest deeper than the limit of ${LIMITS.graphNesting}.`, {
    node: id,
  });
}

/** A node whose `in` cannot hold shows at the top, where the user can reach it. */
function misplace(node: Draft, problem: Diagnostic): void {
  node.graph = TOP;
  node.diagnostics = [problem];
}

/** Opens every graph, and tells the nodes that are out of place. `previous` must come from the same declarations. */
export function resolveGraphs(
  document: GraphDocument,
  nodes: readonly Draft[],
  declarations: Declarations,
  previous?: Graphs,
): Graphs {
  const byKey = new Map<string, Known>();
  const open = (key: string, basis: unknown, signature: () => Signature | null): void => {
    const before = previous?.byKey.get(key);
    if (before && before.basis === basis) return void byKey.set(key, before);
    const ports = signature();
    byKey.set(key, { basis, graph: ports && { key, ...ports, ...openRegion(ports.inputs) } });
  };
  for (const declared of declarations.lists.functions.values()) {
    const outputs = Object.fromEntries(
      declared.outputs.map(({ name, type }) => [name, port(type, 0, { label: name })]),
    );
    open(graphKey(declared.name, FUNCTION_PART), declared, () => ({ inputs: declared.inputs, outputs }));
  }
  for (const node of nodes) {
    const { id, entry, definition } = node;
    if (!definition?.inner) continue;
    for (const key of heldKeys(node))
      open(key, entry.params ?? definition, () => signatureOf(node, declarations));
    const problem = nestingProblem(document, id);
    if (problem) misplace(node, problem);
  }

  const outputs = new Map<string, string>();
  const collectors: Draft[] = [];
  for (const node of nodes) {
    const { type, in: key } = node.entry;
    if (!key) continue;
    if (!byKey.has(key)) {
      const message = `The node is in ${quote(key)}, but there is no such graph.`;
      const hint = 'It is written "NAME.function", "LOOP.body", "BRANCH.then" or "BRANCH.else".';
      misplace(node, error('unknown-graph', message, { node: node.id }, hint));
    } else if (type === GRAPH_OUTPUTS) {
      collectors.push(node);
      // The choice goes by id, as nothing may depend on the order of keys.
      if (node.id <= (outputs.get(key) ?? node.id)) outputs.set(key, node.id);
    }
  }
  const surplus = collectors.filter(({ id, graph }) => outputs.get(graph) !== id);
  for (const node of surplus) {
    const message = 'This graph has another Outputs node, and can have only one.';
    node.diagnostics = [error('duplicate-outputs', message, { node: node.id })];
  }
  return { byKey, outputs, surplus: new Set(surplus.map(({ id }) => id)) };
}

const bodies = new WeakMap<NodeInfo | InnerGraph, Body>();

function bodyOf(graph: InnerGraph, outputs: NodeInfo | undefined): Body {
  const body = bodies.get(outputs ?? graph) ?? {
    graph,
    results: new Map(outputs?.inputs.flatMap(({ name, value }) => (value ? [[name, value] as const] : []))),
  };
  bodies.set(outputs ?? graph, body);
  return body;
}

/** Gives a node the graph that it stands in, and those that it holds or calls, whose nodes are finished. */
export function surround(node: Draft, graphs: Graphs, finished: ReadonlyMap<string, NodeInfo>): void {
  const keys = heldKeys(node);
  if (node.graph === TOP && keys.length === 0) return;
  const inner: NodeInfo[] = [];
  const held = new Map<string, Body | null>();
  for (const key of keys) {
    const [known, outputsId] = [graphs.byKey.get(key)?.graph, graphs.outputs.get(key)];
    const outputs = outputsId === undefined ? undefined : finished.get(outputsId);
    if (outputs) inner.push(outputs);
    const valid = known && (outputsId === undefined || outputs?.failed === false);
    held.set(parseGraphKey(key).part, valid ? bodyOf(known, outputs) : null);
  }
  node.inner = inner;
  node.surroundings = { graph: graphs.byKey.get(node.graph)?.graph, bodies: held };
}
