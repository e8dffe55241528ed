/**
 * Text from the bytes of a file. A byte-order mark or the zero bytes of UTF-16 and UTF-32 decide the encoding;
 * anything else is UTF-8. `exact` is false when some bytes were not valid and became U+FFFD.
 */
export function decodeText(bytes: Uint8Array): { text: string; exact: boolean } {
  const encoding = sniff(bytes);
  if (encoding === 'utf-32le' || encoding === 'utf-32be') return decodeUtf32(bytes, encoding === 'utf-32le');
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), exact: true };
  } catch {
    return { text: new TextDecoder(encoding).decode(bytes), exact: false };
  }
}

function sniff(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' {
  const [a, b, c, d] = bytes;
  if (c === 0 && d === 0 && ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0))) return 'utf-32le';
  if (a === 0 && b === 0 && ((c === 0xfe && d === 0xff) || (c === 0 && d !== 0))) return 'utf-32be';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // Source text is mostly ASCII, which in UTF-16 has a zero in every other byte.
  const head = bytes.subarray(0, 1024);
  const zeros = (parity: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > head.length / 8 && zeros(1) > zeros(0) * 4) return 'utf-16le';
  return zeros(0) > head.length / 8 && zeros(0) > zeros(1) * 4 ? 'utf-16be' : 'utf-8';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): { text: string; exact: boolean } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const parts: string[] = [];
  const points: number[] = [];
  let exact = bytes.length % 4 === 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    exact &&= point <= 0x10ffff;
    if (at > 0 || point !== 0xfeff) points.push(point <= 0x10ffff ? point : 0xfffd);
    if (points.length === 4096) parts.push(String.fromCodePoint(...points.splice(0)));
  }
  return { text: parts.join('') + String.fromCodePoint(...points), exact };
}

/** Which part of a text holds `offset`, given where the parts start, in rising order. */
export function partAt(starts: readonly number[], offset: number): number {
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Characters between the places whose positions are remembered. A list of all lines could outgrow the heap. */
const STRIDE = 256;
const [LF, CR] = [10, 13];

/** Turns offsets in a text into lines and columns, both from 1. Lines end at LF, CRLF or CR. */
export function positionFinder(text: string): (offset: number) => { line: number; column: number } {
  const marks = [{ line: 1, column: 1 }];
  const advance = (mark: number, offset: number): { line: number; column: number } => {
    let { line, column } = marks[mark] ?? { line: 1, column: 1 };
    for (let at = mark * STRIDE; at < offset; at++) {
      const code = text.charCodeAt(at);
      const ends = code === LF || (code === CR && text.charCodeAt(at + 1) !== LF);
      if (ends) line++;
      column = ends ? 1 : column + 1;
    }
    return { line, column };
  };
  return (offset) => {
    const mark = Math.max(0, Math.floor(offset / STRIDE));
    while (marks.length <= mark) marks.push(advance(marks.length - 1, marks.length * STRIDE));
    return advance(mark, offset);
  };
}
