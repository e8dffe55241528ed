import { count, quote } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { overLimit } from './problem.ts';
import { Cursor, endToken, placeOf, problemAt, problemToken, type Token } from './tokens.ts';

export interface Macro {
  readonly name: string;
  /** Absent for a macro without brackets. */
  readonly parameters?: ReadonlyMap<string, number>;
  readonly body: readonly Token[];
}

const REST = '__VA_ARGS__';

/** Reads what follows `#define`. */
export function readMacro(line: Cursor): Macro {
  if (line.peek().kind !== 'word') throw line.unexpected("the macro's name");
  const name = line.next().text;
  if (!line.at('(') || line.peek().afterSpace) return { name, body: line.tokens.slice(line.index) };
  line.next();
  const parameters = new Map<string, number>();
  while (!line.take(')')) {
    if (parameters.size > 0) line.expect(',');
    if (line.peek().kind !== 'word' && !line.at('...')) throw line.unexpected("a parameter's name");
    const { text } = line.next();
    parameters.set(text === '...' ? REST : text, parameters.size);
  }
  return { name, parameters, body: line.tokens.slice(line.index) };
}

export function macroText({ parameters, body }: Macro): string {
  return (parameters ? `(${[...parameters.keys()].join()}) ` : '') + body.map(({ text }) => text).join(' ');
}

function paste(left: Token, right: Token): Token {
  const text = left.text + right.text;
  if (text.length > LIMITS.nameLength)
    throw overLimit(
      'A name made with ## is longer than',
      count(LIMITS.nameLength, 'character'),
      placeOf(left),
    );
  return { ...left, text, span: undefined };
}

/** Tokens still to read, last first. A macro among them marks where its replacement ends. */
type Pending = (Token | Macro)[];

/** The macros in force, and their expansion by the rules of C. */
export class Macros {
  table = new Map<string, Macro>();
  /** Macros whose replacement is being read. Their names stand for themselves there, and ever after. */
  readonly #open = new Set<Macro>();
  readonly #settled = new Set<Token>();
  #spent = 0;
  /** Whether some call has left an argument empty, which not every driver allows. */
  sawEmptyArgument = false;

  /** Appends the expansion of `tokens` to `output`. */
  expand(tokens: readonly Token[], output: Token[] = [], depth = 0): Token[] {
    const pending: Pending = tokens.toReversed();
    /** How many of `tokens` are still at the bottom of `pending`. */
    let unread = pending.length;
    let call: { from: number; to: number } | undefined;
    const emit = (token: Token): Token => {
      const placed = call ? { ...token, call } : token;
      output.push(placed);
      return placed;
    };
    for (let token; (token = this.#next(pending));) {
      if (pending.length < unread) [unread, call] = [pending.length, undefined];
      const macro = token.kind === 'word' ? this.table.get(token.text) : undefined;
      if (!macro || this.#settled.has(token)) {
        const isLine = token.text === '__LINE__';
        emit(isLine ? { ...token, kind: 'number', text: `${placeOf(token).line}` } : token);
      } else if (this.#open.has(macro)) {
        this.#settled.add(emit({ ...token }));
      } else if (macro.parameters && !this.#takeBracket(pending)) {
        emit(token);
      } else {
        const replacement = this.#call(macro, token, pending, depth);
        unread = Math.min(unread, pending.length);
        if (depth === 0 && token.span) call ??= { ...token.span };
        // What a macro stands for may take further arguments from the text after it.
        if (call) call.to = tokens[tokens.length - unread - 1]?.span?.to ?? call.to;
        this.#open.add(macro);
        pending.push(macro);
        for (const each of replacement.reverse()) pending.push(each);
      }
    }
    return output;
  }

  /** How many parentheses of a macro's call are open after `tokens`, if `open` were before them. */
  openAfter(tokens: readonly Token[], open: number): number {
    for (const [at, { text }] of tokens.entries()) {
      if (text === '(' && (open > 0 || this.table.has(tokens[at - 1]?.text ?? ''))) open++;
      else if (text === ')' && open > 0) open--;
    }
    return open;
  }

  #next(pending: Pending): Token | undefined {
    for (let item; (item = pending.pop());) {
      if ('kind' in item) return item;
      this.#open.delete(item);
    }
    return undefined;
  }

  #takeBracket(pending: Pending): boolean {
    const token = this.#next(pending);
    if (token && token.text !== '(') pending.push(token);
    return token?.text === '(';
  }

  #spend(tokens: number, at: Token): void {
    this.#spent += tokens;
    if (this.#spent > LIMITS.macroTokens)
      throw overLimit('Macros expand past', count(LIMITS.macroTokens, 'token'), placeOf(at));
  }

  /** The arguments up to the closing bracket, or undefined if there is none. */
  #arguments(parameters: ReadonlyMap<string, number>, use: Token, pending: Pending): Token[][] | undefined {
    const all: Token[][] = [[]];
    for (let token, depth = 0; (token = this.#next(pending));) {
      this.#spend(1, use);
      depth += Number(token.text === '(') - Number(token.text === ')');
      if (depth < 0) return all;
      if (depth === 0 && token.text === ',' && parameters.get(REST) !== all.length - 1) all.push([]);
      else all.at(-1)?.push(token);
    }
    return undefined;
  }

  #call({ name, parameters, body }: Macro, use: Token, pending: Pending, depth: number): Token[] {
    if (depth > LIMITS.glslNesting)
      throw overLimit('Macro calls nest deeper than', `${LIMITS.glslNesting}`, placeOf(use));
    const given = parameters ? this.#arguments(parameters, use, pending) : [];
    const misuse = (cause: string): Token[] => [
      problemToken(use, problemAt(use, 'macro-call', `The macro ${quote(name)} ${cause}.`)),
    ];
    if (!given) return misuse('has no closing bracket');
    const wanted = parameters?.size ?? 0;
    if (wanted === 0 && given[0]?.length === 0) given.shift();
    if (parameters?.has(REST) && given.length === wanted - 1) given.push([]);
    if (given.length !== wanted) return misuse(`takes ${count(wanted, 'argument')}, but got ${given.length}`);

    this.sawEmptyArgument ||= given.some((argument) => argument.length === 0);
    const expanded: Token[][] = [];
    const result: Token[] = [];
    let leftIsEmpty = true;
    body.forEach((token, index) => {
      if (token.text === '##') return;
      const joins = body[index - 1]?.text === '##';
      const parameter = parameters?.get(token.text);
      let part: Token[];
      if (parameter === undefined) {
        const { kind, text, afterSpace, span } = token;
        const startsLine = index === 0 && use.startsLine;
        part = [{ kind, text, startsLine, afterSpace, locate: use.locate, at: use.at, span }];
      } else {
        part = given[parameter] ?? [];
        const isPasted = joins || body[index + 1]?.text === '##';
        if (!isPasted) part = expanded[parameter] ??= this.expand(part, [], depth + 1);
      }
      this.#spend(part.length + 1, use);
      part.forEach((each, position) => {
        const left = position === 0 && joins && !leftIsEmpty ? result.pop() : undefined;
        result.push(left ? paste(left, each) : each);
      });
      leftIsEmpty = part.length === 0 && (leftIsEmpty || !joins);
    });
    return result;
  }
}

/** A cursor over the rest of a directive's line. */
export function lineCursor(tokens: readonly Token[], directive: Token): Cursor {
  return new Cursor(tokens, endToken(tokens.at(-1) ?? directive, 'the end of the line'));
}
