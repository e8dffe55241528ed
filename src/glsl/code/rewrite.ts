import { isAvailable, type Dialect } from '../../core/dialect.ts';
import { groupBy } from '../../core/lists.ts';
import type { Comment, Span, Token } from '../tokens.ts';
import { changesOf, writtenChangesOf, type Change, type Edit } from './edits.ts';
import type { ParsedCode } from './parse.ts';

const CONTINUATIONS = { es: true, since: 420 } as const;
const CONTINUATION = /\\[ \t\u00a0]*\n/g;
/** Two characters that would be read as one token. */
const RUNS_TOGETHER = /^(\w\w|\d\.|\.\d|[-+*/%<>=!&|^]{2})$/;

/** Builds the text anew, line for line. A line that is joined to the one before it leaves an empty one. */
class Output {
  readonly #parts: string[] = [];
  readonly #keepsContinuations: boolean;
  #owed = 0;

  constructor(keepsContinuations: boolean) {
    this.#keepsContinuations = keepsContinuations;
  }

  /** Text from a web page brings spaces that GLSL does not know. */
  space(text: string): void {
    const plain = text.replace(/\\[ \t\u00a0]*\n|[^ \t]/g, (found) => {
      if (found === '\n') return '\n'.repeat(1 + this.#repay());
      if (found.length === 1) return ' ';
      if (this.#keepsContinuations) return '\\\n';
      this.#owed++;
      return '';
    });
    this.#add(plain);
  }

  /** A space after a backslash keeps every driver from joining the lines. */
  comment({ text }: Comment, written: string): void {
    const isLine = text.startsWith('//');
    const hasSplitMark = !written.startsWith(text.slice(0, 2)) || (!isLine && !written.endsWith('*/'));
    if (hasSplitMark) return this.code(text, written.replace(/(?<!\\)\n/g, ''), false);
    const unjoined = this.#keepsContinuations
      ? written
      : written.replace(CONTINUATION, isLine ? '\\ \n//' : '\\ \n');
    this.#add(unjoined.replace(/\\$/, '\\ '));
  }

  /** `text` stands for what was `written`. */
  code(text: string, written: string, keepApart: boolean): void {
    this.#owed += written.split('\n').length - 1;
    const joint = `${this.#parts.at(-1)?.at(-1) ?? ''}${text.charAt(0)}`;
    this.#add(keepApart && RUNS_TOGETHER.test(joint) ? ` ${text}` : text);
  }

  finish(): string[] {
    return (this.#parts.join('') + '\n'.repeat(this.#repay())).split('\n');
  }

  #add(text: string): void {
    if (text) this.#parts.push(text);
  }

  #repay(): number {
    const owed = this.#owed;
    this.#owed = 0;
    return owed;
  }
}

const changed = ({ text }: Token, change: Change | undefined): string =>
  change ? change.before + (change.text ?? text) + change.after : text;

/** Goes through the text, and lets `put` write each token. */
function rewritten(
  { written }: ParsedCode,
  output: Output,
  put: (token: Token, span: Span) => void,
): string[] {
  const { text, tokens, comments } = written;
  let [done, next] = [0, 0];
  const catchUp = (to: number): void => {
    for (let comment; (comment = comments[next]) && comment.span.from < to; next++) {
      output.space(text.slice(done, comment.span.from));
      output.comment(comment, text.slice(comment.span.from, (done = comment.span.to)));
    }
    if (to > done) output.space(text.slice(done, to));
  };
  for (const token of tokens) {
    if (!token.span) continue;
    catchUp(token.span.from);
    put(token, token.span);
    done = token.span.to;
  }
  catchUp(text.length);
  return output.finish();
}

/** With each call of a macro written out in its place, and with no directives and no branches that are left out. */
function expandedLines(code: ParsedCode, edits: readonly Edit[]): string[] {
  const changes = changesOf(edits);
  const byOffset = groupBy(code.expanded.tokens.entries(), ([, { call, span }]) => (call ?? span)?.from);
  const output = new Output(false);
  const lines = rewritten(code, output, (_, { from, to }) => {
    output.code('', code.written.text.slice(from, to), false);
    for (const [nth, [at, token]] of (byOffset.get(from) ?? []).entries())
      output.code((nth > 0 && token.afterSpace ? ' ' : '') + changed(token, changes.get(at)), '', true);
  });
  return lines.map((line) => line.replace(/(?<![ \t\\])[ \t]+$/, ''));
}

export interface RewrittenCode {
  /** As many as the text has. */
  readonly lines: readonly string[];
  /** The macros that these lines define. */
  readonly macros: readonly string[];
}

/** The text with some edits, for a dialect. All else stays as it was written, macros too where they can. */
export function rewriteCode(code: ParsedCode, edits: readonly Edit[], dialect: Dialect): RewrittenCode {
  const changes = isAvailable(code.expanded.portable, dialect) ? writtenChangesOf(code, edits) : undefined;
  if (!changes) return { lines: expandedLines(code, edits), macros: [] };
  const output = new Output(isAvailable(CONTINUATIONS, dialect));
  let wasChanged = false;
  const lines = rewritten(code, output, (token, span) => {
    const change = changes.get(span);
    output.code(
      changed(token, change),
      code.written.text.slice(span.from, span.to),
      wasChanged || change !== undefined,
    );
    wasChanged = change !== undefined;
  });
  return { lines, macros: [...new Set(code.expanded.macros.map(({ name }) => name))] };
}
