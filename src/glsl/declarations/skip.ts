import { quote, warning } from '../../core/diagnostics.ts';
import { didYouMean } from '../../core/suggest.ts';
import { Problem } from '../problem.ts';
import { atLayout, type Qualifiers } from '../qualifiers.ts';
import { placeOf, problemAt, type Cursor, type Token } from '../tokens.ts';
import type { Scope } from './scope.ts';

/** At a word that cannot stand inside a function or an expression. */
function atStorage(cursor: Cursor): boolean {
  if (cursor.at('uniform')) return true;
  return (
    cursor.at('buffer') &&
    cursor.peek(1).kind === 'word' &&
    (cursor.at('{', 2) || cursor.peek(2).kind === 'word')
  );
}

/** Steps over a function's body or the like. A block inside shows that a brace is missing, and ends it. */
function skipBraces(cursor: Cursor, scope: Scope): void {
  const opening = cursor.next();
  let statement = cursor.index;
  for (let depth = 1; depth > 0 && !cursor.done;) {
    if (atStorage(cursor)) {
      const message = 'This "{" is still open where a uniform or buffer is declared.';
      scope.report.add(warning('unclosed', message, placeOf(opening), 'A "}" may be missing.'));
      cursor.index = statement;
      return;
    }
    const { text } = cursor.next();
    depth += Number(text === '{') - Number(text === '}');
    if (text === ';' || text === '{' || text === '}') statement = cursor.index;
  }
}

/** Why the tokens before a `{` look like a block that was written wrongly, if they do. */
function miswrittenBlock(
  head: readonly Token[],
  { storage, layout }: Qualifiers,
  brace: Token,
): Problem | undefined {
  const [first = brace, second] = head;
  if (head.some(({ text }) => text === '=' || text === 'struct')) return undefined;
  if (storage) {
    const isFunction =
      head.length > 3 && head.at(-1)?.text === ')' && head[2]?.text !== ')' && second?.text !== '(';
    if (isFunction || (storage.text !== 'uniform' && storage.text !== 'buffer')) return undefined;
    if (!second) return problemAt(first, 'syntax', `This ${storage.text} block has no name.`);
    const message = `Expected one name between "${storage.text}" and "{", but found ${quote(first.text)} and ${quote(second.text)}.`;
    return problemAt(first, 'syntax', message, 'If one is a macro, define it.');
  }
  if (first.text === 'cbuffer')
    return problemAt(first, 'syntax', 'A cbuffer is HLSL, which has other rules. Blockwire reads GLSL.');
  const isSlip = head.length === 2 && didYouMean(first.text, ['uniform', 'buffer']) !== undefined;
  const hasPacking = layout.some(({ name }) => /^(std\d+|binding|set|push_constant)$/.test(name));
  if (!isSlip && !hasPacking) return undefined;
  return problemAt(first, 'syntax', `Expected "uniform" or "buffer", but found ${quote(first.text)}.`);
}

/**
 * Steps over the rest of a statement that declares no block. Gives false if it stopped short, at something that
 * can only start another declaration. `start` is the index of the statement's first qualifier.
 */
export function skipStatement(cursor: Cursor, scope: Scope, qualifiers: Qualifiers, start: number): boolean {
  const from = cursor.index;
  for (let depth = 0; !cursor.done && !cursor.take(';'); cursor.next()) {
    const token = cursor.peek();
    if (token.problem) throw token.problem;
    if (token.text === '{') {
      const problem = miswrittenBlock(cursor.tokens.slice(from, cursor.index), qualifiers, token);
      if (problem) scope.report.add(problem.diagnostic);
      skipBraces(cursor, scope);
      return true;
    }
    const startsOther =
      atLayout(cursor) || atStorage(cursor) || token.text === 'struct' || token.text === '}';
    const isGlobal = token.kind === 'directive' || (token.text === 'const' && depth <= 0);
    if (cursor.index > start && (startsOther || isGlobal)) return false;
    depth += Number(token.text === '(') - Number(token.text === ')');
  }
  return true;
}

/**
 * What to say of unfinished text that runs into a block. Prose is harmless, but a macro that is not defined
 * could stand for `layout(row_major)`.
 */
export function leadInProblem(
  text: readonly Token[],
  block: Token,
  { layout }: Qualifiers,
): Problem | undefined {
  const last = text.at(-1);
  const first = text.findLast(({ startsLine }) => startsLine) ?? text[0];
  if (!first || !last) return undefined;
  const hasPacking = layout.some(({ name }) => /^std\d+$/.test(name));
  const endsLikeQualifier =
    last.kind === 'word' || last.kind === 'hole' || last.text === ')' || last.text === ']';
  const isMacro = /^[A-Z_][A-Z\d_]+$/.test(first.text) && (first === last || last.text === ')');
  const isLayout =
    first.text === 'layout' && !text.some((token) => /^(in|out|uniform|buffer)$/.test(token.text));
  const shown = text.slice(text.lastIndexOf(first), text.lastIndexOf(first) + 40);
  const written = quote(
    shown
      .map((token) => (token.afterSpace ? ' ' : '') + token.text)
      .join('')
      .trim(),
  );
  if (block.startsLine ? isLayout || (isMacro && !hasPacking) : endsLikeQualifier) {
    const message = `${written} stands before this block and could change its layout.`;
    return problemAt(first, 'unknown-qualifier', message, 'If it is a macro, define it.');
  }
  return new Problem(
    warning('passed-over', `${written} is no whole declaration and is passed over.`, placeOf(first)),
  );
}
