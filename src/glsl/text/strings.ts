import { join, rewrite, slice, standIn, type Excerpt } from './excerpt.ts';

interface Literal {
  /** The code between the literal before and this one, without comments. */
  readonly gap: string;
  readonly gapAt: number;
  readonly content: Excerpt;
}

/** What starts a comment or a string in C, C++, C#, Go, Java, JavaScript, Lua, Python and Rust. */
const OPENING =
  /\/\/|\/\*|\b(?:u8|[LuU])?R"([^\s()\\]{0,16})\(|\br(#{1,8})"|(?<=[=(][ \t]?)\[(={0,8})\[(?=\s|#)|@"|"""|'''|["`]|(?<![&<])'/g;

const ESCAPE = /\\(?:\r\n?|\n|u[\da-f]{4}|x[\da-f]{2}|[0-7]{1,3}|.)/gi;
const CONTROLS = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', f: '\f', v: '\v' }));

function unescaped([escape]: RegExpExecArray): string {
  const rest = escape.slice(1);
  if (/^[\r\n]/.test(rest)) return '';
  if (/^[0-7]/.test(rest)) return String.fromCharCode(Number.parseInt(rest, 8));
  if (rest.length > 1) return String.fromCharCode(Number.parseInt(rest.slice(1), 16));
  return CONTROLS.get(rest) ?? rest;
}

/** Where a string with backslash escapes closes: at its quote, at the end of the text, or nowhere (-1). */
function closingQuote(text: string, from: number, quote: string, multiline: boolean): number {
  let holes = 0;
  for (let at = from; at < text.length; at++) {
    const char = text[at];
    if (char === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (quote === '`' && char === '{' && (holes > 0 || text[at - 1] === '$')) holes++;
    else if (holes > 0) holes -= Number(char === '}');
    else if (text.startsWith(quote, at)) return at;
    else if (!multiline && (char === '\n' || char === '\r')) return -1;
  }
  return text.length;
}

function scan(program: Excerpt): { literals: Literal[]; code: string } {
  const { text } = program;
  const literals: Literal[] = [];
  const opening = new RegExp(OPENING);
  const lineEnd = /[\r\n]|$/g;
  const find = (closing: string, from: number): number => {
    const at = text.indexOf(closing, from);
    return at < 0 ? text.length : at;
  };
  let code = '';
  let gap = '';
  let gapAt = 0;
  let at = 0;
  for (let match; (match = opening.exec(text)); opening.lastIndex = at) {
    const [mark, cppDelimiter, hashes, equals] = match;
    const from = match.index + mark.length;
    gap += text.slice(at, match.index);
    if (mark === '//' || mark === '/*') {
      lineEnd.lastIndex = from;
      at = mark === '/*' ? find('*/', from) + 2 : (lineEnd.exec(text)?.index ?? text.length);
      gap += ' ';
      continue;
    }
    let rawClosing = mark === '@"' ? '"' : undefined;
    if (cppDelimiter !== undefined) rawClosing = `)${cppDelimiter}"`;
    if (hashes !== undefined) rawClosing = `"${hashes}`;
    if (equals !== undefined) rawClosing = `]${equals}]`;
    // Rust lets a plain string run over lines. Elsewhere a lone quote is prose or part of a regular expression.
    const startsValue = /[=(,:]\s*r?$/.test(text.slice(Math.max(0, match.index - 40), match.index));
    const multiline = mark === '"' ? startsValue : mark !== "'";
    const to = rawClosing ? find(rawClosing, from) : closingQuote(text, from, mark, multiline);
    if (to < 0) {
      at = from;
      continue;
    }
    const content = slice(program, from, to);
    literals.push({ gap, gapAt, content: rawClosing ? content : rewrite(content, ESCAPE, unescaped) });
    code += `${gap}""`;
    gap = '';
    at = gapAt = to + (rawClosing ?? mark).length;
  }
  return { literals, code: code + gap + text.slice(at) };
}

/** Ways to put one string straight after another, with white space taken out. */
const CONCATENATION = /^(\\|\+|<<|\.\.?|;?[\w.]+(\+=|<<)|\);?[\w.]*\.(append|push_str))?\(?[fr@$]?$/i;
const LINE_BREAK = /^(,|<<(std::)?endl(;\w+)?<<|\);?[\w.]*\.(push|add|appendLine)\()[fr@$]?$/i;
/** A value between two strings: `" + count + "`, `" << count << "` or C's `" STRINGIFY(COUNT) "`. */
const SPLICED_VALUE = /^(?:\+|<<|\.\.)([^;,{}]+?)(?:\+|<<|\.\.)$|^([A-Z_][A-Z\d_]*(?:\(\w+\))?)$/;

/** What the program puts between two literals, or undefined if they are separate strings. */
function between(before: Excerpt, gap: string): string | undefined {
  const code = gap.replace(/\s+/g, '');
  // A word before a statement, such as `else`, makes the next piece conditional.
  if (code.length > 200 || /\w\s+\w/.test(gap)) return undefined;
  if (CONCATENATION.test(code)) return '';
  if (LINE_BREAK.test(code)) return before.text.trim().includes('\n') ? undefined : '\n';
  const value = SPLICED_VALUE.exec(code);
  return value ? `\${${value[1] ?? value[2]}}` : undefined;
}

/** Format strings of Python, Rust and C# double their braces, and single ones hold values. */
function withoutFormatBraces(string: Excerpt): Excerpt {
  if (!/\b(uniform|buffer|struct)\s+\w+\s*\{\{/.test(string.text)) return string;
  return rewrite(string, /\{\{|\}\}|\{[^{}\n]*\}/g, ([braces]) =>
    braces === '{{' || braces === '}}' ? braces.slice(1) : `$${braces}`,
  );
}

/**
 * The strings of a program, with pieces joined as the program joins them, and its code apart from strings and
 * comments. A value that is spliced in stands as `${value}`, whatever the language.
 */
export function programStrings(program: Excerpt): { strings: Excerpt[]; code: string } {
  const { literals, code } = scan(program);
  const strings: Excerpt[][] = [];
  for (const { gap, gapAt, content } of literals) {
    const pieces = strings.at(-1);
    const last = pieces?.at(-1);
    const joint = last && between(last, gap);
    if (pieces && joint !== undefined) pieces.push(standIn(joint, program, gapAt), content);
    else strings.push([content]);
  }
  return { strings: strings.map((pieces) => withoutFormatBraces(join(pieces))), code };
}
