import { isError, quote } from '../../core/diagnostics.ts';
import { DESKTOP, EVERYWHERE, NOWHERE, type Availability, type Dialect } from '../../core/dialect.ts';
import { lex, type Lexed } from '../lexer.ts';
import { Preprocessor, unknownDirective, type Preprocessed } from '../preprocessor.ts';
import { Problem, Report } from '../problem.ts';
import { sourceOf } from '../source.ts';
import { problemAt, type Token } from '../tokens.ts';

/** The text of a Code node as it was written. */
export interface WrittenCode extends Lexed {
  readonly text: string;
  /** Its preprocessor lines, each from its `#`. */
  readonly directives: readonly (readonly Token[])[];
  readonly words: ReadonlySet<string>;
}

export interface ExpandedCode extends Preprocessed {
  /** The dialects whose own preprocessor is sure to make the same of the text. */
  readonly portable: Availability;
}

export function lexCode(text: string): WrittenCode {
  const source = sourceOf(text.replace(/[\u2028\u2029]/g, '\n'));
  const { tokens, comments } = lex(source.content, source, new Report());
  const directives: Token[][] = [];
  let line: Token[] | undefined;
  for (const token of tokens) {
    if (token.startsLine) line = token.text === '#' ? [] : undefined;
    if (line?.push(token) === 1) directives.push(line);
  }
  const words = new Set(tokens.filter(({ kind }) => kind === 'word').map((token) => token.text));
  return { text, tokens, comments, directives, words };
}

function predefined({ es, version, descriptors }: Dialect): Record<string, number> {
  return {
    __FILE__: 0,
    __VERSION__: version,
    GL_FRAGMENT_PRECISION_HIGH: 1,
    [es ? 'GL_ES' : 'GL_core_profile']: 1,
    ...(descriptors && { VULKAN: 100 }),
  };
}

/** Whether dialects may differ in what they make of the text before it is parsed. */
export function asksForDialect({ words }: WrittenCode): boolean {
  return ['__VERSION__', 'GL_ES', 'GL_core_profile', 'VULKAN'].some((word) => words.has(word));
}

const USUAL_DIRECTIVES = /^(define|undef|if|ifdef|ifndef|elif|else|endif|error|pragma)$/;

/** Whether a line is just as the specification has it. This preprocessor takes more. */
function isUsual([, name, ...rest]: readonly Token[]): boolean {
  if (!name) return true;
  if (!USUAL_DIRECTIVES.test(name.text) || rest.some(({ text }) => text === '...' || text === '#'))
    return false;
  if (/^(define|undef)$/.test(name.text) && /^GL_|__|^defined$/.test(rest[0]?.text ?? '')) return false;
  if (name.text === 'define' && rest[1] && !rest[1].afterSpace && rest[1].text !== '(') return false;
  if (/^(else|endif)$/.test(name.text)) return rest.length === 0;
  return !/^(undef|ifn?def)$/.test(name.text) || rest.length === 1;
}

/**
 * Mesa's preprocessor gives text, in which the signs of `a-b` and of an argument `-1` run together. It also loses count
 * of parentheses where the name of a macro with parameters is the last thing between a pair.
 */
function misleadsMesa(written: WrittenCode, { tokens, macros }: Preprocessed): boolean {
  const names = new Set(macros.flatMap(({ name, parameters }) => (parameters ? name : [])));
  const joinsSigns = ({ text, call }: Token, at: number): boolean =>
    call !== undefined && '+-'.includes(text) && tokens[at - 1]?.text === text;
  return (
    tokens.some(joinsSigns) ||
    written.tokens.some(({ text }, at) => names.has(text) && written.tokens[at + 1]?.text === ')')
  );
}

function portability(written: WrittenCode, result: Preprocessed, report: Report): Availability {
  const { directives } = written;
  const { assumptions, tested, hasOddCall } = result;
  const isOdd = ({ kind, text }: Token): boolean =>
    kind === 'number' ? !/^(0x[\da-f]+|\d+)$/i.test(text) : /^(\?|\^\^|defined)$/.test(text);
  // Which extensions a driver announces is its own affair.
  const asksDriver = assumptions.some(({ names }) =>
    names.some((name) => /^GL_(?!ES$|core_profile$)/.test(name)),
  );
  const redefines = report.diagnostics.some(({ code }) => code === 'macro-redefined');
  if (asksDriver || redefines || hasOddCall || tested.some(isOdd) || !directives.every(isUsual))
    return NOWHERE;
  if (misleadsMesa(written, result)) return NOWHERE;
  // GLSL ES has no `##`, and does not take an undefined name for 0.
  const pastes = directives.some((line) => line.some(({ text }) => text === '##'));
  return pastes || tested.some(({ kind }) => kind === 'word') ? DESKTOP : EVERYWHERE;
}

function refuseInclude(directive: Token): never {
  throw problemAt(
    directive,
    'missing-include',
    'a Code node has no files to #include.',
    'Paste the text in place of this line.',
  );
}

/** Runs the preprocessor as a driver of the dialect would. Throws a `Problem`. */
export function preprocessCode(written: WrittenCode, dialect: Dialect): ExpandedCode {
  for (const [, name] of written.directives) {
    if (name?.text !== 'version' && name?.text !== 'extension') continue;
    const message = `#${name.text} belongs to the whole shader, which Blockwire writes.`;
    throw problemAt(name, 'syntax', message, 'Remove the line.');
  }
  const report = new Report();
  const result = new Preprocessor({ include: refuseInclude }, predefined(dialect), report).run(
    written.tokens,
  );
  const refusal = report.diagnostics.find(isError);
  if (refusal) throw new Problem(refusal);
  for (const token of result.tokens) {
    if (token.problem) throw token.problem;
    if (token.kind === 'directive')
      throw problemAt(
        token,
        'syntax',
        `${quote(token.text)} is no GLSL directive.`,
        unknownDirective(token).hint,
      );
  }
  return { ...result, portable: portability(written, result, report) };
}
