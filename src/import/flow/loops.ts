import { BOOL, INT } from '../../core/types.ts';
import { effectsOf, type Effects } from '../../glsl/syntax/effects.ts';
import type { Expression, LoopStatement, Statement } from '../../glsl/syntax/tree.ts';
import { costOf } from './cost.ts';
import { countingOf, type Counting } from './counting.ts';
import { evaluate } from './expressions.ts';
import { BROKE, CONTINUED, DISCARDED, nameAfter, portNamer, RETURNED, type Cell, type Flow } from './flow.ts';
import { or } from './operators.ts';
import { run, runIf, runSimple } from './statements.ts';
import {
  absent,
  FALSE,
  isSame,
  outputOf,
  scalarOf,
  truthOf,
  type Loop,
  type Start,
  type Value,
} from './values.ts';

/** A loop that picks samplers by its counter is written out, if it has no more rounds than this. */
const MOST_UNROLLED = 32;

/** Loops whose tests must not be made once more after a `break`. */
const guarded = new WeakSet<LoopStatement>();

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
 * Runs a round, and gives the condition for the Loop's own `break`. That ends the loop with the values that the round
 * began with, so it can stand for each `if (…) break;` that comes before any of them has changed.
 */
function runRound(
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
      flow.unlessJumped(rest);
      break;
    }
  }
  return finish();
}

function runStep(flow: Flow, { start, step, condition, testsLast }: LoopStatement): void {
  flow.state.set(CONTINUED, FALSE);
  if (testsLast) return flow.unlessJumped(() => run(flow, breakUnless(condition)));
  if (!step) return;
  const { writes, calls } = effectsOf([step]);
  const isOwn = (cell: Cell): boolean =>
    start.some((each) => each.kind === 'declare' && each.variable === cell);
  // What ends with the loop may as well take one step too many.
  if (calls.size === 0 && [...writes].every(isOwn)) evaluate(flow, step);
  else flow.unlessJumped(() => evaluate(flow, step));
}

function unroll(flow: Flow, { body }: LoopStatement, { counter, at }: Counting, rounds: number): void {
  for (let round = 0; round < rounds; round++) {
    flow.unlessJumped(() => {
      flow.state.set(counter, at(scalarOf('int', round)));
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
  const written = [...effects.writes].filter((each) => flow.state.has(each) && each !== counting?.counter);
  const cells: Cell[] = [...written, ...(effects.discards ? [DISCARDED] : [])];
  const start: Start = { kind: 'start', region: { nodes: [] } };
  const begin = (cell: Cell): readonly [Cell, Value & { port: string }] => [
    cell,
    { ...outputOf(start, names.claim(cell.name), cell.type), name: cell.name },
  ];
  const began = new Map(cells.map(begin));
  let until: Value = FALSE;
  let isSound = true;

  const round = flow.resume({ region: start.region, state: new Map([...flow.state, ...began]) }, () => {
    flow.state.set(flow.result, absent(flow.result.type));
    const discarded = counting ? FALSE : flow.get(DISCARDED);
    if (counting) {
      const counter = counting.at(outputOf(start, 'index', INT));
      nameAfter(counting.counter, counter);
      flow.state.set(counting.counter, counter);
    }
    const test = counting || statement.testsLast ? [] : breakUnless(statement.condition);
    const isUntouched = (): boolean =>
      !guarded.has(statement) &&
      [...began].every(([cell, value]) => isSame(value, flow.state.get(cell) ?? value));
    const ending = runRound(flow, [...test, ...statement.body], isUntouched);
    if (counting) flow.state.set(CONTINUED, FALSE);
    else runStep(flow, statement);
    const flags = [BROKE, RETURNED].filter((cell) => truthOf(flow.get(cell)) !== false).map(begin);
    const results = flow.state.get(flow.result)?.kind === 'absent' ? [] : [begin(flow.result)];
    for (const [cell, value] of [...flags, ...results]) began.set(cell, value);
    isSound = !ending.risky || flags.length === 0;
    until = [discarded, ...flags.map(([, value]) => value), ending.until].reduce((a, b) => or(flow, a, b));
  });
  if (!isSound) return false;

  const changes = [...began].flatMap(([cell, value]) => {
    const next = round.state.get(cell) ?? value;
    return [
      { cell, port: value.port, first: flow.state.get(cell) ?? FALSE, next, isKept: isSame(next, value) },
    ];
  });
  const carried = new Map(changes.map(({ port, first, next }) => [port, { first, next }]));
  const count = counting?.count;
  const loop = flow.add<Loop>({
    kind: 'loop',
    region: flow.region,
    body: start.region,
    start,
    count,
    until,
    carried,
  });
  start.loop = loop;
  for (const { cell, port, isKept } of changes)
    if (cell !== BROKE && !isKept)
      flow.state.set(cell, { ...outputOf(loop, port, cell.type), name: cell.name });
  return true;
}

export function runLoop(flow: Flow, statement: LoopStatement): void {
  run(flow, statement.start);
  const effects = effectsOf([statement.condition, statement.step, ...statement.body]);
  const counting = countingOf(flow, statement);
  const [rounds = Infinity] = counting?.count.kind === 'literal' ? counting.count.parts : [];
  if (counting && effects.indexesSamplers && rounds <= MOST_UNROLLED)
    return unroll(flow, statement, counting, rounds);
  if (addLoop(flow, statement, counting, effects)) return;
  guarded.add(statement);
  addLoop(flow, statement, counting, effects);
}
