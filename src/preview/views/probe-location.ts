/** A pixel from the bottom left, null standing for the middle; or a vertex of a draw. Each is kept inside its range. */
export type ProbeLocation =
  | { readonly stage: 'fragment'; readonly pixel: readonly [number, number] | null }
  | { readonly stage: 'vertex'; readonly draw: number; readonly vertex: number; readonly instance: number };

export const clampIndex = (value: number, count: number): number =>
  Math.max(0, Math.min(Math.floor(value), count - 1));

export function pixelIn(
  [width, height]: readonly [number, number],
  pixel: readonly [number, number] | null,
): [number, number] {
  const [x, y] = pixel ?? [width / 2, height / 2];
  return [clampIndex(x, width), clampIndex(y, height)];
}
