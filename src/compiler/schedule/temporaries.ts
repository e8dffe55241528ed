// A call that writes its arguments stands alone while variables are joined. This puts it back where it is used, and
// does the same for the other variables that only take a value to the next statement.
import { isBasic } from '../../core/types.ts';
import { eachPart, isPure, isSame, mapExpressions, mentions, replacing, writtenBy } from './traverse.ts';
import {
  rootOf,
  variableOf,
  type Assignment,
  type Expression,
  type Statement,
  type Variable,
} from './tree.ts';

/** How often the whole routine names a variable. */
export type Counts = (variable: Variable) => number;

/** Whether only its first operand is always evaluated. */
const isLazy = (expression: Expression): boolean =>
  expression.kind === 'select' ||
  (expression.kind === 'operator' && ['&&', '||'].includes(expression.symbol));

/** Whether a variable is read whenever the expression is evaluated, and before any call with an effect. */
export function comesFirst(expression: Expression, variable: Variable): boolean {
  if (variableOf(expression) === variable) return true;
  const at = expression.args.findIndex((arg) => mentions(arg, variable));
  const [arg, isWritten] = [expression.args[at], writtenBy(expression).includes(variable)];
  return (
    arg !== undefined &&
    !isWritten &&
    !(isLazy(expression) && at > 0) &&
    expression.args.slice(0, at).every(isPure) &&
    comesFirst(arg, variable)
  );
}

/** Whether a variable is read where drivers differ on whether `temporary` has been worked out: outside the calls that write. */
function readsLoosely(expression: Expression, variable: Variable, temporary: Variable): boolean {
  if (expression.kind === 'call' && expression.directions) {
    // Arguments are passed from left to right, so only those after it have its effect.
    const at = expression.args.findIndex((arg) => mentions(arg, temporary));
    const isLoose = (arg: Expression, place: number): boolean =>
      (place < at || !variableOf(arg)) && readsLoosely(arg, variable, temporary);
    return at >= 0 && expression.args.some(isLoose);
  }
  const [first] = expression.args;
  const parts = isLazy(expression) && first && mentions(first, temporary) ? [first] : expression.args;
  return variableOf(expression) === variable || parts.some((arg) => readsLoosely(arg, variable, temporary));
}

/** The `?:`, `&&` or `||` that an author wrote, which became an `if` because a side of it has an effect. */
function asAssignment(statement: Statement | undefined): Assignment | undefined {
  if (statement?.kind !== 'if' || statement.number === undefined) return undefined;
  const [yes, no] = statement.arms.map(([only, other]) =>
    only?.kind === 'assign' && !other && !only.operator ? only : undefined,
  );
  if (!yes || !no || !isSame(yes.target, no.target) || !isBasic(yes.target.type)) return undefined;
  const { condition, node } = statement;
  const { type } = yes.target;
  const is = ({ value }: Assignment, truth: boolean): boolean =>
    value.kind === 'literal' && value.value === truth;
  const value: Expression = is(yes, true)
    ? { kind: 'operator', symbol: '||', type, args: [condition, no.value], node }
    : is(no, false)
      ? { kind: 'operator', symbol: '&&', type, args: [condition, yes.value], node }
      : { kind: 'select', type, args: [condition, yes.value, no.value], node };
  return { ...yes, value, number: statement.number };
}

/** `t = value; next` as one statement. */
function inlined(before: Statement | undefined, next: Statement, counts: Counts): Statement | undefined {
  const choice = before?.number === next.number ? asAssignment(before) : undefined;
  const first = choice ?? before;
  const variable = first?.kind === 'assign' && !first.operator && variableOf(first.target);
  if (!variable || variable.role !== 'local' || next.kind === 'loop') return undefined;
  const { value } = first;
  const isReturned = next.kind === 'return' && variableOf(next.value) === variable;
  if (isReturned && variable.label === undefined) return { ...next, value, node: first.node };
  const user = 'value' in next ? next.value : next.kind === 'if' ? next.condition : undefined;
  if (!user || !variable.temporary || variable.label !== undefined || counts(variable) !== (choice ? 3 : 2))
    return undefined;
  const written: Variable[] = [];
  eachPart(value, (part) => written.push(...writtenBy(part)));
  const target = next.kind === 'assign' && !variableOf(next.target) ? next.target : undefined;
  if (
    !comesFirst(user, variable) ||
    written.some((each) => readsLoosely(user, each, variable) || (target && mentions(target, each)))
  )
    return undefined;
  return mapExpressions(next, (expression) => replacing(expression, variable, value));
}

/** `t = q.xz; turn(t); q.xz = t;` as `turn(q.xz);`. Takes the first and the second from the end of `done`. */
function passedInPlace(done: Statement[], back: Statement, counts: Counts): Statement | undefined {
  const call = done.at(-1);
  const variable = back.kind === 'assign' && variableOf(back.value);
  if (!variable || variable.label !== undefined || (call?.kind !== 'call' && call?.kind !== 'assign'))
    return undefined;
  const written = writtenBy(call.value);
  const root = rootOf(back.target);
  const result = call.kind === 'assign' ? rootOf(call.target) : undefined;
  const isDisturbed = [...written, result].some((each) => each && mentions(back.target, each));
  if (!root || !written.includes(variable) || isDisturbed || !isPure(back.target)) return undefined;
  const copy = done.at(-2);
  const isCopied =
    copy?.kind === 'assign' && variableOf(copy.target) === variable && isSame(copy.value, back.target);
  if (counts(variable) !== (isCopied ? 3 : 2)) return undefined;
  done.length -= isCopied ? 2 : 1;
  return { ...call, value: replacing(call.value, variable, back.target) };
}

/** Puts what it can from the end of `done` into a statement. */
export function withTemporaries(done: Statement[], given: Statement, counts: Counts): Statement {
  let statement = passedInPlace(done, given, counts) ?? given;
  for (let joined; (joined = inlined(done.at(-1), statement, counts)); done.pop()) statement = joined;
  return statement;
}
