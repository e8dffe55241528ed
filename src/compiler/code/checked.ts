import type { Diagnostic } from '../../core/diagnostics.ts';
import type { Dialect } from '../../core/dialect.ts';
import { parseCode, type ParsedCode } from '../../glsl/code/parse.ts';
import { asksForDialect, lexCode, type WrittenCode } from '../../glsl/code/preprocess.ts';
import { requirementsOf } from '../../glsl/code/requirements.ts';
import { uninitializedIn } from '../../glsl/code/uninitialized.ts';
import { checkZeroCount } from '../../glsl/code/zeroing.ts';
import { Problem, Refusal } from '../../glsl/problem.ts';
import type { Requirement, Variable } from '../../glsl/syntax/tree.ts';
import type { Declarations } from '../analysis/declared.ts';
import { TARGETS } from '../targets.ts';
import { graphNames, type GraphName } from './graph-names.ts';
import { samplerPartsIn, type PartUse } from './sampler-parts.ts';

/** A text as some dialects see it, with all that is worked out from its syntax tree. */
export interface CheckedCode extends ParsedCode {
  readonly requirements: readonly Requirement[];
  readonly uninitialized: ReadonlySet<Variable>;
  readonly partUses: readonly PartUse[];
}

/** A diagnostic stands for text that cannot be taken apart. */
export type Reading = CheckedCode | Diagnostic;

export const isChecked = (reading: Reading | undefined): reading is CheckedCode =>
  reading !== undefined && 'unit' in reading;

/** The preview's comes first, because the ports that a node shows are those of the first reading that has any. */
export const DIALECTS: readonly Dialect[] = [TARGETS.webgl2, TARGETS.gl330, TARGETS.gl420, TARGETS.vulkan];

/** One reading for all of `DIALECTS`, or one for each if the text asks which it is in. */
export type Readings = readonly Reading[];

export function readingFor(readings: Readings, { version }: Dialect): Reading | undefined {
  return readings[readings.length > 1 ? DIALECTS.findIndex((each) => each.version === version) : 0];
}

function orDiagnostic<T>(work: () => T): T | Diagnostic {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Problem || thrown instanceof Refusal) return thrown.diagnostic;
    throw thrown;
  }
}

function check(
  written: WrittenCode,
  dialect: Dialect,
  lookUp: (word: string) => GraphName | undefined,
): CheckedCode {
  const parsed = parseCode(written, dialect, (word) => lookUp(word)?.meaning);
  const { unit, entry } = parsed;
  if (!entry || unit.problems.length > 0)
    return { ...parsed, requirements: [], uninitialized: new Set(), partUses: [] };
  const uninitialized = uninitializedIn(unit);
  checkZeroCount(uninitialized);
  const { uses, requirements } = samplerPartsIn(unit, lookUp);
  return {
    ...parsed,
    requirements: [...requirementsOf(unit, entry), ...requirements],
    uninitialized,
    partUses: uses,
  };
}

interface Remembered {
  readonly readings: Readings;
  /** What each word meant that the text asked the graph for. */
  readonly asked: ReadonlyMap<string, string | undefined>;
}

/** The texts that were read last, the latest at the end. Typing makes a new one with each key. */
const remembered = new Map<string, Remembered>();
const REMEMBERED_CHARACTERS = 400_000;
let rememberedCharacters = 0;

function remember(text: string, entry: Remembered): void {
  if (!remembered.delete(text)) rememberedCharacters += text.length;
  remembered.set(text, entry);
  for (const oldest of remembered.keys()) {
    if (rememberedCharacters <= REMEMBERED_CHARACTERS || oldest === text) break;
    remembered.delete(oldest);
    rememberedCharacters -= oldest.length;
  }
}

/** Parses and checks a text. That is done again only once a declaration that it names has another type. */
export function readingsOf(text: string, declarations: Declarations): Readings {
  const names = graphNames(declarations);
  let entry = remembered.get(text);
  if (!entry || [...entry.asked].some(([word, key]) => names(word)?.key !== key)) {
    const asked = new Map<string, string | undefined>();
    const lookUp = (word: string): GraphName | undefined => {
      const found = names(word);
      asked.set(word, found?.key);
      return found;
    };
    const written = orDiagnostic(() => lexCode(text));
    const readings =
      'tokens' in written
        ? DIALECTS.slice(0, asksForDialect(written) ? undefined : 1).map((dialect) =>
            orDiagnostic(() => check(written, dialect, lookUp)),
          )
        : [written];
    entry = { readings, asked };
  }
  remember(text, entry);
  return entry.readings;
}
