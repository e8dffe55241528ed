import { groupBy } from '../../core/lists.ts';
import { hasPhis, operandsOf, type Block, type Optimised, type Value } from '../optimise/values.ts';
import type { Inlining } from './inlining.ts';

/** Whether an author wrote it in the head of the loop that it stands in, to run after the body. */
export function isStep({ statement, block }: Value): boolean {
  return statement !== undefined && block.kind === 'loop' && block.owner?.statement === statement;
}

/** A discard with a constant condition ends a shader, and the step of a loop ends an iteration. */
const isLast = (value: Value): boolean =>
  isStep(value) || (value.operation.kind === 'discard' && value.args.every(({ constant }) => constant));

/** The order of an author's statements. No value stands before one that it needs, whatever the numbers say. */
function byStatement(values: readonly Value[], { standing }: Inlining): (a: Value, b: Value) => number {
  const ranks = new Map<Value, number>();
  const last = new Map<Value, number>();
  const tested = new Map<Block, number>();
  for (const value of values) {
    const {
      operation: { kind },
      statement,
      block,
    } = value;
    const operands = operandsOf(value);
    let rank = operands.reduce((most, operand) => Math.max(most, ranks.get(operand) ?? -1), statement ?? -1);
    // The side effects of a condition come before the statement that tests it.
    if (kind === 'branch' || kind === 'break') rank = Math.floor(rank) + 0.5;
    // What was added by wiring stays behind the tests that it stood behind.
    if (statement === undefined && standing.has(value) && kind !== 'break')
      rank = Math.max(rank, tested.get(block) ?? -1);
    if (kind === 'break') tested.set(block, Math.max(rank, tested.get(block) ?? -1));
    ranks.set(value, rank);
    // What waits for such a value is last too, as far out as the block of that value.
    const depths = operands.flatMap((operand) => last.get(operand) ?? []);
    const depth = depths.reduce((a, b) => Math.min(a, b), isLast(value) ? block.depth : Infinity);
    if (depth <= block.depth) last.set(value, depth);
  }
  return (a, b) => Number(last.has(a)) - Number(last.has(b)) || (ranks.get(a) ?? -1) - (ranks.get(b) ?? -1);
}

const mayDiscard = ({ operation, traits }: Value): boolean => operation.kind === 'discard' || traits.discards;

/** The values that may discard the pixel, or wait for one that does. */
function afterDiscards(values: readonly Value[]): Set<Value> {
  const late = new Set<Value>();
  for (const value of values)
    if (mayDiscard(value) || operandsOf(value).some((operand) => late.has(operand))) late.add(value);
  return late;
}

/** Derivatives are undefined once a neighbouring pixel is discarded. This gives those that are taken first a variable if they need one. */
function derivativesFirst({ values, results }: Optimised, inlining: Inlining): (items: Value[]) => Value[] {
  if (!values.some(mayDiscard) || !values.some(({ traits }) => traits.derivatives)) return (items) => items;
  const late = afterDiscards(values);
  const endings = values.flatMap(({ operation }) =>
    hasPhis(operation) ? operation.phis.flatMap(({ inputs }) => inputs) : [],
  );
  const discarding = new Set([...late].map(({ block }) => block));
  const waiting = [...late].flatMap((value) => (value.operation.kind === 'discard' ? [] : value.args));
  for (const value of [...waiting, ...endings, ...results].flatMap((each) => inlining.derivativesIn(each)))
    if (!late.has(value) && discarding.has(value.block)) inlining.stand(value);
  const takesOne = (item: Value): boolean =>
    item.traits.derivatives || operandsOf(item).some((operand) => inlining.derivativesIn(operand).length > 0);
  return (items) => {
    const last = items.findLastIndex((item) => !late.has(item) && takesOne(item));
    const isFirst = (item: Value, at: number): boolean => at <= last && !late.has(item);
    return [...items.filter(isFirst), ...items.filter((item, at) => !isFirst(item, at))];
  };
}

/** The statements of each block: in their author's order, and else each just before the first that needs it. */
export function orderStatements(optimised: Optimised, inlining: Inlining): Map<Block, Value[]> {
  const { values } = optimised;
  const reorder = derivativesFirst(optimised, inlining);
  const items = values.filter((value) => inlining.standing.has(value));
  if (values.some(({ statement }) => statement !== undefined)) items.sort(byStatement(values, inlining));
  return new Map([...groupBy(items, ({ block }) => block)].map(([block, list]) => [block, reorder(list)]));
}
