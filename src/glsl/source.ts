import { error, type Place } from '../core/diagnostics.ts';
import { decodeText, positionFinder } from '../core/text.ts';
import { rewrite, wholeText, type Excerpt } from './text/excerpt.ts';
import { Refusal } from './problem.ts';

export interface SourceFile {
  readonly content: Excerpt;
  readonly placeAt: (offset: number) => Place;
}

const SPIRV_MAGIC = [0x03, 0x02, 0x23, 0x07];
/** Marks of no width, a byte-order mark misread as Windows-1252, and a terminal's colour codes. */
const INVISIBLE =
  /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]+|\u00ef\u00bb\u00bf|(?!\s)\p{Cc}\[[\d;]{0,40}[mK]/gu;

function decode(bytes: Uint8Array): string {
  const { text, exact } = decodeText(bytes);
  const isWide = bytes.subarray(0, 1024).filter((byte) => byte === 0).length > 1;
  // In every legacy code page, what lies outside comments is ASCII and spaces, so any one of them reads the code.
  return exact || isWide ? text : new TextDecoder('latin1').decode(bytes);
}

function isBinary(text: string): boolean {
  const head = text.slice(0, 4096).replace(INVISIBLE, '').replace(/\0+$/, '');
  const controls = head.match(/(?![\s\u0080-\u009f])\p{Cc}/gu)?.length ?? 0;
  return controls > 4 && controls > head.length / 50;
}

export function startOf(file: string | undefined): Place {
  return { ...(file !== undefined && { file }), line: 1, column: 1 };
}

/** The text of a file in any encoding, without the characters that show as nothing. */
export function openSource(content: string | Uint8Array, name: string | undefined): SourceFile {
  const decoded = typeof content === 'string' ? content : decode(content);
  const isSpirv = typeof content !== 'string' && SPIRV_MAGIC.every((byte, index) => content[index] === byte);
  if (isSpirv || isBinary(decoded)) {
    const message = `This is ${isSpirv ? 'compiled SPIR-V' : 'binary data'}, not GLSL text.`;
    throw new Refusal(error('not-text', message, startOf(name), 'Give the source instead.'));
  }
  // U+0085 ends lines only where nothing else does: it is also a byte of many legacy characters.
  const lineEnds = /[\r\n]/.test(decoded) ? /\r\r\n|[\u2028\u2029]/g : /[\u0085\u2028\u2029]/g;
  return sourceOf(decoded.replace(/^\ufeff/, '').replace(lineEnds, '\n'), name);
}

/** A source whose offsets are those of `text` itself. */
export function sourceOf(text: string, name?: string): SourceFile {
  const file = name === undefined ? {} : { file: name };
  let position: ReturnType<typeof positionFinder> | undefined;
  return {
    content: rewrite(wholeText(text), INVISIBLE, () => ''),
    placeAt: (offset) => ({ ...file, ...(position ??= positionFinder(text))(offset) }),
  };
}
