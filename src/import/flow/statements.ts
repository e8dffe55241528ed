import { BOOL } from '../../core/types.ts';
import { numbers } from '../../glsl/constant.ts';
import type { IfStatement, Statement, SwitchStatement } from '../../glsl/syntax/tree.ts';
import { checkExpressible, zeroOf } from './aggregates.ts';
import { evaluate } from './expressions.ts';
import { BROKE, CONTINUED, DISCARDED, RETURNED } from './cells.ts';
import { hasJumped, type Flow } from './flow.ts';
import { labelled } from './labels.ts';
import { merge } from './merge.ts';
import { runLoop } from './loops.ts';
import { operate, or } from './operators.ts';
import { FALSE, scalarOf, TRUE, truthOf, type Value } from './values.ts';
import { shapeOf } from './vectors.ts';

/**
 * Runs an `if`. Where just one arm always jumps, the code after the `if` belongs to the other, and no flag is
 * needed: then this runs `rest` too, and gives true.
 */
export function runIf(
  flow: Flow,
  condition: Value,
  { arms }: Pick<IfStatement, 'arms'>,
  rest: () => void,
): boolean {
  const truth = truthOf(condition);
  if (truth !== undefined) {
    run(flow, arms[truth ? 0 : 1]);
    return false;
  }
  const first = flow.arm(() => run(flow, arms[0]));
  const second = flow.arm(() => run(flow, arms[1]));
  const isLopsided = hasJumped(first) !== hasJumped(second);
  if (isLopsided) flow.resume(hasJumped(first) ? second : first, () => flow.unlessJumped(rest));
  merge(flow, condition, first, second);
  return isLopsided;
}

/** A chain of choices, one for each place that a label marks. An arm runs on into the next unless it jumps. */
function runSwitch(flow: Flow, { selector, body, labels }: SwitchStatement): void {
  const value = evaluate(flow, selector);
  const { scalar } = shapeOf(value);
  const fallback = labels.find((label) => label.value === null)?.at ?? body.length;
  const starts = [...new Set(labels.map(({ at }) => at))].filter((at) => at !== fallback);
  // A variable that one case declares is visible in the later ones.
  for (const statement of body)
    if (statement.kind === 'declare')
      flow.state.set(statement.variable, zeroOf(flow, statement.variable.type));
  const enter = (at: number): void => {
    run(flow, body, at);
    flow.state.set(BROKE, FALSE);
    for (const statement of body) if (statement.kind === 'declare') flow.state.delete(statement.variable);
  };
  const chain = (next: number): void => {
    const start = starts[next];
    if (start === undefined) return enter(fallback);
    flow.next();
    const matches = labels
      .filter(({ at }) => at === start)
      .map((label) => scalarOf(scalar, numbers(scalar, [label.value ?? 0]).parts[0] ?? 0))
      .map((label) => operate(flow, '==', value, label, BOOL))
      .reduce((a, b) => or(flow, a, b));
    flow.fork(
      matches,
      () => enter(start),
      () => chain(next + 1),
    );
  };
  chain(0);
}

export function runSimple(flow: Flow, statement: Exclude<Statement, IfStatement>): void {
  switch (statement.kind) {
    case 'declare': {
      const { variable } = statement;
      flow.token = variable.token;
      checkExpressible(variable.type);
      const value = variable.initial ? evaluate(flow, variable.initial) : zeroOf(flow, variable.type);
      return void flow.state.set(variable, labelled(flow, variable.name, value));
    }
    case 'expression':
      return void evaluate(flow, statement.expression);
    case 'return': {
      const value = statement.value && evaluate(flow, statement.value);
      if (value) flow.state.set(flow.result, value);
      flow.state.set(RETURNED, TRUE);
      return flow.forgetLocals();
    }
    case 'switch':
      return runSwitch(flow, statement);
    case 'loop':
      return runLoop(flow, statement);
    default:
      flow.state.set({ break: BROKE, continue: CONTINUED, discard: DISCARDED }[statement.kind], TRUE);
  }
}

/** Runs statements from `from` on, each only where no jump has passed it over. */
export function run(flow: Flow, statements: readonly Statement[], from = 0): void {
  for (let at = from, statement; (statement = statements[at]); at++) {
    const next = at + 1;
    const rest = (): void => run(flow, statements, next);
    flow.next();
    if (statement.kind !== 'if') runSimple(flow, statement);
    else if (runIf(flow, evaluate(flow, statement.condition), statement, rest)) return;
    if (next < statements.length && truthOf(flow.jumped()) !== false) {
      flow.next();
      return flow.unlessJumped(rest);
    }
  }
}
