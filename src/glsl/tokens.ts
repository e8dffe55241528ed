import { error, quote, type Place } from '../core/diagnostics.ts';
import { Problem } from './problem.ts';

/**
 * A `hole` is a `${value}` that a host program fills in. The preprocessor leaves a `directive` where it has a
 * line to pass on, and a `problem` where it could not tell what the text is. An `end` follows the last token.
 */
export type TokenKind = 'word' | 'number' | 'string' | 'symbol' | 'hole' | 'directive' | 'problem' | 'end';

/** From one offset up to another: characters of a file, or positions in a list of tokens. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Comment {
  /** With its `//`, or its `/*` and the end of that. */
  readonly text: string;
  readonly span: Span;
  /** No token stands before it on its line. */
  readonly startsLine: boolean;
}

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly startsLine: boolean;
  readonly afterSpace: boolean;
  /** With `at`, gives the token's place. What comes out of a macro stands where the macro is used. */
  readonly locate: (at: number) => Place;
  readonly at: number;
  /**
   * Where in its file it was written, which for what comes out of a macro is in the `#define` or in an argument. All
   * copies of a written token share this object. Absent for one that the preprocessor made.
   */
  readonly span?: Span;
  /** The call of a macro that it came out of: the outermost one, with its arguments. */
  readonly call?: Span;
  readonly problem?: Problem;
}

/** Stands where a token is called for and no text is: in an empty file, or for what a graph declares. */
export const NO_TOKEN: Token = {
  kind: 'end',
  text: '',
  startsLine: true,
  afterSpace: false,
  locate: () => ({}),
  at: 0,
};

export function placeOf({ locate, at }: Token): Place {
  return locate(at);
}

function describeToken({ kind, text }: Token): string {
  return kind === 'end' ? text : quote(text);
}

/** The name under which a hole's value can be given: `count` for `${this.count}` or `${String(count)}`. */
export function holeName({ text }: Token): string | undefined {
  if (text.length > 200) return undefined;
  const value = text.slice(2, -1).trim();
  const bare = /^[\w.:]*str\w*\((.*)\)$/i.exec(value)?.[1] ?? value.replace(/\.to_?string\(\)$/i, '');
  return /^(?:\w+(?:\.|::|->))*([A-Za-z_]\w*)$/.exec(bare)?.[1];
}

/** A problem at a token. If the token is a hole or the mark of a problem, that is the cause. */
export function problemAt(token: Token, code: string, message: string, hint?: string): Problem {
  if (token.kind !== 'hole') return token.problem ?? new Problem(error(code, message, placeOf(token), hint));
  const name = holeName(token);
  const cause = `${quote(token.text)} is filled in when the program runs.`;
  return new Problem(error('hole', cause, placeOf(token), 'Write its value here.'), name ? [name] : []);
}

export function problemToken(at: Token, problem: Problem): Token {
  return { ...at, kind: 'problem', text: '#', problem };
}

export function endToken(at: Token, text: string): Token {
  return { ...at, kind: 'end', text, startsLine: true };
}

const CLOSING = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
const CLOSERS = new Set(CLOSING.values());

/** A place in a list of tokens. */
export class Cursor {
  readonly tokens: readonly Token[];
  readonly #end: Token;
  /** Where its tokens start in the list that they were taken from. */
  readonly offset: number;
  index = 0;

  constructor(tokens: readonly Token[], end: Token, offset = 0) {
    this.offset = offset;
    this.tokens = tokens;
    this.#end = end;
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.#end;
  }

  next(): Token {
    const token = this.peek();
    if (!this.done) this.index++;
    return token;
  }

  at(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  take(text: string): boolean {
    const found = this.at(text);
    if (found) this.index++;
    return found;
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.unexpected(quote(text));
  }

  unexpected(wanted: string, hint?: string): Problem {
    return problemAt(
      this.peek(),
      'syntax',
      `Expected ${wanted}, but found ${describeToken(this.peek())}.`,
      hint,
    );
  }

  /** Takes the tokens up to a comma, a semicolon or the bracket that closes around them. */
  takeExpression(): Cursor {
    const from = this.index;
    for (let depth = 0; !this.done && !this.at(';'); this.index++) {
      const { text } = this.peek();
      if (depth === 0 && (text === ',' || CLOSERS.has(text))) break;
      // No expression holds these, so a missing semicolon cannot swallow the next declaration.
      if (text === 'layout' || text === 'uniform' || text === 'struct' || text === 'const') break;
      depth += Number(CLOSING.has(text)) - Number(CLOSERS.has(text));
    }
    const end = endToken(this.peek(), describeToken(this.peek()));
    return new Cursor(this.tokens.slice(from, this.index), end, this.offset + from);
  }
}
