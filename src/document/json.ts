import { printParseErrorCode, visit, type JSONPath, type ParseErrorCode } from 'jsonc-parser';
import { count, error, quote, type Diagnostic, type Place } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { positionFinder } from '../core/text.ts';
import { isRecord } from '../core/values.ts';

export type { JSONPath };

const CAUSES: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not a JSON value; text and keys need straight double quotes',
  InvalidNumberFormat: 'this is not a JSON number',
  PropertyNameExpected: 'a key in double quotes should come here, or the comma before it is one too many',
  ValueExpected: 'a value should come here, or the comma before it is one too many',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the closing }',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'this text has no closing quote',
  UnexpectedEndOfNumber: 'this number is not finished',
  InvalidCharacter: 'this text holds a control character, which needs an escape such as \\t',
  InvalidEscapeCharacter: 'this text holds a backslash that starts no escape',
  InvalidUnicode: 'this text holds a \\u without four hex digits',
};

/** Carries a finding out of the visitor, which has no other way to stop. */
class Finding extends Error {
  readonly diagnostic: Diagnostic;
  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** `reach` is how far the error's token goes, or 0 outside all brackets. */
function syntaxCause(text: string, code: ParseErrorCode, offset: number, reach: number): string {
  const [here, whole] = [text.slice(offset, offset + 9), text.trimEnd()];
  if (/^(<{7}|={7}|>{7})/.test(here)) return 'this is the marker of a merge conflict';
  if (/^-?(NaN|Infinity)/.test(here)) return 'JSON has no NaN and no Infinity';
  if (reach >= whole.length && !whole.endsWith('}')) return 'it ends too early, as if it were cut off';
  return CAUSES[printParseErrorCode(code)] ?? 'this cannot be read';
}

/** The first syntax error or repeated key. `JSON.parse` places neither, and hides the second. */
function jsonProblem(text: string): Diagnostic | undefined {
  const open: Map<string, number>[] = [];
  const at = (offset: number): Place => positionFinder(text)(offset);
  const begin = (): void => void open.push(new Map());
  const end = (): void => void open.pop();
  try {
    visit(
      text,
      {
        onObjectBegin: begin,
        onArrayBegin: begin,
        onObjectEnd: end,
        onArrayEnd: end,
        onObjectProperty(key, offset) {
          const first = open.at(-1)?.get(key);
          open.at(-1)?.set(key, offset);
          if (first === undefined) return;
          const message = `The key ${quote(key)} is a duplicate of the one on line ${at(first).line}.`;
          throw new Finding(error('duplicate-key', message, at(offset), 'Rename or remove one of them.'));
        },
        onError(code, offset, length) {
          const cause = syntaxCause(text, code, offset, open.length > 0 ? offset + length : 0);
          throw new Finding(error('invalid-json', `The file is not valid JSON: ${cause}.`, at(offset)));
        },
      },
      { disallowComments: true },
    );
  } catch (thrown) {
    if (thrown instanceof Finding) return thrown.diagnostic;
    throw thrown;
  }
  return undefined;
}

/** Where the text that opens at `start` closes. */
function closingQuote(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text[before] === '\\') before--;
    if ((at - before) % 2 === 1) return at;
  }
  return text.length;
}

/** Counts keys, and finds an excess before any memory is spent on it. It does not check the syntax. */
function survey(text: string): { keys: number; excess?: Diagnostic } {
  let [keys, values, depth] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = closingQuote(text, at);
    else if (character === ':') keys++;
    else if (character === '}' || character === ']') depth--;
    else if (character === ',' || character === '{' || character === '[') {
      if (character !== ',') depth++;
      if (++values <= LIMITS.jsonValues && depth <= LIMITS.jsonNesting) continue;
      const message =
        depth > LIMITS.jsonNesting
          ? `Brackets nest deeper than the limit of ${LIMITS.jsonNesting}.`
          : `The file is over the limit of ${count(LIMITS.jsonValues, 'value')}, which is room for ${count(LIMITS.nodes, 'node')}.`;
      return { keys, excess: error('limit', message, positionFinder(text)(at)) };
    }
  }
  return { keys };
}

function keysIn(data: unknown): number {
  if (Array.isArray(data)) return data.reduce((sum: number, item) => sum + keysIn(item), 0);
  return isRecord(data) ? Object.keys(data).reduce((sum, key) => sum + 1 + keysIn(data[key]), 0) : 0;
}

/** Strict JSON within the limits. The slow reader that can place a problem runs only once there is one. */
export function readJson(text: string): { data: unknown; problem?: undefined } | { problem: Diagnostic } {
  const { keys, excess } = survey(text);
  if (excess) return { problem: excess };
  try {
    const data: unknown = JSON.parse(text);
    if (keysIn(data) === keys) return { data };
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
  }
  return { problem: jsonProblem(text) ?? error('invalid-json', 'The file is not valid JSON.', {}) };
}

interface Sought {
  readonly parts: Map<string | number, Sought>;
  offset?: number;
}

/** The line and column of each path in valid JSON. A path that is not there gets its nearest ancestor's. */
export function findPaths(text: string, paths: readonly JSONPath[]): { line: number; column: number }[] {
  if (paths.every((path) => path.length === 0)) return paths.map(() => ({ line: 1, column: 1 }));
  const root: Sought = { parts: new Map(), offset: 0 };
  const trails = paths.map((path) => {
    let at = root;
    return path.map((key) => {
      const part: Sought = at.parts.get(key) ?? { parts: new Map() };
      at.parts.set(key, part);
      return (at = part);
    });
  });
  const mark = (path: JSONPath, offset: number): boolean => {
    const sought = path.reduce<Sought | undefined>((at, key) => at?.parts.get(key), root);
    if (sought) sought.offset ??= offset;
    // False has the reader pass over what is inside.
    return Boolean(sought?.parts.size);
  };
  visit(text, {
    onObjectProperty: (key, offset, _length, _line, _column, path) => void mark([...path(), key], offset),
    onObjectBegin: (offset, _length, _line, _column, path) => mark(path(), offset),
    onArrayBegin: (offset, _length, _line, _column, path) => mark(path(), offset),
    // Without these the reader never notices that what it passed over has ended.
    onObjectEnd: () => undefined,
    onArrayEnd: () => undefined,
  });
  const position = positionFinder(text);
  return trails.map((trail) => position(trail.findLast(({ offset }) => offset !== undefined)?.offset ?? 0));
}
