import { codeProblem, type Token } from './tokens.ts';

/** What stands at the top level of a Code node's text. Inside functions nothing is checked; the driver does that. */
export interface Outline {
  readonly names: ReadonlySet<string>;
  readonly macros: readonly string[];
  /** The tokens of the last function, from its return type up to its opening brace. */
  readonly header: readonly Token[];
  /** The tokens between the braces of structs, where a name is a member's. */
  readonly fields: ReadonlySet<Token>;
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const INTERFACE = ['uniform', 'in', 'out', 'varying', 'attribute', 'layout', 'buffer'];

function macrosOf(tokens: readonly Token[]): string[] {
  const words = tokens.filter(({ directive, kind }) => directive && kind !== 'space');
  return words.flatMap(({ text, line }, at) => {
    if (words[at - 1]?.text !== '#') return [];
    if (text === 'version' || text === 'extension')
      throw codeProblem(
        `#${text} belongs to the whole shader, which Blockwire writes.`,
        line,
        'Remove the line.',
      );
    return text === 'define' ? (words[at + 1]?.text ?? []) : [];
  });
}

export function outlineOf(all: readonly Token[]): Outline {
  const tokens = all.filter(({ kind, directive }) => kind !== 'space' && !directive);
  const names = new Set<string>();
  const fields = new Set<Token>();
  const open: Token[] = [];
  let header: Token[] = [];
  let start = 0;
  let [inStruct, inInitializer] = [false, false];
  for (const [at, token] of tokens.entries()) {
    const { text, kind, line } = token;
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    if (open.length === 0) {
      if (at === start && INTERFACE.includes(text)) {
        throw codeProblem(
          `a Code node cannot declare a global with ${text}.`,
          line,
          'Make it a parameter, or declare it under Blocks and use its name here.',
        );
      }
      if (text === '{') inStruct = before?.text !== ')';
      if (text === '{' && !inStruct) header = tokens.slice(start, at);
      inInitializer = text === '=' || (inInitializer && text !== ',' && text !== ';');
      const afterType = at > start && (before?.kind === 'word' || '],}'.includes(before?.text ?? ''));
      const declares =
        kind === 'word' && afterType && '({=;,['.includes(after?.text ?? ' ') && !inInitializer;
      // `const float[3] a` has the type, not a name, before its bracket.
      if (declares && !['const', 'highp', 'mediump', 'lowp'].includes(before?.text ?? '')) names.add(text);
      if (text === ';') start = at + 1;
    } else if (inStruct && open[0]?.text === '{' && open.length === 1 && ';,['.includes(after?.text ?? ' ')) {
      fields.add(token);
    }
    if (Object.hasOwn(CLOSERS, text)) open.push(token);
    if (!')]}'.includes(text)) continue;
    const opener = open.pop();
    if (!opener || CLOSERS[opener.text] !== text) {
      throw codeProblem(
        opener
          ? `this ${text} does not match the ${opener.text} on line ${opener.line}.`
          : `this ${text} closes nothing.`,
        line,
      );
    }
    if (text === '}' && open.length === 0 && !inStruct) start = at + 1;
  }
  const unclosed = open.at(-1);
  if (unclosed) throw codeProblem(`this ${unclosed.text} is never closed.`, unclosed.line);
  return { names, macros: macrosOf(all), header, fields };
}
