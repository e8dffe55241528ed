import { quote, warning } from '../../core/diagnostics.ts';
import { placeOf } from '../../glsl/tokens.ts';
import { effectsOf } from '../../glsl/syntax/effects.ts';
import type { Expression } from '../../glsl/syntax/tree.ts';
import type { Flow } from './flow.ts';

/** The reads that a driver may put off until their value is needed. Calls and assignments happen where they stand. */
function looseReads(expression: Expression): Expression[] {
  if (expression.kind === 'variable') return [expression];
  return expression.kind === 'call' || expression.kind === 'assign'
    ? []
    : expression.args.flatMap(looseReads);
}

/** Warns where a later operand writes what an earlier one reads, because drivers differ there. `choice` is what the graph does. */
export function warnOfOrder(
  flow: Flow,
  earlier: readonly Expression[],
  later: Expression,
  choice: 'before' | 'after',
): void {
  const { writes } = effectsOf([later]);
  const read = earlier
    .flatMap(looseReads)
    .find((each) => each.kind === 'variable' && writes.has(each.variable));
  if (read?.kind !== 'variable') return;
  const message = `${quote(read.variable.name)} changes later in this expression, and drivers differ on which value is read here.`;
  const hint = `The graph reads the one from ${choice} the change.`;
  flow.context.program.report.add(warning('evaluation-order', message, placeOf(read.token), hint));
}
