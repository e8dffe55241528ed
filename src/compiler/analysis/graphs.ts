import { error, quote, type Diagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { NONE } from '../../core/lists.ts';
import { own } from '../../core/values.ts';
import { FUNCTION_PART, GRAPH_OUTPUTS, graphKey, parseGraphKey, TOP } from '../../document/graphs.ts';
import type { GraphDocument, NodeEntry } from '../../document/schema.ts';
import { openRegion } from '../../ir/closed.ts';
import type { InnerGraph, Signature } from '../define/inner.ts';
import { port } from '../define/ports.ts';
import { LIBRARY } from '../library.ts';
import type { Declarations } from './declared.ts';
import { signatureOf } from './evaluate.ts';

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
  /** Nodes whose `in` cannot hold. They show at the top, where the user can reach them. */
  readonly misplaced: ReadonlyMap<string, Diagnostic>;
  readonly surplus: ReadonlySet<string>;
}

/** The keys of the graphs that a node holds, or that it calls. */
export function innerKeys(id: string, entry: NodeEntry): readonly string[] {
  const definition = LIBRARY.get(entry.type);
  const called = definition?.calls && own(entry.params, definition.calls);
  return typeof called === 'string'
    ? [graphKey(called, FUNCTION_PART)]
    : (definition?.inner?.parts.map((part) => graphKey(id, part)) ?? NONE);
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

/** `previous` must come from the same declarations. */
export function resolveGraphs(
  document: GraphDocument,
  entries: readonly (readonly [string, NodeEntry])[],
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
  const misplaced = new Map<string, Diagnostic>();
  for (const { 0: id, 1: entry } of entries) {
    const definition = LIBRARY.get(entry.type);
    if (!definition?.inner) continue;
    for (const key of innerKeys(id, entry))
      open(key, entry.params ?? definition, () => signatureOf(id, entry, definition, declarations));
    const problem = nestingProblem(document, id);
    if (problem) misplaced.set(id, problem);
  }

  const outputs = new Map<string, string>();
  const surplus = new Set<string>();
  for (const { 0: id, 1: entry } of entries) {
    const { type, in: key } = entry;
    if (!key) continue;
    if (!byKey.has(key)) {
      const hint = 'It is written "NAME.function", "LOOP.body", "BRANCH.then" or "BRANCH.else".';
      misplaced.set(
        id,
        error(
          'unknown-graph',
          `The node is in ${quote(key)}, but there is no such graph.`,
          { node: id },
          hint,
        ),
      );
    } else if (type === GRAPH_OUTPUTS) {
      // The choice goes by id, as nothing may depend on the order of keys.
      const [first = id, second] = [id, outputs.get(key) ?? []].flat().sort();
      outputs.set(key, first);
      if (second !== undefined) surplus.add(second);
    }
  }
  return { byKey, outputs, misplaced, surplus };
}
