import { printParseErrorCode, visit, type JSONPath } from 'jsonc-parser';
import { error, quote, type Diagnostic, type Place } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { positionFinder } from '../core/text.ts';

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

/** The first syntax error, repeated key or excess of nesting. `JSON.parse` places none of them, and hides the second. */
export function jsonProblem(text: string): Diagnostic | undefined {
  const open: Map<string, number>[] = [];
  const at = (offset: number): Place => positionFinder(text)(offset);
  const begin = (offset: number): void => {
    if (open.push(new Map()) <= LIMITS.jsonNesting) return;
    throw new Finding(
      error('limit', `Brackets nest deeper than the limit of ${LIMITS.jsonNesting}.`, at(offset)),
    );
  };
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
          const cause = /^(<{7}|={7}|>{7})/.test(text.slice(offset, offset + 7))
            ? 'this is the marker of a merge conflict'
            : offset + length >= text.trimEnd().length && open.length > 0 && !text.trimEnd().endsWith('}')
              ? 'it ends too early, as if it were cut off'
              : (CAUSES[printParseErrorCode(code)] ?? 'this cannot be read');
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

/** Finds the line and column of paths in valid JSON. A path that is not there gets its nearest ancestor's. */
export function pathFinder(text: string): (path: JSONPath) => { line: number; column: number } {
  const offsets = new Map<string, number>();
  const mark = (path: JSONPath, offset: number): void => {
    const key = JSON.stringify(path);
    if (!offsets.has(key)) offsets.set(key, offset);
  };
  visit(text, {
    onObjectProperty: (key, offset, _length, _line, _column, path) => mark([...path(), key], offset),
    onObjectBegin: (offset, _length, _line, _column, path) => mark(path(), offset),
  });
  const position = positionFinder(text);
  return (path) => {
    for (let length = path.length; length > 0; length--) {
      const offset = offsets.get(JSON.stringify(path.slice(0, length)));
      if (offset !== undefined) return position(offset);
    }
    return position(0);
  };
}
