import { NONE } from '../../core/lists.ts';
import { rootOf, type Expression, type Statement, type Statements, type Variable } from './tree.ts';

/** The expressions of a statement itself, without those of the statements inside it. */
export function expressionsOf(statement: Statement): readonly Expression[] {
  if (statement.kind === 'assign') return [statement.target, statement.value];
  const only =
    'value' in statement ? statement.value : 'condition' in statement ? statement.condition : undefined;
  return only ? [only] : NONE;
}

export function blocksOf(statement: Statement): readonly Statements[] {
  if (statement.kind === 'loop') return [statement.start, statement.body, statement.step];
  return statement.kind === 'if' ? statement.arms : NONE;
}

/** Visits an expression and then its parts. */
export function eachPart(expression: Expression, visit: (part: Expression) => void): void {
  visit(expression);
  for (const arg of expression.args) eachPart(arg, visit);
}

export function somePart(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || expression.args.some((arg) => somePart(arg, test));
}

/** Visits statements in the order in which they are written, each before those inside it. */
export function eachStatement(statements: Statements, visit: (statement: Statement) => void): void {
  for (const statement of statements) {
    visit(statement);
    for (const block of blocksOf(statement)) eachStatement(block, visit);
  }
}

export function eachExpression(statements: Statements, visit: (part: Expression) => void): void {
  eachStatement(statements, (statement) => {
    for (const expression of expressionsOf(statement)) eachPart(expression, visit);
  });
}

/** How often each variable is named in some statements, whether it is read or written. */
export function mentionsIn(statements: Statements): Map<Variable, number> {
  const counts = new Map<Variable, number>();
  eachExpression(statements, (part) => {
    if (part.kind === 'variable') counts.set(part.variable, (counts.get(part.variable) ?? 0) + 1);
  });
  return counts;
}

export function mentions(expression: Expression, variable: Variable): boolean {
  return somePart(expression, (part) => part.kind === 'variable' && part.variable === variable);
}

/** The variables that one operation writes, wholly or in part. */
export function writtenBy(part: Expression): Variable[] {
  if (part.kind === 'increment') return part.args.flatMap((arg) => rootOf(arg) ?? []);
  const directions = part.kind === 'call' ? part.directions : undefined;
  return directions ? part.args.flatMap((arg, at) => (directions[at] !== 'in' && rootOf(arg)) || []) : [];
}

export function isPure(expression: Expression): boolean {
  return !somePart(
    expression,
    (part) =>
      part.kind === 'increment' || (part.kind === 'call' && (part.effects || part.directions !== undefined)),
  );
}

/** Numbers that are written out. */
export function isWritten({ kind, args }: Expression): boolean {
  return kind === 'literal' || (kind === 'construct' && args.every(isWritten));
}

/** Whether it costs nothing to repeat. */
export function isTrivial(expression: Expression): boolean {
  return expression.kind === 'variable' || expression.kind === 'global' || isWritten(expression);
}

export function replacing(expression: Expression, variable: Variable, by: Expression): Expression {
  return mapParts(expression, (part) => (part.kind === 'variable' && part.variable === variable ? by : part));
}

export function isSame(a: Expression, b: Expression): boolean {
  const detail = (each: Expression): unknown =>
    each.kind === 'literal'
      ? each.value
      : each.kind === 'variable'
        ? each.variable
        : 'name' in each
          ? each.name
          : 'symbol' in each
            ? each.symbol
            : each.kind === 'call' && each.callee;
  return (
    a.kind === b.kind &&
    a.type.name === b.type.name &&
    detail(a) === detail(b) &&
    a.args.length === b.args.length &&
    a.args.every((arg, at) => b.args[at] !== undefined && isSame(arg, b.args[at]))
  );
}

/** Whether the code after some statements is never reached from them. */
export function endsInJump(statements: Statements): boolean {
  const last = statements.at(-1);
  if (last?.kind === 'if') return last.arms.every(endsInJump);
  return last !== undefined && ['break', 'continue', 'return'].includes(last.kind);
}

/** An expression with each of its parts changed, the innermost first. */
export function mapParts(expression: Expression, change: (part: Expression) => Expression): Expression {
  if (expression.args.length === 0) return change(expression);
  const args = expression.args.map((arg) => mapParts(arg, change));
  return change(args.every((arg, at) => arg === expression.args[at]) ? expression : { ...expression, args });
}

/** A statement with each of its own expressions changed. */
export function mapExpressions(
  statement: Statement,
  change: (expression: Expression) => Expression,
): Statement {
  if (statement.kind === 'assign')
    return { ...statement, target: change(statement.target), value: change(statement.value) };
  if ('value' in statement && statement.value) return { ...statement, value: change(statement.value) };
  if ('condition' in statement && statement.condition)
    return { ...statement, condition: change(statement.condition) };
  return statement;
}

/** A statement with the arms or the body inside it changed. */
export function mapBlocks(statement: Statement, change: (block: Statements) => Statements): Statement {
  if (statement.kind === 'loop') return { ...statement, body: change(statement.body) };
  if (statement.kind !== 'if') return statement;
  return { ...statement, arms: [change(statement.arms[0]), change(statement.arms[1])] };
}

/** Changes every statement into any number of them, the innermost first. */
export function rewrite(
  statements: Statements,
  change: (statement: Statement) => Statement | Statements,
): Statements {
  return statements.flatMap((statement) => {
    const inner = mapBlocks(statement, (block) => rewrite(block, change));
    return change(inner.kind === 'loop' ? { ...inner, step: rewrite(inner.step, change) } : inner);
  });
}
