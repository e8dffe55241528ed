import { BOOL, isBasic, isScalarOrVector, type GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { componentwise, isWhole, numbers, OPERATORS } from '../../glsl/constant.ts';
import { OPPOSITES } from '../../ir/operators.ts';
import { portsOf, typed, type Builder } from './builder.ts';
import {
  FALSE,
  isSame,
  knownOf,
  literalOf,
  madeBy,
  TRUE,
  truthOf,
  type Literal,
  type Value,
} from './values.ts';

const ARITHMETIC: Readonly<Record<string, string>> = {
  '+': 'math.add',
  '-': 'math.subtract',
  '*': 'math.multiply',
  '/': 'math.divide',
  '%': 'bits.remainder',
  '&': 'bits.and',
  '|': 'bits.or',
  '^': 'bits.xor',
  '<<': 'bits.shift-left',
  '>>': 'bits.shift-right',
  '^^': 'logic.xor',
};

/** Integer arithmetic on literals is exact, and sizes, indices and offsets need its result. That of floats is left to the driver. */
function folded(
  operator: string,
  a: Literal | undefined,
  b: Literal | undefined,
  type: GlslType,
): Literal | undefined {
  const rule = OPERATORS.get(operator);
  if (!rule || !a || !b || !isScalarOrVector(type) || !isWhole(type.scalar)) return undefined;
  const operands = [a, b].map((each) => ({ scalar: each.type.scalar, parts: each.parts }));
  const isOpen = (x: number, y: number): boolean => '/%'.includes(operator) && (x < 0 || y <= 0);
  const parts = componentwise(operands, (x, y) => (isOpen(x, y) ? NaN : rule.apply(x, y, type.scalar)));
  return parts.every(Number.isFinite) ? literalOf(type, numbers(type.scalar, parts).parts) : undefined;
}

/** Any binary operator but `&&` and `||`. */
export function operate(builder: Builder, operator: string, a: Value, b: Value, type: GlslType): Value {
  const inputs = portsOf(['a', 'b'], operator === '<<' || operator === '>>' ? [...typed(a), b] : typed(a, b));
  const node = own(ARITHMETIC, operator);
  if (!node)
    return builder.apply(a.type.kind === 'scalar' ? 'logic.compare' : 'logic.same', BOOL, inputs, {
      operator,
    });
  const dividesWhole = operator === '/' && isBasic(type) && isWhole(type.scalar);
  const known = folded(operator, knownOf(a), knownOf(b), type);
  if (known && a.kind === 'literal' && b.kind === 'literal') return known;
  return { ...builder.apply(dividesWhole ? 'bits.divide' : node, type, inputs), known };
}

export function negate(builder: Builder, operator: string, x: Value): Value {
  const given = knownOf(x);
  const parts = given?.parts.map((part) => (operator === '~' ? ~part : 0 - part));
  const known = given && parts && literalOf(given.type, numbers(given.type.scalar, parts).parts);
  if (known && x.kind === 'literal') return known;
  return { ...builder.apply(operator === '~' ? 'bits.not' : 'math.negate', x.type, { x }), known };
}

export function not(builder: Builder, x: Value): Value {
  const truth = truthOf(x);
  if (truth !== undefined) return truth ? FALSE : TRUE;
  const negation = madeBy(x, 'logic.not');
  if (negation?.inputs.x) return negation.inputs.x;
  const comparison = madeBy(x, 'logic.compare');
  const operator = String(comparison?.params?.operator);
  // With a NaN, `a < b` and `a >= b` are both false.
  const isExact = comparison?.inputs.a?.type.name !== 'float' || operator === '==' || operator === '!=';
  return comparison && isExact
    ? builder.apply('logic.compare', BOOL, comparison.inputs, { operator: OPPOSITES[operator] })
    : builder.apply('logic.not', BOOL, { x });
}

/** For the flags that stand for jumps. No author wrote it, so it is a part of no statement. */
function gate(builder: Builder, type: string, decisive: boolean, a: Value, b: Value): Value {
  if (truthOf(a) === decisive || truthOf(b) === !decisive || isSame(a, b)) return a;
  if (truthOf(b) === decisive || truthOf(a) === !decisive) return b;
  return builder.during(undefined, () => builder.apply(type, BOOL, { a, b }));
}

export const or = (builder: Builder, a: Value, b: Value): Value => gate(builder, 'logic.or', true, a, b);

function and(builder: Builder, a: Value, b: Value): Value {
  const either = Object.values(madeBy(a, 'logic.or')?.inputs ?? {});
  return either.some((each) => isSame(each, b)) ? b : gate(builder, 'logic.and', false, a, b);
}

/** `condition ? a : b`, or with `ifStatement` the same as one variable of an `if`. */
export function select(builder: Builder, condition: Value, a: Value, b: Value, ifStatement = false): Value {
  const inputs = { condition, ...portsOf(['whenTrue', 'whenFalse'], typed(a, b)) };
  return builder.apply('logic.select', a.type, inputs, ifStatement ? { ifStatement } : undefined);
}

/** The same for a flag, in its simplest form. */
export function chooseFlag(builder: Builder, condition: Value, a: Value, b: Value): Value {
  if (truthOf(a) === true || isSame(a, condition)) return or(builder, condition, b);
  if (truthOf(b) === false || isSame(b, condition)) return and(builder, condition, a);
  if (truthOf(a) === false) return and(builder, not(builder, condition), b);
  if (truthOf(b) === true) return or(builder, not(builder, condition), a);
  return select(builder, condition, a, b, true);
}
