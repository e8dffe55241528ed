/** Colours as the shader has them, lists of 0 to 1, to and from the hex of CSS. Values pass as they are, with no gamma. */

export function toHex(rgb: readonly number[]): string {
  const byte = (at: number): string =>
    Math.round(Math.min(Math.max(rgb[at] ?? 0, 0), 1) * 255)
      .toString(16)
      .padStart(2, '0');
  return `#${byte(0)}${byte(1)}${byte(2)}`;
}

/** Three decimals are the fewest that give every byte back. Undefined for text that is no hex colour. */
export function fromHex(text: string): number[] | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text.trim())?.[1];
  const pairs = digits?.length === 3 ? [...digits].map((digit) => digit + digit) : digits?.match(/../g);
  return pairs?.map((pair) => Number((parseInt(pair, 16) / 255).toFixed(3)));
}
