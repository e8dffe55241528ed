// A few nodes can stand for a great many values: each view of a block has a port for every member, and an array that is
// left to its default is spelled out. The weight of nodes counts those, so that the work on any file is bounded.
import { count } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import type { GlslType } from '../../core/types.ts';
import type { NodeInfo } from './info.ts';

export const TOO_HEAVY = `The graph is over the limit of ${count(LIMITS.ports, 'port')}, where an array or struct with no wire counts each of its parts.`;

const structParts = new WeakMap<GlslType, number>();

/** The scalars, vectors and matrices in a value. */
export function partsIn(type: GlslType | undefined): number {
  if (type?.kind === 'array') return (type.length ?? 1) * partsIn(type.element);
  if (type?.kind !== 'struct') return 1;
  const parts = structParts.get(type) ?? type.members.reduce((sum, member) => sum + partsIn(member.type), 0);
  structParts.set(type, parts);
  return parts;
}

export function weightOf({ entry, inputSpecs, outputSpecs, values, results }: NodeInfo): number {
  let weight = 0;
  for (const name in outputSpecs) if (!results || results[name]) weight++;
  for (const name in inputSpecs) {
    const parts = partsIn(values?.[name]?.type);
    weight += parts > 1 && typeof entry.inputs?.[name] === 'string' ? 1 : parts;
  }
  return weight;
}
