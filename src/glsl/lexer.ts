import { count, error, quote, warning, type Place } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { rewrite, type Excerpt } from './text/excerpt.ts';
import { overLimit, Problem, type Report } from './problem.ts';
import type { SourceFile } from './source.ts';
import type { Comment, Span, Token, TokenKind } from './tokens.ts';

/** Besides true spaces: padding bytes, HTML's space, and the wide spaces of UTF-8, GBK and Shift JIS misread. */
const ODD_SPACE = /[\s\p{Cc}](?<!\u0081)|&nbsp;|\u00c2\u00a0|\u00a1\u00a1|\u0081@/uy;
const WORD = /\w+/y;
const NUMBER = /0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*/y;
const STRING = /"[^"\r\n]{0,4096}"/y;
const SYMBOL = /\.\.\.|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|[-+*/%<>=!&|^]=|[^]/uy;
const LINE_REST = /[^\r\n]*/y;
const FULL_WIDTH = /[\uff01-\uff5e]/;
const SINGLE = new Set('(){}[];,');

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

/** Joins the lines that end in a backslash. */
function joinLines(code: Excerpt, file: SourceFile, report: Report): Excerpt {
  const { text } = code;
  return rewrite(code, /\\([ \t\u00a0]*)(?:\r\n?|\n)/g, ({ 0: whole, 1: spaces, index }) => {
    let start = index;
    while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
    if (!text.slice(start, index).includes('//')) return '';
    // In Shift JIS, GBK and Big5, the second byte of many characters is that of a backslash.
    if (spaces || text.charCodeAt(index - 1) > 0x7f) return whole;
    if (/^[^/]*[;#]/.test(matchAt(LINE_REST, text, index + whole.length) ?? '')) {
      const message = 'This comment ends in a backslash, so the next line is part of it.';
      const hint = 'Remove the backslash: drivers before GLSL 4.20 differ on it.';
      report.add(warning('continued-comment', message, file.placeAt(code.origin(index)), hint));
    }
    return '';
  });
}

function holeAt(text: string, at: number): string {
  let end = at + 2;
  for (let depth = 1; end < text.length && depth > 0; end++)
    depth += Number(text[end] === '{') - Number(text[end] === '}');
  return text.slice(at, end);
}

function tokenAt(text: string, at: number): [kind: TokenKind, text: string] {
  const char = text.charAt(at);
  if (SINGLE.has(char)) return ['symbol', char];
  const number = char <= '9' ? matchAt(NUMBER, text, at) : undefined;
  if (number) return ['number', number];
  const word = matchAt(WORD, text, at);
  if (word) return ['word', word];
  if (text.startsWith('${', at)) return ['hole', holeAt(text, at)];
  const string = char === '"' ? matchAt(STRING, text, at) : undefined;
  return string ? ['string', string] : ['symbol', matchAt(SYMBOL, text, at) ?? char];
}

export interface Lexed {
  readonly tokens: Token[];
  readonly comments: Comment[];
}

/** Splits GLSL into tokens and comments. Any character is some token, so that text which nothing needs is never an error. */
export function lex(excerpt: Excerpt, file: SourceFile, report: Report): Lexed {
  const { text, origin } = joinLines(excerpt, file, report);
  const locate = (at: number): Place => file.placeAt(origin(at));
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  const spanOf = (at: number, length: number): Span => ({
    from: origin(at),
    to: origin(at + length - 1) + 1,
  });
  let startsLine = true;
  const comment = (at: number, length: number): number => {
    comments.push({ text: text.slice(at, at + length), span: spanOf(at, length), startsLine });
    return at + length;
  };
  let end = 0;
  for (let at = 0; at < text.length;) {
    const char = text.charAt(at);
    if (char === ' ' || char === '\t' || char === '\n' || char === '\r') {
      startsLine ||= char === '\n' || char === '\r';
      at++;
    } else if (char === '/' && text[at + 1] === '/') {
      at = comment(at, matchAt(LINE_REST, text, at)?.length ?? 2);
    } else if (char === '/' && text[at + 1] === '*') {
      const close = text.indexOf('*/', at + 2);
      if (close < 0)
        throw new Problem(error('syntax', 'This comment is never closed.', locate(at), 'Add "*/".'));
      at = comment(at, close + 2 - at);
    } else {
      const space = char < ' ' || char > '~' || char === '&' ? matchAt(ODD_SPACE, text, at) : undefined;
      if (space) {
        at += space.length;
        continue;
      }
      const [kind, written] = tokenAt(text, at);
      const meant = char > '~' && FULL_WIDTH.test(written) ? written.normalize('NFKC') : written;
      if (meant !== written) {
        const message = `The full-width ${quote(written)} is read as ${quote(meant)}. A driver will refuse it.`;
        report.add(warning('full-width', message, locate(at)));
      }
      tokens.push({
        kind,
        text: meant,
        startsLine,
        afterSpace: at > end,
        locate,
        at,
        span: spanOf(at, written.length),
      });
      if (tokens.length > LIMITS.glslTokens)
        throw overLimit('The GLSL is longer than', count(LIMITS.glslTokens, 'token'), locate(at));
      startsLine = false;
      end = at += written.length;
    }
  }
  return { tokens, comments };
}

export function tokenize(excerpt: Excerpt, file: SourceFile, report: Report): Token[] {
  return lex(excerpt, file, report).tokens;
}
