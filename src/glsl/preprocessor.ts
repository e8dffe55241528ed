import { count, error, quote, warning, type Diagnostic } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { didYouMean } from '../core/suggest.ts';
import { CONDITIONALS, Conditions, type Assumption } from './conditions.ts';
import type { Files } from './files.ts';
import { tokenize } from './lexer.ts';
import { lineCursor, Macros, macroText, readMacro, type Macro } from './macros.ts';
import { overLimit, type Report } from './problem.ts';
import { openSource } from './source.ts';
import { holeName, placeOf, type Cursor, type Token } from './tokens.ts';

export interface Preprocessed {
  /** Among them a `directive` token for `#version`, `#extension`, a failed `#include` and each unknown directive. */
  readonly tokens: Token[];
  readonly assumptions: Assumption[];
  /** The tokens of the `#if` and `#elif` lines that were worked out, with their macros expanded. */
  readonly tested: Token[];
  /** The macros that the text defines, in the branches that are taken. */
  readonly macros: Macro[];
  /** Whether a call of a macro has an empty argument, or an `#if` among its arguments. */
  hasOddCall: boolean;
}

const DIRECTIVES = [
  '#define',
  '#undef',
  '#include',
  '#ifdef',
  '#ifndef',
  '#elif',
  '#else',
  '#endif',
  '#version',
];

/** The warning for a `directive` token that means nothing to its reader. */
export function unknownDirective(token: Token): Diagnostic {
  const message = `This line starts with ${quote(token.text)}, which is no GLSL directive, and is passed over.`;
  return warning('unknown-directive', message, placeOf(token), didYouMean(token.text, DIRECTIVES));
}

const CHANGES_MACROS = new Set(['define', 'undef', 'include']);

function declaresBlock(tokens: readonly Token[]): boolean {
  return tokens.some(
    ({ text }, index) => (text === 'uniform' || text === 'buffer') && tokens[index + 2]?.text === '{',
  );
}

/** The preprocessor of GLSL, with `#include`. Its macros last from one run to the next. */
export class Preprocessor {
  readonly #files: Pick<Files, 'include'>;
  readonly #report: Report;
  readonly #macros = new Macros();
  readonly #given: ReadonlyMap<string, Macro>;
  #once = new Set<string | undefined>();
  /** How things stood at the first `#version`. Each further one starts another shader from there. */
  #prelude: { macros: ReadonlyMap<string, Macro>; once: ReadonlySet<string | undefined> } | undefined;
  #tokensRead = 0;

  constructor(
    files: Pick<Files, 'include'>,
    defines: Readonly<Record<string, string | number>>,
    report: Report,
  ) {
    this.#files = files;
    this.#report = report;
    for (const [name, value] of Object.entries(defines)) this.#predefine(name, value);
    this.#given = new Map(this.#macros.table);
  }

  run(tokens: readonly Token[]): Preprocessed {
    const result: Preprocessed = { tokens: [], assumptions: [], tested: [], macros: [], hasOddCall: false };
    this.#readFile(tokens, result, 0);
    result.hasOddCall ||= this.#macros.sawEmptyArgument;
    return result;
  }

  #spend(tokens: number, at: Token): void {
    this.#tokensRead += tokens;
    if (this.#tokensRead > LIMITS.glslTokens)
      throw overLimit('The GLSL is longer than', count(LIMITS.glslTokens, 'token'), placeOf(at));
  }

  #predefine(name: string, value: string | number): void {
    const source = openSource(`${name} ${value}`, 'defines');
    const tokens = tokenize(source.content, source, this.#report);
    if (!tokens[0]) return;
    const macro = readMacro(lineCursor(tokens, tokens[0]));
    this.#macros.table.set(macro.name, macro);
  }

