import { INT } from '../../core/types.ts';
import { effectsOf } from '../../glsl/syntax/effects.ts';
import type { Expression, LoopStatement, Variable } from '../../glsl/syntax/tree.ts';
import { operand } from '../../glsl/syntax/typing.ts';
import { evaluate } from './expressions.ts';
import type { Flow } from './flow.ts';
import { knownOf, type Value } from './values.ts';

/** `for (int i = first; i < end; i += stride)` or its kin, where the loop itself changes neither `i` nor `end`. */
export interface Counting {
  readonly counter: Variable;
  readonly first: Value;
  readonly end: Expression;
  /** Negative where it counts down. */
  readonly stride: number;
  readonly includesEnd: boolean;
}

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
  const end = operand(condition, 1);
  const { writes } = effectsOf(body);
  const bound = effectsOf([end]);
  const varies = [...bound.uses].some((each) => each === counter || writes.has(each));
  if (writes.has(counter) || varies || bound.writes.size > 0 || bound.discards) return undefined;
  const stride = rises ? amount.value : -amount.value;
  return { counter, first: flow.get(counter), end, stride, includesEnd: condition.operator.endsWith('=') };
}

/** Whether the counter is the index of a Loop node. Any other is a value that the loop carries. */
export function countsFromZero({ first, stride, includesEnd }: Counting): boolean {
  const isZero = first.kind === 'output' && first.node.region === null && first.known?.parts[0] === 0;
  return isZero && stride === 1 && !includesEnd;
}

/** The counter in each iteration, if that is known and there are at most `most`. */
export function valuesOf(
  flow: Flow,
  { first, end, stride, includesEnd }: Counting,
  most: number,
): number[] | undefined {
  const [from, to] = [first, evaluate(flow, end)].map((value) => knownOf(value)?.parts[0]);
  if (from === undefined || to === undefined) return undefined;
  const length = Math.max(
    0,
    Math.ceil(((to - from) * Math.sign(stride) + Number(includesEnd)) / Math.abs(stride)),
  );
  return length <= most ? Array.from({ length }, (_, at) => from + at * stride) : undefined;
}
