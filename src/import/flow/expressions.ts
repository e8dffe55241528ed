import { BOOL } from '../../core/types.ts';
import { effectsOf, variablesBehind } from '../../glsl/syntax/effects.ts';
import type { Expression, Variable } from '../../glsl/syntax/tree.ts';
import { operand, VOID } from '../../glsl/syntax/typing.ts';
import { construct, elementAt, partOf } from './aggregates.ts';
import { callBuiltIn, codeForCall } from './built-ins.ts';
import { callRoutine } from './calls.ts';
import type { Flow } from './flow.ts';
import { labelled } from './labels.ts';
import { locate, memberPosition } from './lvalues.ts';
import { negate, not, operate, select } from './operators.ts';
import { warnOfOrder } from './order.ts';
import { absent, FALSE, literalOf, outputOf, TRUE, truthOf, type Value } from './values.ts';
import { pick, positionsOf, shapeOf } from './vectors.ts';

export function readVariable(flow: Flow, variable: Variable): Value {
  if (flow.state.has(variable) || variable.storage === 'local') return flow.get(variable);
  const { context, constants } = flow;
  const { initial } = variable;
  const isUnknown = (each: Variable): boolean =>
    each.storage === 'global' && !context.isThreaded(each) && !constants.has(each);
  let value = constants.get(variable) ?? context.program.sources.get(variable);
  const compute = (): Value => {
    if (!initial) return flow.get(variable);
    for (const each of variablesBehind(initial, isUnknown)) readVariable(flow, each);
    return labelled(flow, variable.name, evaluate(flow, initial));
  };
  // Statement 0 stands before all others.
  value ??= flow.inside(flow.root, () => flow.during(0, compute));
  constants.set(variable, value);
  return value;
}

/** Operands from left to right. */
function evaluateAll(flow: Flow, operands: readonly Expression[]): Value[] {
  return operands.map((each, at) => {
    const { writes } = flow;
    const value = evaluate(flow, each);
    if (at > 0 && flow.writes > writes) warnOfOrder(flow, operands.slice(0, at), each, 'before');
    return value;
  });
}

/** A choice of which only the chosen side takes effect. */
function lazily(
  flow: Flow,
  expression: Expression,
  condition: Value,
  sides: readonly (Expression | Value)[],
): Value {
  const valueAt = (at: number): Value => {
    const side = sides[at] ?? FALSE;
    return 'token' in side ? evaluate(flow, side) : side;
  };
  const { writes, discards } = effectsOf(sides.filter((side) => 'token' in side));
  const truth = truthOf(condition);
  if (truth !== undefined) return valueAt(truth ? 0 : 1);
  // The code that comes out evaluates only the chosen side, as this did.
  if (writes.size === 0 && !discards && expression.type !== VOID) {
    if (expression.kind !== 'binary') return select(flow, condition, valueAt(0), valueAt(1));
    const isAnd = expression.operator === '&&';
    return flow.apply(isAnd ? 'logic.and' : 'logic.or', BOOL, { a: condition, b: valueAt(isAnd ? 0 : 1) });
  }
  const cell = flow.cell('result', expression.type);
  const run = (at: number) => (): void => {
    const value = valueAt(at);
    flow.state.set(cell, value);
  };
  flow.fork(condition, run(0), run(1));
  const value = expression.type === VOID ? absent(VOID) : flow.get(cell);
  flow.state.delete(cell);
  if (value.kind === 'output' && value.node.kind === 'branch') value.name = undefined;
  return value;
}

function builtIn(flow: Flow, expression: Expression & { name: string }): Value {
  const { name, type, token } = expression;
  if (name === 'modf') {
    const node = flow.node('math.modf', { x: evaluate(flow, operand(expression, 0)) });
    locate(flow, operand(expression, 1)).write(outputOf(node, 'whole', type));
    return outputOf(node, 'fraction', type);
  }
  const args = evaluateAll(flow, expression.args);
  const value = callBuiltIn(flow, flow.context.unit.stage, name, args, type);
  if (value?.kind === 'output') flow.context.program.builtInCalls.set(value.node, token);
  if (value) return value;
  const code = codeForCall(flow, name, args, type);
  flow.context.program.codeNotes.set(code.node, {
    name,
    token,
    reason: `the library has no node for this call in ${flow.routine.name}()`,
  });
  return code;
}

/** The value of an expression. Its side effects change what the variables hold. */
export function evaluate(flow: Flow, expression: Expression): Value {
  const { type } = expression;
  const valueAt = (at: number): Value => evaluate(flow, operand(expression, at));
  flow.token = expression.token;
  flow.context.spend(expression.token);
  switch (expression.kind) {
    case 'literal':
      return literalOf(shapeOf(absent(type)), [expression.value]);
    case 'variable':
      return readVariable(flow, expression.variable);
    case 'unary':
      return expression.operator === '!'
        ? not(flow, valueAt(0))
        : negate(flow, expression.operator, valueAt(0));
    case 'binary': {
      const { operator } = expression;
      if (operator === '&&') return lazily(flow, expression, valueAt(0), [operand(expression, 1), FALSE]);
      if (operator === '||') return lazily(flow, expression, valueAt(0), [TRUE, operand(expression, 1)]);
      const [a = FALSE, b = FALSE] = evaluateAll(flow, expression.args);
      return operate(flow, operator, a, b, type);
    }
    case 'assign': {
      const lvalue = locate(flow, operand(expression, 0));
      const { writes } = flow;
      const given = valueAt(1);
      if (expression.operator && flow.writes > writes)
        warnOfOrder(flow, [operand(expression, 0)], operand(expression, 1), 'after');
      const before = expression.operator ? lvalue.read() : given;
      const after = expression.operator ? operate(flow, expression.operator, before, given, type) : given;
      lvalue.write(after);
      // What the variable holds now has its label.
      return expression.late ? before : operand(expression, 0).kind === 'variable' ? lvalue.read() : after;
    }
    case 'conditional':
      return lazily(flow, expression, valueAt(0), expression.args.slice(1));
    case 'sequence':
      return expression.args.reduce<Value>((_, each) => evaluate(flow, each), FALSE);
    case 'construct':
      return construct(flow, type, evaluateAll(flow, expression.args));
    case 'index': {
      const [whole = FALSE, index = FALSE] = evaluateAll(flow, expression.args);
      return elementAt(flow, whole, index);
    }
    case 'field':
      return partOf(flow, valueAt(0), memberPosition(expression));
    case 'swizzle':
      return pick(flow, valueAt(0), positionsOf(expression.name), expression.name.charAt(0));
    case 'builtin':
      return builtIn(flow, expression);
    case 'call':
      return callRoutine(flow, expression.callee, expression);
  }
}
