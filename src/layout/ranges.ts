import { roundUp } from './tree.ts';

/** Places blocks one after another in a buffer, each at a multiple of the alignment that `bindBufferRange` asks for. */
export function placeRanges(
  sizes: readonly number[],
  alignment: number,
): { offsets: number[]; size: number } {
  let size = 0;
  const offsets = sizes.map((length) => {
    const offset = roundUp(size, alignment);
    size = offset + length;
    return offset;
  });
  return { offsets, size };
}
