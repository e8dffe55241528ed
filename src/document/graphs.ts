import type { GraphDocument } from './schema.ts';

/**
 * All nodes stand in one record. One that is inside a function, a loop or an arm of a branch names that graph in its
 * `in`, as `shade.function`, `march.body`, `test.then` or `test.else`.
 */
export const TOP = '';
export const FUNCTION_PART = 'function';

export const VERTEX_OUTPUT = 'output.vertex';
export const FRAGMENT_OUTPUT = 'output.fragment';
export const GRAPH_INPUTS = 'flow.inputs';
export const GRAPH_OUTPUTS = 'flow.outputs';

export function graphKey(owner: string, part: string): string {
  return `${owner}.${part}`;
}

/** `owner` is a function's name, or else a node's id. */
export function parseGraphKey(key: string): { owner: string; part: string } {
  const dot = key.lastIndexOf('.');
  return { owner: key.slice(0, Math.max(dot, 0)), part: key.slice(dot + 1) };
}

/** The nodes, and all that stand inside them or inside the functions named, however deep. */
export function withInnerNodes(
  { nodes }: Pick<GraphDocument, 'nodes'>,
  ids: Iterable<string>,
  functions: Iterable<string> = [],
): Set<string> {
  const held = new Map<string, string[]>();
  const ownerKey = (owner: string, isFunction: boolean): string => `${isFunction ? 'f' : 'n'}${owner}`;
  for (const [id, entry] of Object.entries(nodes)) {
    if (!entry.in) continue;
    const { owner, part } = parseGraphKey(entry.in);
    const key = ownerKey(owner, part === FUNCTION_PART);
    const list = held.get(key) ?? [];
    held.set(key, list);
    list.push(id);
  }
  const found = new Set([...ids, ...[...functions].flatMap((name) => held.get(ownerKey(name, true)) ?? [])]);
  for (const id of found) for (const inner of held.get(ownerKey(id, false)) ?? []) found.add(inner);
  return found;
}
