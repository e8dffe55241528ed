import { cached } from '../../core/cached.ts';
import { groupBy } from '../../core/lists.ts';
import { FUNCTION_PART, parseGraphKey, TOP } from '../../document/graphs.ts';
import { literal } from '../../ir/construct.ts';
import type { Expr } from '../../ir/expr.ts';
import { callFunction } from '../../ir/regions.ts';
import type { Analysis } from '../analysis/analyze.ts';
import type { NodeInfo } from '../analysis/info.ts';
import { heldKeys } from '../analysis/graphs.ts';

/** Drivers limit a function's parameters, and each lifted value is one. */
const MOST_RESULTS = 64;

/** For each inner graph, the valid node that holds it, or that calls it first. */
const ownersOf = cached((analysis: Analysis): ReadonlyMap<string, NodeInfo> => {
  const owners = new Map<string, NodeInfo>();
  const reached = new Set([TOP]);
  const holders = groupBy(
    [...analysis.nodes.values()].filter((info) => !info.failed && heldKeys(info).length > 0),
    ({ graph }) => graph,
  );
  // Outermost first, so that a function is shown for a call at the top where it has one.
  for (const graph of reached) {
    for (const info of holders.get(graph) ?? []) {
      for (const key of heldKeys(info).filter((each) => !reached.has(each))) {
        owners.set(key, info);
        reached.add(key);
      }
    }
  }
  return owners;
});

/** The nodes through which a graph is reached, from the innermost to the one at the top. Null if nothing reaches it. */
export function ownerChain(analysis: Analysis, graph: string): NodeInfo[] | null {
  if (graph === TOP) return [];
  const owner = ownersOf(analysis).get(graph);
  return owner ? [owner, ...(ownerChain(analysis, owner.graph) ?? [])] : null;
}

/** Which run of an inner graph its values are shown for. Null at the top. */
export function occasionOf(analysis: Analysis, graph: string): string | null {
  const chain = ownerChain(analysis, graph);
  if (!chain?.length) return null;
  const runs = [graph, ...chain.slice(0, -1).map((owner) => owner.graph)].map((key) => {
    const { owner, part } = parseGraphKey(key);
    if (part === FUNCTION_PART) return `the first call of ${owner}()`;
    const name =
      analysis.nodes.get(owner)?.entry.label?.trim() || (part === 'body' ? 'the loop' : 'the branch');
    return part === 'body' ? `the first iteration of ${name}` : `the ${part} arm of ${name}, taken or not`;
  });
  return `in ${runs.join(', in ')}`;
}

/** The values of one inner graph, as its owner's graph has them on the first call or iteration. */
function liftOnce(analysis: Analysis, key: string, owner: NodeInfo, values: readonly Expr[]): Expr[] {
  const graph = analysis.graphs.byKey.get(key)?.graph;
  if (!graph) return [];
  // A loop's index is the only parameter that its owner has no input for.
  const args = graph.inputs.map(
    ({ name }) => owner.inputs.find((input) => input.name === name)?.value ?? literal('int', 0),
  );
  return Array.from({ length: Math.ceil(values.length / MOST_RESULTS) }, (_, at) => {
    const results = values.slice(at * MOST_RESULTS, (at + 1) * MOST_RESULTS);
    const { scope, parameters } = graph;
    const resultNames = results.map(() => 'seen');
    return callFunction({ name: 'inside', scope, parameters, results, resultNames }, args);
  }).flat();
}

/** Values of any graph that is reached, as values at the top. */
export function liftValues(analysis: Analysis, graph: string, values: readonly Expr[]): readonly Expr[] {
  let [key, lifted] = [graph, values];
  for (const owner of ownerChain(analysis, graph) ?? [])
    [key, lifted] = [owner.graph, liftOnce(analysis, key, owner, lifted)];
  return lifted;
}
