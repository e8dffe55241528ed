import { INT } from '../../core/types.ts';
import { effectsOf } from '../../glsl/syntax/effects.ts';
import type { Expression, LoopStatement, Variable } from '../../glsl/syntax/tree.ts';
import { operand } from '../../glsl/syntax/typing.ts';
import { evaluate } from './expressions.ts';
import type { Flow } from './flow.ts';
import { operate } from './operators.ts';
import { scalarOf, type Value } from './values.ts';

/** A loop whose rounds can be counted before it starts. */
export interface Counting {
  readonly counter: Variable;
  readonly count: Value;
  /** The counter in the round of an index. */
  readonly at: (index: Value) => Value;
}

const int = (value: number): Value => scalarOf('int', value);
const knownOf = (value: Value): number | undefined => (value.kind === 'literal' ? value.parts[0] : undefined);

/** Recognises `for (int i = a; i < b; i++)` and its kin, where the loop itself changes neither `i` nor `b`. */
export function countingOf(
  flow: Flow,
  { start, condition, step, body }: LoopStatement,
): Counting | undefined {
  if (condition?.kind !== 'binary' || step?.kind !== 'assign' || !/^[-+]$/.test(step.operator))
    return undefined;
  const [target, amount] = step.args;
  const counter = target?.kind === 'variable' ? target.variable : undefined;
  const isCounter = (each: Expression): boolean => each.kind === 'variable' && each.variable === counter;
  const isOwn = start.some((each) => each.kind === 'declare' && each.variable === counter);
  if (counter?.type !== INT || !isOwn || amount?.kind !== 'literal' || amount.value <= 0) return undefined;
  const rises = step.operator === '+';
  if (!isCounter(operand(condition, 0)) || !(rises ? /^<=?$/ : /^>=?$/).test(condition.operator))
    return undefined;
  const { writes } = effectsOf(body);
  const bound = effectsOf([operand(condition, 1)]);
  const varies = [...bound.uses].some((each) => each === counter || writes.has(each));
  if (writes.has(counter) || varies || bound.writes.size > 0 || bound.discards) return undefined;

  const [first, last] = [flow.get(counter), evaluate(flow, operand(condition, 1))];
  const [low, high] = rises ? [first, last] : [last, first];
  const spare = Number(condition.operator.endsWith('='));
  const [from, to] = [knownOf(low), knownOf(high)];
  const stride = amount.value;
  const apply = (operator: string, a: Value, b: Value): Value =>
    knownOf(b) === 0 ? a : operate(flow, operator, a, b, INT);
  let count: Value;
  if (from !== undefined && to !== undefined) {
    const rounds = Math.max(0, Math.ceil((to - from + spare) / stride));
    if (rounds >= 2 ** 31) return undefined;
    count = rounds === to ? high : int(rounds);
  } else if (stride > 1) return undefined;
  else
    count =
      from === undefined
        ? apply('+', apply('-', high, low), int(spare))
        : apply(from > spare ? '-' : '+', high, int(Math.abs(from - spare)));
  return {
    counter,
    count,
    at(index) {
      const moved = stride === 1 ? index : operate(flow, '*', index, int(stride), INT);
      const origin = knownOf(first) ?? 0;
      if (rises && origin < 0) return apply('-', moved, int(-origin));
      return rises ? apply('+', moved, first) : apply('-', first, moved);
    },
  };
}