  /** A hole takes its value from the caller's defines only, as the shader's own macros mean nothing to the host. */
  #fillHoles(tokens: readonly Token[]): readonly Token[] {
    if (!tokens.some(({ kind }) => kind === 'hole')) return tokens;
    return tokens.flatMap((token) => {
      const value = token.kind === 'hole' ? this.#given.get(holeName(token) ?? '') : undefined;
      const fill = ({ kind, text }: Token, index: number): Token => ({
        ...token,
        kind,
        text,
        startsLine: token.startsLine && index === 0,
      });
      return value ? value.body.map(fill) : [token];
    });
  }

  #readFile(written: readonly Token[], result: Preprocessed, depth: number): void {
    if (written[0]) this.#spend(written.length, written[0]);
    const tokens = this.#fillHoles(written);
    const conditions = new Conditions(this.#macros, result);
    const startsDirective = (token: Token): boolean => token.startsLine && token.text === '#';
    // Text is held back while a macro's call is open, as an `#if` may choose among its arguments.
    const held: Token[][] = [];
    let open = 0;
    const release = (): void => {
      result.hasOddCall ||= held.length > 1;
      this.#macros.expand(held.splice(0).flat(), result.tokens);
      open = 0;
    };
    for (let from = 0, to = 0, first; (first = tokens[from]); from = to) {
      const isDirective = startsDirective(first);
      let next;
      do next = tokens[++to];
      while (next && !(isDirective ? next.startsLine : startsDirective(next)));
      const directive = isDirective && to > from + 1 ? tokens[from + 1] : undefined;
      if (directive) {
        const line = lineCursor(tokens.slice(from + 2, to), directive);
        if (conditions.reading && !CONDITIONALS.has(directive.text)) release();
        if (CONDITIONALS.has(directive.text)) conditions.follow(directive, line);
        else if (conditions.reading) this.#follow(directive, line, result, depth);
        else if (CHANGES_MACROS.has(directive.text) && conditions.skipping?.problem)
          throw conditions.skipping.problem;
      } else if (!isDirective) {
        const text = tokens.slice(from, to);
        const assumption = conditions.skipping?.assumption;
        if (conditions.reading) {
          held.push(text);
          open = this.#macros.openAfter(text, open);
          if (open === 0) release();
        } else if (assumption) assumption.hidesBlock ||= declaresBlock(text);
      }
    }
    release();
    conditions.finish();
  }

  #follow(directive: Token, line: Cursor, result: Preprocessed, depth: number): void {
    const words = (): string => line.tokens.map(({ text }) => text).join(' ');
    const passOn = (text: string): void => void result.tokens.push({ ...directive, kind: 'directive', text });
    switch (directive.text) {
      case 'define':
        return this.#define(readMacro(line), directive, result);
      case 'undef':
        return void this.#macros.table.delete(line.peek().text);
      case 'include': {
        const named =
          line.peek().kind === 'word' ? lineCursor(this.#macros.expand(line.tokens), directive) : line;
        const included = this.#files.include(directive, named, depth);
        if (!included) passOn('#include');
        else if (!this.#once.has(included.file)) this.#readFile(included.tokens, result, depth + 1);
        return;
      }
      case 'pragma':
        if (line.at('once')) this.#once.add(placeOf(directive).file);
        return;
      case 'version':
        // Included files often repeat the line so that editors can check them alone.
        if (depth > 0 && this.#prelude) return;
        this.#startShader(directive, line);
        return passOn(`#version ${words()}`);
      case 'extension':
        if (line.at('disable', 2) || line.peek().kind !== 'word') return;
        this.#predefine(line.peek().text, 1);
        return passOn(`#extension ${line.peek().text}`);
      case 'error':
        return this.#report.add(error('error-directive', `#error ${quote(words())}.`, placeOf(directive)));
      // Places are those of the file as it is, so #line changes nothing.
      case 'line':
      case 'warning':
        return;
      default:
        if (directive.kind !== 'number') passOn(`#${directive.text}`);
    }
  }

  #define(macro: Macro, directive: Token, result: Preprocessed): void {
    result.macros.push(macro);
    const earlier = this.#macros.table.get(macro.name);
    if (earlier && macroText(earlier) !== macroText(macro)) {
      const message = `The macro ${quote(macro.name)} was ${quote(macroText(earlier))}, and is ${quote(macroText(macro))} from here on.`;
      const hint = 'To make this value a default, put it inside #ifndef.';
      this.#report.add(warning('macro-redefined', message, placeOf(directive), hint));
    }
    this.#macros.table.set(macro.name, macro);
  }

  #startShader(directive: Token, line: Cursor): void {
    this.#prelude ??= { macros: this.#macros.table, once: this.#once };
    this.#spend(this.#prelude.macros.size, directive);
    this.#macros.table = new Map(this.#prelude.macros);
    this.#once = new Set(this.#prelude.once);
    if (line.peek().kind !== 'number') return;
    const version = Number(line.peek().text);
    this.#predefine('__VERSION__', version);
    if (line.at('es', 1) || version === 100) {
      this.#predefine('GL_ES', 1);
      this.#predefine('GL_FRAGMENT_PRECISION_HIGH', 1);
    } else if (version >= 150) {
      this.#predefine(line.at('compatibility', 1) ? 'GL_compatibility_profile' : 'GL_core_profile', 1);
    }
  }
}
