import { error, listOf, quote, warning } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { arrayOf, isBasic, vectorOf, type GlslType } from '../../core/types.ts';
import { numbers, type Constant } from '../constant.ts';
import { cannotEvaluate, evaluate, integerOf } from '../evaluate.ts';
import { attempt, Problem, type Report } from '../problem.ts';
import type { Qualifiers } from '../qualifiers.ts';
import { readAssignment, readInitializer } from '../syntax/expressions.ts';
import { builtInOverloads } from '../syntax/overloads.ts';
import { Reader } from '../syntax/reader.ts';
import type { Expression, Variable } from '../syntax/tree.ts';
import { constructor } from '../syntax/typing.ts';
import { placeOf, problemAt, type Cursor, type Token } from '../tokens.ts';
import { builtInType } from '../type-names.ts';
import { Definitions, type Position } from './definitions.ts';

interface Known {
  readonly type: GlslType;
  readonly value: Constant;
  /** The specialization constant whose default went into the value. */
  readonly specialized: string | undefined;
}

function same(a: Known | Problem, b: Known | Problem): boolean {
  if (a instanceof Problem || b instanceof Problem) return false;
  return 'parts' in a.value && 'parts' in b.value && a.value.parts.join() === b.value.parts.join();
}

/** A constant's initializer. Headers that are shared with C++ convert as a constructor does, or name a type of their own. */
function readValue(reader: Reader, type: GlslType | undefined): Expression {
  if (type && (!isBasic(type) || reader.cursor.at('{'))) return readInitializer(reader, type);
  const value = readAssignment(reader);
  return type ? constructor(type, [value], value.token) : value;
}

function isName({ kind, text }: Token, index: number, tokens: readonly Token[]): boolean {
  if (kind !== 'word' || text === 'true' || text === 'false' || builtInType(text)) return false;
  return tokens[index - 1]?.text !== '.' && tokens[index + 1]?.text !== '(';
}

/** A shader's global constants. One that cannot be worked out is a problem only where a block needs it. */
export class Constants {
  readonly #names: Definitions<Known | Problem>;
  readonly #report: Report;

  constructor(position: Position, report: Report) {
    this.#names = new Definitions(position, same);
    this.#report = report;
  }

  /** Reads a `const` declaration from its type on, as far as it is well formed. */
  declare(cursor: Cursor, { layout }: Qualifiers): void {
    if (cursor.peek().kind !== 'word') return;
    // The initializer tells the lengths.
    const withLengths = (element: GlslType | undefined): GlslType | undefined => {
      for (let count = 0; cursor.take('['); count++) {
        cursor.takeExpression();
        cursor.take(']');
        element = element && count < LIMITS.arrayDimensions ? arrayOf(element, null) : undefined;
      }
      return element;
    };
    const base = withLengths(builtInType(cursor.next().text));
    do {
      if (cursor.peek().kind !== 'word' || !(cursor.at('=', 1) || cursor.at('[', 1))) return;
      const name = cursor.next();
      const type = withLengths(base);
      if (!cursor.take('=')) return;
      const known = attempt((): Known => {
        const { parsed, specialized } = this.#parse(cursor.takeExpression(), type);
        return {
          type: parsed.type,
          value: evaluate(parsed),
          specialized: layout.some((entry) => entry.name === 'constant_id') ? name.text : specialized,
        };
      });
      this.#names.define(name, known);
    } while (cursor.take(','));
  }

  /** Takes `gl_WorkGroupSize` from `layout(local_size_x = …) in;`. */
  declareWorkGroup({ layout, storage }: Qualifiers): void {
    if (!storage || !layout.some(({ name }) => name.startsWith('local_size_'))) return;
    const known = attempt((): Known => {
      const sizes = [...'xyz'].map((axis) => {
        const value = layout.findLast(({ name }) => name === `local_size_${axis}`)?.value;
        return value ? this.integer(value, []) : 1;
      });
      const isSpecialized = layout.some(({ name }) => name.endsWith('_id'));
      return {
        type: vectorOf('uint', 3),
        value: numbers('uint', sizes),
        specialized: isSpecialized ? 'gl_WorkGroupSize' : undefined,
      };
    });
    this.#names.define({ ...storage, text: 'gl_WorkGroupSize' }, known);
  }

  /** The value of a size or of a layout qualifier. Warnings go to `findings`. */
  integer(expression: Cursor, findings: Problem[]): number {
    const first = expression.peek();
    const { parsed, specialized } = this.#parse(expression, undefined);
    const number = integerOf(parsed, first, true);
    if (specialized) {
      const message = `This is ${number} by the default of the specialization constant ${quote(specialized)}.`;
      const hint = 'Vulkan keeps the offsets of the default, whatever value the pipeline gives.';
      findings.push(new Problem(warning('specialization-constant', message, placeOf(first), hint)));
    }
    return number;
  }

  #parse(
    expression: Cursor,
    type: GlslType | undefined,
  ): { parsed: Expression; specialized: string | undefined } {
    if (expression.at('%')) {
      const message = `${quote(`%${expression.peek(1).text}`)} is filled in when the program runs.`;
      throw problemAt(expression.peek(), 'hole', message, 'Write its value here.');
    }
    const uses = expression.tokens.filter(isName).map((use) => ({ use, known: this.#names.get(use) }));
    const missingIn = ({ use, known }: (typeof uses)[number]): readonly string[] =>
      known instanceof Problem ? known.missing : known ? [] : [use.text];
    const first = uses.find((each) => missingIn(each).length > 0);
    if (first) {
      const missing = [...new Set(uses.flatMap(missingIn))].slice(0, 16);
      const message = `${listOf(missing.map(quote), 'and')} ${missing.length > 1 ? 'are' : 'is'} not defined as a constant before this line.`;
      const hint = `Give the value, as in #define ${missing[0]} 4.`;
      throw new Problem(error('missing-size', message, placeOf(first.use), hint), missing);
    }
    const call = expression.tokens.find(
      ({ kind, text }, at, tokens) =>
        kind === 'word' &&
        tokens[at + 1]?.text === '(' &&
        !builtInType(text) &&
        builtInOverloads(text).length === 0,
    );
    if (call) throw cannotEvaluate(call);

    const variables = new Map<string, Variable>();
    let specialized: string | undefined;
    for (const { use, known } of uses) {
      if (known instanceof Problem) throw known;
      if (!known) continue;
      specialized ??= known.specialized;
      const traits = { name: use.text, token: use, storage: 'global', assigned: false } as const;
      variables.set(use.text, { ...traits, type: known.type, constant: known.value });
    }
    const outer = (name: string): Variable | undefined => variables.get(name);
    const parsed = readValue(
      new Reader(expression, { purpose: 'layout', report: this.#report, outer }),
      type,
    );
    if (!expression.done) throw expression.unexpected('an operator');
    return { parsed, specialized };
  }
}
