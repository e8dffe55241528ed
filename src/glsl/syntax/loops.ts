import { BOOL } from '../../core/types.ts';
import { readAssignment, readExpression } from './expressions.ts';
import { type Reader } from './reader.ts';
import type { Expression, LoopStatement, Statement, Variable } from './tree.ts';
import { assignment, converted } from './typing.ts';
import { readScoped, readSimple, type Setting } from './statements.ts';

/** A loop's condition, up to and with `closing`. It may declare a variable, which is then assigned before each iteration. */
function readCondition(
  reader: Reader,
  closing: string,
  start: Statement[],
): Pick<LoopStatement, 'condition' | 'around'> {
  const { cursor, names } = reader;
  const from = cursor.index - 1;
  let condition: Expression | undefined;
  if (cursor.at('bool') && cursor.at('=', 2)) {
    const token = cursor.peek(1);
    const variable: Variable = { name: token.text, type: BOOL, token, storage: 'local', assigned: false };
    cursor.index += 3;
    const value = readAssignment(reader);
    names.define(token, variable);
    start.push({ kind: 'declare', variable });
    cursor.expect(closing);
    condition = assignment('', { kind: 'variable', variable, type: BOOL, args: [], token }, value, token);
    return { condition, around: [from + 3, cursor.index - 1] };
  }
  if (closing !== ';' || !cursor.at(';')) condition = converted(readExpression(reader), BOOL);
  cursor.expect(closing);
  return { condition, around: [from, cursor.index - 1] };
}

export function readLoop(reader: Reader, keyword: string, setting: Setting): Statement {
  const { cursor } = reader;
  const readBody = (): Statement[] => readScoped(reader, { ...setting, canBreak: true, canContinue: true });
  const start: Statement[] = [];
  const bare = { kind: 'loop', start, step: undefined, testsLast: keyword === 'do' } as const;
  if (keyword === 'do') {
    const body = readBody();
    cursor.expect('while');
    cursor.expect('(');
    const test = readCondition(reader, ')', start);
    cursor.expect(';');
    return { ...bare, ...test, body };
  }
  cursor.expect('(');
  if (keyword === 'while') return { ...bare, ...readCondition(reader, ')', start), body: readBody() };
  start.push(...readSimple(reader));
  const test = readCondition(reader, ';', start);
  const step = cursor.at(')') ? undefined : readExpression(reader);
  cursor.expect(')');
  return { ...bare, ...test, step, body: readBody() };
}
