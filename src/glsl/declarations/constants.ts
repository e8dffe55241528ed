import { error, listOf, quote, warning } from '../../core/diagnostics.ts';
import { numbers, withScalar, type Constant } from '../constant.ts';
import { evaluate, integerIn } from '../evaluate.ts';
import { attempt, Problem } from '../problem.ts';
import type { Qualifiers } from '../qualifiers.ts';
import { placeOf, problemAt, type Cursor, type Token } from '../tokens.ts';
import { builtInType } from '../type-names.ts';
import { Names, type Position } from './names.ts';

interface Known {
  readonly value: Constant;
  /** The specialization constant whose default went into the value. */
  readonly specialized: string | undefined;
}

function same(a: Known | Problem, b: Known | Problem): boolean {
  if (a instanceof Problem || b instanceof Problem) return false;
  return 'parts' in a.value && 'parts' in b.value && a.value.parts.join() === b.value.parts.join();
}

function isName({ kind, text }: Token, index: number, tokens: readonly Token[]): boolean {
  if (kind !== 'word' || text === 'true' || text === 'false' || builtInType(text)) return false;
  return tokens[index - 1]?.text !== '.' && tokens[index + 1]?.text !== '(';
}

/** A shader's global constants. One that cannot be worked out is a problem only where a block needs it. */
export class Constants {
  readonly #names: Names<Known | Problem>;

  constructor(position: Position) {
    this.#names = new Names(position, same);
  }

  /** Reads a `const` declaration from its type on, as far as it is well formed. */
  declare(cursor: Cursor, { layout }: Qualifiers): void {
    if (cursor.peek().kind !== 'word') return;
    const type = builtInType(cursor.next().text);
    const skipLengths = (): void => {
      while (cursor.take('[')) {
        cursor.takeExpression();
        cursor.take(']');
      }
    };
    skipLengths();
    do {
      if (cursor.peek().kind !== 'word' || !(cursor.at('=', 1) || cursor.at('[', 1))) return;
      const name = cursor.next();
      skipLengths();
      if (!cursor.take('=')) return;
      const known = attempt((): Known => {
        const { value, specialized } = this.#evaluate(cursor.takeExpression());
        return {
          value: type ? withScalar(type.scalar, value) : value,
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
      return { value: numbers('uint', sizes), specialized: isSpecialized ? 'gl_WorkGroupSize' : undefined };
    });
    this.#names.define({ ...storage, text: 'gl_WorkGroupSize' }, known);
  }

  /** The value of a size or of a layout qualifier. Warnings go to `findings`. */
  integer(expression: Cursor, findings: Problem[]): number {
    const first = expression.peek();
    const { value, specialized } = this.#evaluate(expression);
    const number = integerIn(value, first);
    if (specialized) {
      const message = `This is ${number} by the default of the specialization constant ${quote(specialized)}.`;
      const hint = 'Vulkan keeps the offsets of the default, whatever value the pipeline gives.';
      findings.push(new Problem(warning('specialization-constant', message, placeOf(first), hint)));
    }
    return number;
  }

  #evaluate(expression: Cursor): Known {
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
    let specialized: string | undefined;
    const value = evaluate(expression, (name) => {
      const known = this.#names.get(name) ?? problemAt(name, 'syntax', `${quote(name.text)} is no value.`);
      if (known instanceof Problem) throw known;
      specialized ??= known.specialized;
      return known.value;
    });
    return { value, specialized };
  }
}
