import { count, error, type Diagnostic } from '../../core/diagnostics.ts';
import { heldKeys, type Graphs } from './graphs.ts';
import type { Draft, NodeInfo } from './info.ts';
import { inletsOf } from './inlets.ts';

const LONGEST_PATH_SHOWN = 6;
/** Reported on one node. One that makes a struct could close thousands. */
const MOST_CYCLES = 8;

/** A node that waits for another. */
interface Waiting {
  readonly node: Draft;
  /** Which dependency it goes on with: its inlets, and then the graphs that it holds or calls. */
  readonly next: number;
  /** How many of the steps up to the one that it waits on lead into a graph. */
  readonly descents: number;
}

/** `path` runs against the flow of values, and ends at the node that closes the cycle. */
function cycleError(
  path: readonly Waiting[],
  length: number,
  place: { readonly node: string; readonly port: string | undefined },
  recursive: boolean,
): Diagnostic {
  const ids = path.map(({ node }) => node.id).reverse();
  const text = [...ids, ...(length > ids.length ? [`… (${count(length, 'node')})`] : []), place.node].join(
    ' → ',
  );
  return recursive
    ? error(
        'cycle',
        `A function calls itself, by the cycle ${text}.`,
        { node: place.node },
        'GLSL has no recursion. Use a Loop.',
      )
    : error(
        'cycle',
        `The wires form a cycle: ${text}.`,
        place,
        'A value cannot depend on itself. Remove one of them.',
      );
}

/**
 * Has `finish` work out each node after those that it depends on, and first gives it inlets that lead to them. The time is linear
 * in nodes plus wires, and there is no recursion. A dependency that closes a cycle is passed over, and reported on the
 * node.
 */
export function inDependencyOrder(
  drafts: readonly Draft[],
  graphs: Graphs,
  finish: (node: Draft, finished: ReadonlyMap<string, NodeInfo>) => NodeInfo,
): Map<string, NodeInfo> {
  const finished = new Map<string, NodeInfo>();
  const stack: Waiting[] = [];
  /** Where on the stack each node waited. */
  const depths = new Map<Draft, number>();
  // Most files list a node after those that feed it, and never need this.
  let byId: Map<string, Draft> | undefined;
  const unfinished = (id: string): Draft | undefined =>
    (byId ??= new Map(drafts.map((draft) => [draft.id, draft]))).get(id);

  /** The node's next dependency that has to be finished first, for which it is left on the stack. */
  const advance = (node: Draft, start: number): Draft | undefined => {
    if (node.inlets.length === 0) node.inlets = inletsOf(node.entry);
    const { inlets } = node;
    const keys = heldKeys(node);
    for (let at = start; at < inlets.length + keys.length; at++) {
      const inlet = inlets[at];
      const id = inlet ? inlet.from.node : graphs.outputs.get(keys[at - inlets.length] ?? '');
      if (id === undefined) continue;
      const info = finished.get(id);
      if (inlet && info?.graph === node.graph) inlet.source = info;
      const dependency = info ? undefined : unfinished(id);
      if (!dependency || (inlet && dependency.graph !== node.graph)) continue;

      const descends = keys.length > 0 && keys.some((key) => graphs.outputs.get(key) === id);
      const descents = (stack.at(-1)?.descents ?? 0) + Number(descends);
      depths.set(node, stack.length);
      stack.push({ node, next: at, descents });
      const depth = depths.get(dependency);
      if (depth === undefined) return dependency;
      const path = stack.slice(Math.max(depth, stack.length - LONGEST_PATH_SHOWN));
      const recursive = descents > (stack[depth - 1]?.descents ?? 0);
      if (node.diagnostics.length < MOST_CYCLES) {
        const place = { node: node.id, port: inlet?.port };
        node.diagnostics = [...node.diagnostics, cycleError(path, stack.length - depth, place, recursive)];
      }
      stack.pop();
    }
    return undefined;
  };

  for (const root of drafts) {
    let node: Draft | undefined = byId && finished.has(root.id) ? undefined : root;
    let next = 0;
    while (node) {
      const dependency = advance(node, next);
      if (!dependency) finished.set(node.id, finish(node, finished));
      const waiting = dependency ? undefined : stack.pop();
      node = dependency ?? waiting?.node;
      next = waiting?.next ?? 0;
    }
  }
  return finished;
}
