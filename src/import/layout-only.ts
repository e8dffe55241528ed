import type { Block } from '../core/blocks.ts';
import { WEBGL2_GUARANTEES } from '../core/limits.ts';
import { elementOf, isBasic, structsIn, type Member } from '../core/types.ts';

/** Why the preview, which is WebGL2, cannot run a block; undefined if it can. */
export function layoutOnlyReason(block: Block): string | undefined {
  const structs = structsIn(block.members.map(({ type }) => type));
  const depths = new Map<string, number>();
  const depthOf = (members: readonly Member[]): number =>
    members.reduce((deepest, { type }) => Math.max(deepest, depths.get(elementOf(type).name) ?? 0), 0) + 1;
  for (const { name, members } of structs) depths.set(name, depthOf(members));
  const all = [block, ...structs].flatMap(({ members }) => members);
  const lacks = Object.entries({
    'buffer blocks': block.storage === 'buffer',
    'push constants': block.storage === 'push_constant',
    [`${block.packing} layout`]: block.packing !== 'std140',
    'offset or align qualifiers': block.members.some(({ offset, align }) => (offset ?? align) !== undefined),
    doubles: all.some(({ type }) =>
      [elementOf(type)].some((each) => isBasic(each) && each.scalar === 'double'),
    ),
    'arrays of arrays':
      all.some(({ type }) => type.kind === 'array' && type.element.kind === 'array') ||
      (block.dimensions?.length ?? 0) > 1,
    'unsized arrays of blocks': block.dimensions?.includes(null),
    'structs nested this deep': depthOf(block.members) > WEBGL2_GUARANTEES.structNesting,
  }).find(([, applies]) => applies);
  return lacks && `WebGL2 has no ${lacks[0]}.`;
}
