import { LIMITS } from '../../core/limits.ts';
import { Inexpressible, type Cost, type Node } from './values.ts';

/** Nodes that only take a value apart or change its type. Alike ones in one graph are merged. */
export const ACCESSORS = new Set([
  'vector.split',
  'vector.swizzle',
  'vector.convert',
  'matrix.split',
  'data.split-struct',
  'data.index',
]);

const DERIVATIVES = /^(texture\.sample(-bias)?$|math\.(dfd|fwidth)|custom\.)/;
const RISKY = /^(texture\.(sample|fetch)|data\.set-element)/;

/** More than any choice would compute in vain. */
const HEAVY = 1000;

const deeper = (cost: Cost): Cost => ({
  ...cost,
  weight: Math.min(cost.weight, HEAVY),
  depth: cost.depth + 1,
});

function costOfNode(node: Node): Cost {
  switch (node.kind) {
    case 'start':
      return costOf([]);
    case 'call':
      return deeper(node.callee.cost);
    case 'branch':
      return deeper(costOf(node.arms.flatMap(({ nodes }) => nodes)));
    case 'loop': {
      const body = deeper(costOf(node.body.nodes));
      return { ...body, weight: HEAVY, risky: true, endless: body.endless || !node.count };
    }
    case 'plain': {
      const { type, inputs, params } = node;
      const derivatives = DERIVATIVES.test(type);
      return {
        // Choosing is not counted, so that a long chain of choices among cheap values stays flat.
        weight: Number(!ACCESSORS.has(type) && !/^(logic|flow)\./.test(type)),
        risky: derivatives || RISKY.test(type) || (type === 'data.index' && inputs.index?.kind !== 'literal'),
        endless: type === 'custom.code' && /\b(for|while)\b/.test(String(params?.code)),
        derivatives,
        depth: 0,
      };
    }
  }
}

export function costOf(nodes: readonly Node[]): Cost {
  const costs = nodes.map(costOfNode);
  const depth = costs.reduce((deepest, cost) => Math.max(deepest, cost.depth), 0);
  if (depth >= LIMITS.graphNesting)
    throw new Inexpressible(`a graph nests no deeper than the limit of ${LIMITS.graphNesting}`);
  return {
    weight: costs.reduce((sum, { weight }) => sum + weight, 0),
    risky: costs.some(({ risky }) => risky),
    endless: costs.some(({ endless }) => endless),
    derivatives: costs.some(({ derivatives }) => derivatives),
    depth,
  };
}
