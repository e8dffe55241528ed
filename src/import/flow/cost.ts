import type { Cost, Node } from './values.ts';

/** Nodes that only take a value apart or change its type. Alike ones in one graph are merged. */
export const ACCESSORS = new Set([
  'vector.split',
  'vector.swizzle',
  'vector.convert',
  'matrix.split',
  'data.split-struct',
  'data.index',
]);

const RISKY = /^(texture\.(sample|fetch)|math\.(dfd|fwidth)|custom\.|data\.set-element)/;

function costOfNode(node: Node): Cost {
  switch (node.kind) {
    case 'start':
      return { weight: 0, risky: false, endless: false };
    case 'call':
      return { ...node.callee.cost, weight: Math.min(node.callee.cost.weight, 1000) };
    case 'branch':
      return costOf(node.arms.flatMap(({ nodes }) => nodes));
    case 'loop':
      return { weight: 1000, risky: true, endless: !node.count || costOf(node.body.nodes).endless };
    case 'plain': {
      const isUnchecked = node.type === 'data.index' && node.inputs.index?.kind !== 'literal';
      return {
        weight: Number(!ACCESSORS.has(node.type)),
        risky: isUnchecked || RISKY.test(node.type),
        endless: node.type === 'custom.code' && /\b(for|while)\b/.test(String(node.params?.code)),
      };
    }
  }
}

export function costOf(nodes: readonly Node[]): Cost {
  const costs = nodes.map(costOfNode);
  return {
    weight: costs.reduce((sum, { weight }) => sum + weight, 0),
    risky: costs.some(({ risky }) => risky),
    endless: costs.some(({ endless }) => endless),
  };
}
