import { declarator } from '../../core/types.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import { INDENT } from '../../layout/declare.ts';
import type { Routine } from '../schedule/tree.ts';
import type { Line } from './line.ts';
import { StatementWriter, type WriteContext } from './statements.ts';
import { WIDTH } from './wrap.ts';

/** `callee` is absent for `main`. */
export function functionLines(routine: Routine, context: WriteContext, callee?: FunctionBody): Line[] {
  const returns = callee && !callee.returnsNothing ? callee.results[0]?.type.name : 'void';
  const parameters = routine.parameters.map(
    ({ variable, direction }) =>
      `${direction === 'in' ? '' : `${direction} `}${declarator(variable.type, variable.name)}`,
  );
  const writer = new StatementWriter(context, routine.equalNodes);
  const opening = `${returns} ${callee ? context.functionName(callee) : 'main'}(`;
  const head = `${opening}${parameters.join(', ')}) {`;
  const apart = parameters.map((text, at) => INDENT + text + (at < parameters.length - 1 ? ',' : ''));
  for (const text of head.length <= WIDTH ? [head] : [opening, ...apart, ') {']) writer.lines.push({ text });
  writer.block(routine.body, INDENT);
  writer.lines.push({ text: '}' });
  return writer.lines;
}
