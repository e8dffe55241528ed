import { count, error, quote, type Diagnostic } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';

/** `reading` says how the text was taken, for showing beside the result: some forms can be read in two ways. */
export type HexDump =
  | { readonly bytes: Uint8Array<ArrayBuffer>; readonly reading: string }
  | { readonly bytes?: undefined; readonly diagnostic: Diagnostic };

interface Line {
  readonly number: number;
  readonly text: string;
}

/** A line of a listing. `repeats` is set on the line after a `*`, which stands for copies of the line before. */
interface ListingRow extends Line {
  readonly address: string;
  readonly groups: readonly string[];
  readonly characters: string;
  readonly repeats: boolean;
}

class DumpError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(message: string, line: Line | undefined, word = '', hint?: string) {
    super(message);
    const place = line ? { line: line.number, column: Math.max(0, line.text.indexOf(word)) + 1 } : {};
    this.diagnostic = error('bad-dump', message, place, hint);
  }
}

const HEX = /^(0x)?[\da-f]+$/i;
/** An address, and the symbol that gdb puts after it. WinDbg splits a long one with a backtick. */
const ADDRESS = /^\s*((?:0x)?[\da-f`]+h?)(?: <.*?>)?(:|\s|$)/i;
/** Debuggers' prompts and the rulers of hex editors. */
const HEADING =
  /^\s*(\((gdb|lldb)\)|\d+:\d+>|[$>] |(Offset|Path:|Label:)|[- ]{8,}$|(0?[\dA-F]\s+){15}0?F\s+0123456789ABCDEF)/i;
const ESCAPES = new Map(Object.entries({ n: 10, r: 13, t: 9, '0': 0 }));

const tooLarge = (): DumpError =>
  new DumpError(`The dump is over the limit of ${count(LIMITS.dumpBytes, 'byte')}.`, undefined);
const digitsOf = (group: string): string => group.replace(/^0x/i, '');

function bytesOf(digits: string, littleEndian: boolean): number[] {
  const bytes = (digits.match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16));
  return littleEndian ? bytes.reverse() : bytes;
}

function checked(group: string, line: Line): string {
  if (!HEX.test(group)) throw new DumpError(`${quote(group)} is not hexadecimal.`, line, group);
  if (digitsOf(group) !== group || group.length % 2 === 0) return group;
  const hint = 'Write two digits for each byte. Decimal numbers are not read.';
  throw new DumpError(`${quote(group)} has an odd number of digits.`, line, group, hint);
}

function described(form: string, wordBytes: number): string {
  return wordBytes > 1
    ? `${form} of little-endian ${wordBytes * 8}-bit words`
    : `${form} of bytes in the order written`;
}

/** Bare digits are bytes in order. With `0x` they are numbers, all as wide as the widest. */
function readList(lines: readonly Line[]): [number[], string] {
  const groups = lines.flatMap((line) =>
    line.text
      .split(/[\s,;:[\](){}"'-]+/)
      .filter(Boolean)
      .map((group) => checked(group, line)),
  );
  const isNumber = (group: string): boolean => digitsOf(group) !== group;
  const widest = groups.filter(isNumber).reduce((most, { length }) => Math.max(most, length - 2), 2);
  const width = widest > 16 ? 2 : 2 ** Math.ceil(Math.log2(widest));
  if (groups.length * width > LIMITS.dumpBytes * 2) throw tooLarge();
  const bytes = groups.flatMap((group) => {
    const digits = digitsOf(group);
    if (!isNumber(group)) return bytesOf(digits, false);
    return bytesOf(digits.padStart(Math.max(width, digits.length + (digits.length % 2)), '0'), width > 2);
  });
  return [bytes, described('A list', width / 2)];
}

/** A string as C and Python print it: `b'\x00\x00\x80?'`. */
function readEscaped(text: string): [number[], string] {
  const strings = [...text.matchAll(/"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'/g)];
  const content =
    strings.length > 0 ? strings.map((match) => match[1] ?? match[2]).join('') : text.replace(/\s/g, '');
  const bytes = [...content.matchAll(/\\x([\da-f]{2})|\\(.)|[^]/gi)].map(([char, hex, escaped]) =>
    hex ? Number.parseInt(hex, 16) : (ESCAPES.get(escaped ?? '') ?? (escaped ?? char).charCodeAt(0)),
  );
  return [bytes, described('A string', 1)];
}

/** Whether `characters` is the text column for these bytes. Tools differ on what they show beyond ASCII. */
function shows(characters: string, bytes: readonly number[]): boolean {
  const pattern = bytes
    .map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '\0'))
    .join('')
    .trim();
  return (
    characters.length === pattern.length &&
    [...pattern].every((char, index) =>
      char === '\0' ? !/\w/.test(characters.charAt(index)) : char === characters[index],
    )
  );
}

function readRow(line: Line, repeats: boolean): ListingRow {
  const [head = '', address] = ADDRESS.exec(line.text) ?? [];
  if (!address) throw new DumpError('This line has no address, as the others do.', line);
  const groups: string[] = [];
  let rest = line.text.slice(head.length).trim();
  // The text column follows two spaces, but so does the second half of the bytes in some listings.
  while (rest !== '' && !/^[|>;]/.test(rest)) {
    const [part = ''] = rest.split(/ {2,}| [|;]/, 1);
    const words = part.split(/[\s-]+/).map((word) => word.replace('`', ''));
    if (groups.length > 0) {
      const isData = words.every((word) => HEX.test(word) && word.length === groups[0]?.length);
      if (
        !isData ||
        shows(
          rest,
          groups.flatMap((group) => bytesOf(digitsOf(group), false)),
        )
      )
        break;
    }
    for (const word of words) groups.push(checked(word, line));
    rest = rest.slice(part.length).trim();
    if (groups.length > 256) throw new DumpError('This line is too long for a listing with addresses.', line);
  }
  return { ...line, address: digitsOf(address).replace(/[`h]/gi, ''), groups, characters: rest, repeats };
}

/** Whether groups are numbers, as od, hexdump and debuggers print them, and not runs of bytes, as xxd does. */
function holdsWords(rows: readonly ListingRow[]): boolean {
  const [{ text = '', groups: [group = ''] = [] } = {}] = rows;
  if (digitsOf(group).length <= 2) return false;
  if (digitsOf(group) !== group || !/^\s*[\da-f]+:/i.test(text)) return true;
  const fits = (littleEndian: boolean): boolean =>
    rows.every(({ groups, characters }) =>
      shows(
        characters,
        groups.flatMap((each) => bytesOf(each, littleEndian)),
      ),
    );
  return fits(true) && !fits(false);
}

/** The bytes of the rows, or the first row whose address, in this radix, is not where the bytes have got to. */
function assemble(rows: readonly ListingRow[], radix: number, littleEndian: boolean): number[] | ListingRow {
  const bytes: number[] = [];
  // Only differences count, and twelve digits stay exact.
  const addressOf = (row: ListingRow | undefined): number =>
    Number.parseInt(row?.address.slice(-12) ?? '', radix);
  let previous: number[] = [];
  for (const row of rows) {
    const offset = addressOf(row) - addressOf(rows[0]);
    if (row.repeats && offset > LIMITS.dumpBytes) throw tooLarge();
    while (row.repeats && previous.length > 0 && bytes.length < offset) bytes.push(...previous);
    // A closing address gives the true length, where the last word was filled up with zeros.
    const excess = bytes.length - offset;
    if (
      row.groups.length === 0 &&
      littleEndian &&
      excess > 0 &&
      excess < 8 &&
      !bytes.slice(offset).some(Boolean)
    )
      bytes.length = offset;
    if (offset !== bytes.length) return row;
    previous = row.groups.flatMap((group) => bytesOf(digitsOf(group), littleEndian));
    bytes.push(...previous);
  }
  return bytes;
}

function readListing(lines: readonly Line[]): [number[], string] {
  const isStar = (line: Line | undefined): boolean => line?.text.trim() === '*';
  if (isStar(lines.at(-1)))
    throw new DumpError('Nothing says how many lines this "*" stands for.', lines.at(-1), '*');
  const rows = lines.flatMap((line, index) =>
    isStar(line) ? [] : [readRow(line, isStar(lines[index - 1]))],
  );
  const width = digitsOf(rows[0]?.groups[0] ?? '').length;
  if (![2, 4, 8, 16].includes(width))
    throw new DumpError(
      'These are not hexadecimal bytes or words.',
      rows[0],
      rows[0]?.groups[0],
      'With od, pass -t x1.',
    );
  const littleEndian = holdsWords(rows);
  const hex = assemble(rows, 16, littleEndian);
  const bytes = Array.isArray(hex)
    ? hex
    : [8, 10].map((radix) => assemble(rows, radix, littleEndian)).find((each) => Array.isArray(each));
  if (bytes) return [bytes, described('A listing', littleEndian ? width / 2 : 1)];
  const row = Array.isArray(hex) ? undefined : hex;
  throw new DumpError(
    'This address does not follow from the lines before it.',
    row,
    row?.address,
    'A line may be missing or cut short.',
  );
}

/** A listing starts with an address, which a colon or its width sets apart from the data after it. */
function isListing([first]: readonly Line[]): boolean {
  const [head = '', address = '', separator] = ADDRESS.exec(first?.text ?? '') ?? [];
  const data = /^\s*([\w`]+)(?![\w`]*[,:])/.exec(first?.text.slice(head.length) ?? '')?.[1];
  if (address === '' || data === undefined) return false;
  if (separator === ':') return address.length > 2 || /:\s/.test(first?.text ?? '');
  const isNumbers = digitsOf(address) !== address && digitsOf(data) !== data;
  return (
    address.length >= 4 &&
    !isNumbers &&
    (address.length !== data.length || /^\s*\S+ {2,}\S+( \S|$)/.test(first?.text ?? ''))
  );
}

function read(text: string): [number[], string] {
  // A listing with a text column takes about five characters for a byte.
  if (text.length > LIMITS.dumpBytes * 8) throw tooLarge();
  const linesOf = (all: string): Line[] =>
    all
      .split(/\r\n?|\n/)
      .map((line, index) => ({ number: index + 1, text: line.replace(/\p{Zs}/gu, ' ') }))
      .filter((line) => line.text.trim() !== '' && !/^\s*```/.test(line.text) && !HEADING.test(line.text));
  const lines = linesOf(text);
  if (isListing(lines)) return readListing(lines);
  if (/\\x[\da-f]{2}/i.test(text)) return readEscaped(text);
  // Of an array in a program, only what stands between its brackets. Blanks keep lines and columns true.
  const blank = (part: string): string => part.replace(/[^\r\n]/g, ' ');
  const code = text.replace(/\/\*[^]*?(\*\/|$)|(\/\/|#).*/g, blank).replace(/<Buffer|>/g, blank);
  const close = code.search(/[}\]][^}\]]*$/);
  const open = close < 0 ? -1 : code.lastIndexOf(code[close] === '}' ? '{' : '[', close);
  const isDeclaration = open > 0 && /[=(]/.test(code.slice(0, open)) && !/0x/i.test(code.slice(0, open));
  return readList(linesOf(isDeclaration ? blank(code.slice(0, open)) + code.slice(open, close) : code));
}

/** The bytes in pasted hex: a plain list, an array or string from a program, or a listing with addresses. */
export function readHexDump(text: string): HexDump {
  try {
    const [bytes, reading] = read(text);
    if (bytes.length > LIMITS.dumpBytes) throw tooLarge();
    if (bytes.length === 0)
      throw new DumpError('There are no bytes here.', undefined, '', 'Paste hex such as 00 00 80 3f.');
    return { bytes: Uint8Array.from(bytes), reading };
  } catch (thrown) {
    if (thrown instanceof DumpError) return { diagnostic: thrown.diagnostic };
    throw thrown;
  }
}
