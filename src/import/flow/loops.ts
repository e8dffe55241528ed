import { BOOL, INT } from '../../core/types.ts';
import { effectsOf, type Effects } from '../../glsl/syntax/effects.ts';
import type { Expression, LoopStatement, Statement } from '../../glsl/syntax/tree.ts';
import { costOf } from './cost.ts';
import { countingOf, countsFromZero, valuesOf, type Counting } from './counting.ts';
import { evaluate } from './expressions.ts';
import { BROKE, CONTINUED, DISCARDED, portNamer, RETURNED, type Cell } from './cells.ts';
import type { Flow } from './flow.ts';
import { not, or } from './operators.ts';
import { run, runIf, runSimple } from './statements.ts';
import { FALSE, isSame, outputOf, scalarOf, truthOf, type Loop, type Start, type Value } from './values.ts';

/** A loop that picks samplers by its counter is written out, if it has no more iterations than this. */
const MOST_UNROLLED = 32;

/** Loops whose tests must not be made once more after a `break`. */
const guarded = new WeakSet<LoopStatement>();

function returnsValue(statements: readonly Statement[]): boolean {
  return statements.some((each) => {
    if (each.kind === 'return') return each.value !== undefined;
    return each.kind === 'if' ? each.arms.some(returnsValue) : 'body' in each && returnsValue(each.body);
  });
}

function breakUnless(condition: Expression | undefined): Statement[] {
  if (!condition) return [];
  const negated: Expression = {
    kind: 'unary',
    operator: '!',
    type: BOOL,
    args: [condition],
    token: condition.token,
  };
  return [{ kind: 'if', condition: negated, arms: [[{ kind: 'break' }], []] }];
}

/**
 * Runs an iteration, and gives the condition for the Loop's own `break`. That ends the loop with the values that the iteration
 * began with, so it can stand for each `if (…) break;` that comes before any of them has changed.
 */
function runIteration(
  flow: Flow,
  statements: readonly Statement[],
  isUntouched: () => boolean,
): { until: Value; risky: boolean } {
  let until: Value = FALSE;
  let tested = 0;
  const finish = (): { until: Value; risky: boolean } => ({
    until,
    risky: costOf(flow.region.nodes.slice(0, tested)).risky,
  });
  for (const [at, statement] of statements.entries()) {
    const rest = (): void => run(flow, statements, at + 1);
    flow.next();
    if (statement.kind === 'if') {
      const condition = evaluate(flow, statement.condition);
      const onlyBreaks = statement.arms[0][0]?.kind === 'break' && statement.arms[1].length === 0;
      const { risky, derivatives } = costOf(onlyBreaks ? flow.region.nodes.slice(tested) : []);
      // A second test is worked out even where the first has ended the loop, and what no test needs is put off until after them.
      const isSafe = (until === FALSE || !risky) && (at === 0 || !derivatives);
      if (onlyBreaks && isSafe && isUntouched()) {
        until = or(flow, until, condition);
        tested = flow.region.nodes.length;
        continue;
      }
      if (runIf(flow, condition, statement, rest)) break;
    } else runSimple(flow, statement);
    if (truthOf(flow.jumped()) !== false) {
      flow.next();
      flow.unlessJumped(rest);
      break;
    }
  }
  return finish();
}

/** It runs as a part of the loop's own statement, which tells the compiler that it stood in the head. */
function runStep(flow: Flow, { start, step, condition, testsLast }: LoopStatement): void {
  flow.state.set(CONTINUED, FALSE);
  if (testsLast && condition)
    return flow.unlessJumped(() => flow.state.set(BROKE, not(flow, evaluate(flow, condition))));
  if (!step) return;
  const { writes, calls } = effectsOf([step]);
  const isOwn = (cell: Cell): boolean =>
    start.some((each) => each.kind === 'declare' && each.variable === cell);
  // What ends with the loop may as well take one step too many.
  if (calls.size === 0 && [...writes].every(isOwn)) evaluate(flow, step);
  else flow.unlessJumped(() => evaluate(flow, step));
}

