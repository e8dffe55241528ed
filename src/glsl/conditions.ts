import { listOf, note, quote, warning } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { readCondition } from './condition-syntax.ts';
import { evaluate } from './evaluate.ts';
import { lineCursor, type Macros } from './macros.ts';
import type { Preprocessed } from './preprocessor.ts';
import { attempt, overLimit, Problem } from './problem.ts';
import { placeOf, problemAt, problemToken, type Cursor, type Token } from './tokens.ts';

/** A condition that was decided by names that nobody defined, and that a build may well define. */
export interface Assumption {
  readonly directive: Token;
  readonly names: readonly string[];
  /** Whether some name's value was used, and not just whether it is defined. */
  readonly byValue: boolean;
  /** How many tokens of output come before it. */
  readonly position: number;
  /** Whether text that it left out declares a block. */
  hidesBlock: boolean;
}

/** Tells that a condition, decided by names that are not defined, bears on `subject`. */
export function assumed({ directive, names, byValue }: Assumption, subject: string): Problem {
  const are = names.length > 1 ? 'are' : 'is';
  const message = `${subject} depends on ${listOf(names.slice(0, 4).map(quote), 'and')}, which ${are} not defined${byValue ? ' and so taken as 0' : ''}.`;
  return new Problem((byValue ? warning : note)('undefined-switch', message, placeOf(directive)), names);
}

interface Group {
  readonly opening: Token;
  /** `waiting` for a true branch, `reading` it, or `done`, as all of a group is inside text that is left out. */
  state: 'waiting' | 'reading' | 'done';
  sawElse: boolean;
  assumption?: Assumption;
  /** Why no branch could be chosen. */
  problem?: Problem;
}

const OPENERS = new Set(['if', 'ifdef', 'ifndef']);
export const CONDITIONALS = new Set([...OPENERS, 'elif', 'elifdef', 'elifndef', 'else', 'endif']);

/** The `#if` groups that are open in one file. */
export class Conditions {
  readonly #groups: Group[] = [];
  readonly #macros: Macros;
  readonly #result: Preprocessed;

  constructor(macros: Macros, result: Preprocessed) {
    this.#macros = macros;
    this.#result = result;
  }

  get reading(): boolean {
    return (this.#groups.at(-1)?.state ?? 'reading') === 'reading';
  }

  /** The group because of which text is being left out. */
  get skipping(): Group | undefined {
    return this.#groups.find(({ state }) => state !== 'reading');
  }

  follow(directive: Token, line: Cursor): void {
    if (OPENERS.has(directive.text)) {
      if (this.#groups.length >= LIMITS.glslNesting)
        throw overLimit('#if groups nest deeper than', `${LIMITS.glslNesting}`, placeOf(directive));
      this.#groups.push({ opening: directive, state: this.reading ? 'waiting' : 'done', sawElse: false });
    }
    const group = this.#groups.at(-1);
    if (!group) throw problemAt(directive, 'conditional', `This #${directive.text} has no #if before it.`);
    if (directive.text === 'endif') {
      this.#groups.pop();
      return;
    }
    if (group.sawElse) throw problemAt(directive, 'conditional', `This #${directive.text} follows an #else.`);
    group.sawElse = directive.text === 'else';
    if (group.state !== 'waiting') {
      group.state = 'done';
      return;
    }
    const holds = group.sawElse || attempt(() => this.#holds(group, directive, line));
    if (holds instanceof Problem) {
      // Inside a function this spoils no block, so it is left to whoever reads the tokens.
      this.#result.tokens.push(problemToken(directive, holds));
      group.problem = holds;
      group.state = 'done';
    } else if (holds) {
      group.state = 'reading';
    }
  }

  finish(): void {
    const opening = this.#groups.at(-1)?.opening;
    if (opening)
      throw problemAt(opening, 'conditional', `This #${opening.text} is never closed.`, 'Add #endif.');
  }

  #holds(group: Group, directive: Token, line: Cursor): boolean {
    const names = new Set<string>();
    let byValue = false;
    const number = (at: Token, value: boolean): Token => ({ ...at, kind: 'number', text: value ? '1' : '0' });
    const isDefined = (cursor: Cursor): boolean => {
      if (cursor.peek().kind !== 'word') throw cursor.unexpected("a macro's name");
      const { text } = cursor.next();
      if (!this.#macros.table.has(text)) names.add(text);
      return this.#macros.table.has(text);
    };
    const answerDefined = (cursor: Cursor): Token[] => {
      const tokens: Token[] = [];
      while (!cursor.done) {
        const token = cursor.next();
        const bracketed = token.text === 'defined' && cursor.take('(');
        tokens.push(token.text === 'defined' ? number(token, isDefined(cursor)) : token);
        if (bracketed) cursor.expect(')');
      }
      return tokens;
    };

    let holds: boolean;
    if (directive.text.endsWith('def')) {
      holds = isDefined(line) !== directive.text.endsWith('ndef');
    } else {
      const expanded = this.#macros.expand(answerDefined(line));
      for (const token of expanded) this.#result.tested.push(token);
      const tokens = answerDefined(lineCursor(expanded, directive)).map((token) => {
        if (token.kind !== 'word') return token;
        byValue ||= !names.has(token.text);
        names.add(token.text);
        return number(token, false);
      });
      const value = evaluate(readCondition(lineCursor(tokens, directive)));
      holds = 'parts' in value && value.parts[0] !== 0;
    }
    // These two tell a shader from the C++ that shares its header.
    names.delete('__cplusplus');
    names.delete('__STDC__');
    if (names.size > 0) {
      const position = this.#result.tokens.length;
      group.assumption = { directive, names: [...names], byValue, position, hidesBlock: false };
      this.#result.assumptions.push(group.assumption);
    }
    return holds;
  }
}
