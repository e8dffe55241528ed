// A few nodes can stand for a great many values: each view of a block has a port for every member, and an array that is
// left to its default is spelled out. The weight of nodes counts those, so that the work on any file is bounded.
import { cached } from '../../core/cached.ts';
import { count } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import type { GlslType, StructType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import type { Declarations } from './declared.ts';
import { outputCount, type NodeInfo } from './info.ts';

export const TOO_HEAVY = `The graph is over the limit of ${count(LIMITS.ports, 'port')}, where an array or struct with no wire counts each of its parts.`;

const partsInStruct = cached(({ members }: StructType): number =>
  members.reduce((sum, member) => sum + partsIn(member.type), 0),
);

/** The scalars, vectors and matrices in a value. */
export function partsIn(type: GlslType | undefined): number {
  if (type?.kind === 'array') return (type.length ?? 1) * partsIn(type.element);
  return type?.kind === 'struct' ? partsInStruct(type) : 1;
}

export function weightOf(node: NodeInfo): number {
  const { entry, inputSpecs, values } = node;
  let weight = outputCount(node);
  for (const name in inputSpecs) {
    const parts = partsIn(values?.[name]?.type);
    weight += parts > 1 && typeof entry.inputs?.[name] === 'string' ? 1 : parts;
  }
  return weight;
}

/** How many members the block or struct has that a node shows. It has a port for each. */
function membersShown({ entry, definition }: NodeInfo, { lists }: Declarations): number {
  for (const name in definition?.params) {
    const [spec, stored] = [definition.params[name], own(entry.params, name)];
    if (spec?.kind !== 'declaration' || typeof stored !== 'string') continue;
    if (spec.of === 'structs') return lists.structs.get(stored)?.type.members.length ?? 0;
    if (spec.of === 'blocks' || spec.of === 'interfaces')
      return lists[spec.of].get(stored)?.members.length ?? 0;
  }
  return 0;
}

/** The node with which the views of declarations alone pass the limit. Finding it takes no evaluation, so it is quick. */
export function plainlyTooHeavy(
  nodes: readonly NodeInfo[],
  declarations: Declarations,
): NodeInfo | undefined {
  let weight = 0;
  return nodes.find((node) => (weight += membersShown(node, declarations)) > LIMITS.ports);
}
