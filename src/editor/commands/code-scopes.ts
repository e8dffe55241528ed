import { outlineOf } from '../../compiler/code/outline.ts';
import { tokenize, type Token } from '../../compiler/code/tokens.ts';

/** A token that is no space or comment, with its place in the text. */
export interface Solid extends Token {
  readonly offset: number;
}

/** A name that the text declares, and the tokens among which it may be in scope. */
interface Own {
  readonly name: string;
  /** Without array lengths. Empty if it is not known. */
  readonly type: string;
  from: number;
  to: number;
}

/** What a Code node's text declares, and where. */
export interface Scopes {
  readonly tokens: readonly Solid[];
  /** The places of the words that refer to something: no field, and not the name in a declaration. */
  readonly mentions: readonly number[];
  /** The type of the text's own thing that `name` may stand for at a token. Undefined if it surely stands for none. */
  readonly ownType: (name: string, at: number) => string | undefined;
}

/** What lies between a pair of brackets. */
interface Level {
  /** The word before its `[`, which is a type if a name follows the `]`. */
  readonly lead?: string;
  /** Its commas part parameters or arguments, and not the names of one declaration. */
  readonly isCall?: boolean;
  /** Where its scope ends, they do too. */
  readonly owns: Own[];
  /** The latest name of the declaration under way. */
  declaring?: Own;
}

interface Found {
  readonly owns: readonly Own[];
  readonly mentions: readonly number[];
}

/** A word after one of these is no declared name. */
const NO_TYPES = new Set(
  'return else do case const in out inout highp mediump lowp precise precision'.split(' '),
);

/** The variable of a `for` is taken to last to the end of the braces around the loop, which only makes a mention less sure. */
function readStatements(tokens: readonly Solid[]): Found {
  const statements = [...tokens.entries()].filter(([, { directive }]) => !directive);
  const owns: Own[] = [];
  const mentions: number[] = [];
  const outer: Level[] = [];
  let level: Level = { owns: [] };
  let parameters: Own[] = [];
  /** The word that was just read, or that stood before the `[…]` that was. */
  let lead: string | undefined;
  for (const [place, [at, { text, kind }]] of statements.entries()) {
    const [before, after = ''] = [statements[place - 1]?.[1].text, statements[place + 1]?.[1].text];
    if (kind === 'word') {
      const type = lead ?? (before === ',' && /^[=,;[]$/.test(after) ? level.declaring?.type : undefined);
      if (type !== undefined) {
        level.declaring = { name: text, type, from: at, to: Infinity };
        level.owns.push(level.declaring);
        owns.push(level.declaring);
      } else if (before !== '.') mentions.push(at);
      lead = type !== undefined || NO_TYPES.has(text) ? undefined : text;
      continue;
    }
    if ('([{'.includes(text)) {
      if (text === '{') level.declaring = undefined;
      outer.push(level);
      level = { lead: text === '[' ? lead : undefined, isCall: text === '(' && before !== 'for', owns: [] };
    }
    lead = undefined;
    if (')]}'.includes(text)) {
      const closed = level;
      level = outer.pop() ?? level;
      lead = closed.lead;
      if (text === '}') for (const own of closed.owns) own.to = at;
      else for (const own of closed.owns) (outer.length === 0 ? parameters : level.owns).push(own);
    }
    // A variable comes into scope after its initializer.
    if (level.declaring && (text === ',' || text === ';')) level.declaring.from = at;
    if (text === ';' || (text === ',' && level.isCall)) level.declaring = undefined;
    if (outer.length === 0 && (text === '}' || text === ';')) {
      for (const own of parameters) own.to = at;
      parameters = [];
    }
  }
  return { owns, mentions };
}

/**
 * The words in the bodies of `#define`s. A macro's parameters are its own, to the end of its line. The text is `obscure`
 * if one becomes a field or a part of a word, as any argument may then be that.
 */
function readMacros(tokens: readonly Solid[], lines: readonly number[]): Found & { obscure: boolean } {
  const owns: Own[] = [];
  const mentions: number[] = [];
  let obscure = false;
  for (const [index, start] of lines.entries()) {
    const [word, name, open] = tokens.slice(start + 1, start + 4);
    if (word?.text !== 'define' || !name) continue;
    let to = start;
    while (tokens[to + 1]?.directive && to + 1 !== lines[index + 1]) to++;
    let listing = open?.text === '(' && open.offset === name.offset + name.text.length;
    for (let at = start + 3; at <= to; at++) {
      const { text = '', kind } = tokens[at] ?? {};
      listing &&= text !== ')';
      const before = tokens[at - 1];
      if (kind !== 'word') continue;
      if (before?.text === '.' || before?.text === '#') {
        obscure ||= owns.some((own) => own.name === text && own.to === to);
        continue;
      }
      // A word after a word may be declared there, and is then in scope wherever the macro is used.
      const declared = at > start + 3 && before?.kind === 'word' && !NO_TYPES.has(before.text);
      if (listing) owns.push({ name: text, type: '', from: at, to });
      else if (declared) owns.push({ name: text, type: '', from: 0, to: Infinity });
      else mentions.push(at);
    }
  }
  return { owns, mentions, obscure };
}

/** Throws a `NodeProblem` for text whose brackets or comments are not closed. */
export function scopesOf(text: string): Scopes {
  const all = tokenize(text);
  const { names, macros } = outlineOf(all);
  const tokens: Solid[] = [];
  const directives: number[] = [];
  let offset = 0;
  for (const [at, token] of all.entries()) {
    if (token.directive && !all[at - 1]?.directive) directives.push(tokens.length);
    if (token.kind !== 'space') tokens.push({ ...token, offset });
    offset += token.text.length;
  }
  const [statements, defined] = [readStatements(tokens), readMacros(tokens, directives)];
  const byName = new Map<string, Own[]>();
  for (const own of [...statements.owns, ...defined.owns]) {
    const alike = byName.get(own.name) ?? [];
    byName.set(own.name, alike);
    alike.push(own);
  }

  const ownType: Scopes['ownType'] = (name, at) => {
    const candidates = byName.get(name) ?? [];
    if (macros.includes(name)) return '';
    // A macro may be used in any scope.
    if (tokens[at]?.directive && statements.owns.some((own) => own.name === name)) return '';
    return (
      candidates.findLast(({ from, to }) => from <= at && at <= to)?.type ??
      (names.has(name) ? '' : undefined)
    );
  };
  return { tokens, mentions: defined.obscure ? [] : [...statements.mentions, ...defined.mentions], ownType };
}
