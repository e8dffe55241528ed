import type { Block } from '../../core/blocks.ts';
import { WEBGL2_GUARANTEES } from '../../core/limits.ts';
import { basicTypesIn, dimensionsOf, structsIn, type GlslType } from '../../core/types.ts';

/** What about a type WebGL2 lacks, as in "WebGL2 has no …". `depth` is its nesting of structs, a block counting as one. */
export function missingForType(type: GlslType, depth: number): string | null {
  const members = structsIn([type]).flatMap((struct) => struct.members);
  const dimensions = [type, ...members.map((member) => member.type)].map(dimensionsOf);
  if (basicTypesIn(type).some(({ scalar }) => scalar === 'double')) return 'doubles';
  if (dimensions.some((lengths) => lengths.includes(null))) return 'arrays without a length';
  if (dimensions.some((lengths) => lengths.length > 1)) return 'arrays of arrays';
  if (members.some((member) => member.rowMajor !== undefined))
    return 'matrix order on the members of a struct';
  return depth > WEBGL2_GUARANTEES.structNesting ? 'structs nested this deep' : null;
}

/** Why a block has a layout but cannot be used in a graph, or null if it can. */
export function layoutOnlyReason(block: Block, depthOf: (type: GlslType) => number): string | null {
  if (block.dimensions?.length) return 'a graph has no arrays of blocks';
  const missing =
    (block.storage === 'buffer' && 'buffer blocks') ||
    (block.storage === 'push_constant' && 'push constants') ||
    (block.packing === 'std430' && 'std430') ||
    (block.members.some(({ offset, align }) => offset !== undefined || align !== undefined) &&
      'offset and align qualifiers') ||
    block.members.map(({ type }) => missingForType(type, depthOf(type) + 1)).find(Boolean);
  return missing ? `WebGL2 has no ${missing}` : null;
}
