import { quote, warning } from '../../core/diagnostics.ts';
import type { Problem } from '../problem.ts';
import { readQualifiers, type Qualifiers } from '../qualifiers.ts';
import { placeOf, problemAt, type Token } from '../tokens.ts';
import type { Reader } from './reader.ts';
import type { Storage, Variable } from './tree.ts';

/** The qualifiers of a global declaration, and the words among them that stand outside `layout(…)`. */
export interface Head extends Qualifiers {
  readonly words: readonly Token[];
}

export function readHead({ cursor }: Reader): Head {
  const from = cursor.index;
  const qualifiers = readQualifiers(cursor);
  if (qualifiers.problem) throw qualifiers.problem;
  let depth = 0;
  const words = cursor.tokens
    .slice(from, cursor.index)
    .filter(({ text }) => (depth += Number(text === '(') - Number(text === ')')) === 0);
  return { ...qualifiers, words };
}

export function storageOf({ storage }: Head, { unit }: Reader): Storage {
  if (!storage) return 'global';
  const { text } = storage;
  if (text === 'uniform' || text === 'in' || text === 'out') return text;
  if (text === 'varying') return unit.stage === 'vertex' ? 'out' : 'in';
  if (text === 'attribute' && unit.stage === 'vertex') return 'in';
  throw problemAt(
    storage,
    'unsupported',
    `A graph has no ${quote(text)} variables in the ${unit.stage} stage.`,
  );
}

const ALLOWED = {
  variable: /^(const|highp|mediump|lowp|precise)$/,
  parameter:
    /^(const|highp|mediump|lowp|precise|in|out|inout|readonly|writeonly|coherent|volatile|restrict)$/,
};

/** Notes what the qualifiers of a parameter, or of a variable that is no part of the interface, ask of a driver. */
export function checkQualifiers(reader: Reader, words: readonly Token[], of: keyof typeof ALLOWED): void {
  for (const [at, token] of words.entries()) {
    const { text } = token;
    if (!ALLOWED[of].test(text) || words.findIndex((other) => other.text === text) < at)
      reader.tolerate(token, `This ${of} cannot be ${quote(text)}.`);
    if (text === 'precise') reader.require(token, 'qualifier precise', { since: 400 });
    const before = words[at - 1]?.text ?? '';
    if ((before.endsWith('p') && text !== 'precise') || (text === 'const' && /^(in|out)/.test(before)))
      reader.require(token, `${quote(text)} after ${quote(before)}`, { since: 420 });
  }
}

/** Refuses or warns of the qualifiers outside `layout(…)` that a graph does not have. */
export function checkWords({ words }: Head, reader: Reader): void {
  for (const token of words) {
    const { text } = token;
    const leaveOut = (message: string): void =>
      reader.scope.report.add(warning('not-kept', message, placeOf(token)));
    if (text === 'sample' || text === 'patch')
      throw problemAt(token, 'unsupported', `A graph cannot keep the qualifier ${quote(text)}.`);
    if (text === 'invariant' || text === 'precise')
      leaveOut(`A graph has no ${quote(text)}. The order of operations is kept, but the qualifier is not.`);
    if (text === 'centroid' && words.some((other) => other.text === 'noperspective'))
      leaveOut('A varying of a graph has one qualifier, so this one is "noperspective" and not "centroid".');
  }
}

type Placing = Pick<Variable, 'location' | 'binding' | 'set' | 'interpolation'>;

/** What the qualifiers say of a variable's place in the interface. One that a graph cannot keep is refused. */
export function placingOf(head: Head, reader: Reader): Placing {
  const amounts: { location?: number; binding?: number; set?: number } = {};
  const findings: Problem[] = [];
  for (const { name, token, value } of head.layout) {
    if (value && (name === 'location' || name === 'binding' || name === 'set'))
      amounts[name] = reader.scope.constants.integer(value, findings);
    else if (name === 'constant_id') {
      const message = 'A graph has no specialization constants, so this one keeps its default.';
      reader.scope.report.add(warning('not-kept', message, placeOf(token)));
    } else
      throw problemAt(token, 'unsupported', `A graph cannot keep the layout qualifier ${quote(token.text)}.`);
  }
  reader.settle(findings);
  checkWords(head, reader);
  const interpolation = (['flat', 'noperspective', 'centroid'] as const).find((word) =>
    head.words.some(({ text }) => text === word),
  );
  return { ...amounts, ...(interpolation && { interpolation }) };
}