function unroll(flow: Flow, { body }: LoopStatement, counter: Cell, values: readonly number[]): void {
  for (const value of values) {
    flow.next();
    flow.unlessJumped(() => {
      flow.state.set(counter, scalarOf('int', value));
      run(flow, body);
      flow.state.set(CONTINUED, FALSE);
    });
  }
  flow.state.set(BROKE, FALSE);
}

/** Adds the Loop node. Gives false, and adds nothing, if the loop turns out to need its tests guarded. */
function addLoop(
  flow: Flow,
  statement: LoopStatement,
  counting: Counting | undefined,
  effects: Effects,
): boolean {
  const names = portNamer();
  const writes: ReadonlySet<Cell> = effects.writes;
  const written = [...flow.state.keys()].filter((cell) => writes.has(cell) && cell !== counting?.counter);
  const cells: Cell[] = [
    ...written,
    ...(effects.discards ? [DISCARDED] : []),
    ...(returnsValue(statement.body) ? [flow.result] : []),
  ];
  const count = counting && evaluate(flow, counting.end);
  const number = flow.statement;
  const start: Start = { kind: 'start', region: { nodes: [] } };
  const begin = (cell: Cell): readonly [Cell, Value & { port: string }] => [
    cell,
    {
      ...outputOf(start, names.claim(flow.context.labelOf(cell)), cell.type),
      name: flow.context.labelOf(cell),
    },
  ];
  const began = new Map(cells.map(begin));
  let until: Value = FALSE;
  let isValid = true;

  const iteration = flow.resume({ region: start.region, state: new Map([...flow.state, ...began]) }, () => {
    const discarded = counting ? FALSE : flow.get(DISCARDED);
    if (counting)
      flow.state.set(counting.counter, { ...outputOf(start, 'index', INT), name: counting.counter.name });
    const test = counting || statement.testsLast ? [] : breakUnless(statement.condition);
    const isUntouched = (): boolean =>
      !guarded.has(statement) &&
      [...began].every(([cell, value]) => isSame(value, flow.state.get(cell) ?? value));
    const ending = runIteration(flow, [...test, ...statement.body], isUntouched);
    if (counting) flow.state.set(CONTINUED, FALSE);
    else flow.during(number, () => runStep(flow, statement));
    const flags = [BROKE, RETURNED].filter((cell) => truthOf(flow.get(cell)) !== false).map(begin);
    for (const [cell, value] of flags) began.set(cell, value);
    isValid = !ending.risky || flags.length === 0;
    until = [discarded, ...flags.map(([, value]) => value), ending.until].reduce((a, b) => or(flow, a, b));
  });
  if (!isValid) return false;

  const changes = [...began].flatMap(([cell, value]) => {
    const next = iteration.state.get(cell) ?? value;
    return [
      { cell, port: value.port, first: flow.state.get(cell) ?? FALSE, next, isKept: isSame(next, value) },
    ];
  });
  const carried = new Map(changes.map(({ port, first, next }) => [port, { first, next }]));
  const loop = flow.add<Loop>({
    kind: 'loop',
    region: flow.region,
    body: start.region,
    start,
    count,
    counter: counting?.counter.name,
    until,
    carried,
  });
  start.loop = loop;
  for (const { cell, port, isKept } of changes)
    if (cell !== BROKE && !isKept)
      flow.state.set(cell, { ...outputOf(loop, port, cell.type), name: flow.context.labelOf(cell) });
  return true;
}

export function runLoop(flow: Flow, statement: LoopStatement): void {
  run(flow, statement.start);
  flow.next();
  const effects = effectsOf([statement.condition, statement.step, ...statement.body]);
  const found = countingOf(flow, statement);
  const values = found && effects.indexesSamplers && valuesOf(flow, found, MOST_UNROLLED);
  if (values) return unroll(flow, statement, found.counter, values);
  const counting = found && countsFromZero(found) ? found : undefined;
  if (addLoop(flow, statement, counting, effects)) return;
  guarded.add(statement);
  addLoop(flow, statement, counting, effects);
}
