import type { Block } from '../../core/blocks.ts';
import { cached } from '../../core/cached.ts';
import { WEBGL2_GUARANTEES } from '../../core/limits.ts';
import { dimensionsOf, elementOf, isBasic, type GlslType, type StructType } from '../../core/types.ts';

const MISSING = [
  'doubles',
  'arrays without a length',
  'arrays of arrays',
  'matrix order on the members of a struct',
] as const;
type Missing = (typeof MISSING)[number];

const missingInStruct = cached(({ members }: StructType): readonly Missing[] => {
  const missing = new Set(members.flatMap(({ type }) => missingIn(type)));
  if (members.some(({ rowMajor }) => rowMajor !== undefined))
    missing.add('matrix order on the members of a struct');
  return [...missing];
});

function missingIn(type: GlslType): Missing[] {
  const [element, lengths] = [elementOf(type), dimensionsOf(type)];
  const missing = element.kind === 'struct' ? [...missingInStruct(element)] : [];
  if (isBasic(element) && element.scalar === 'double') missing.push('doubles');
  if (lengths.includes(null)) missing.push('arrays without a length');
  if (lengths.length > 1) missing.push('arrays of arrays');
  return missing;
}

/** What about a type WebGL2 lacks, as in "WebGL2 has no …". `depth` is its nesting of structs, a block counting as one. */
export function missingForType(type: GlslType, depth: number): string | null {
  const missing = missingIn(type);
  const first = MISSING.find((each) => missing.includes(each));
  return first ?? (depth > WEBGL2_GUARANTEES.structNesting ? 'structs nested this deep' : null);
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
