import { BOOL, isBasic, isScalarOrVector, type GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { componentwise, isWhole, numbers, OPERATORS } from '../../glsl/constant.ts';
import { portsOf, typed, type Builder } from './builder.ts';
import { FALSE, isSame, literalOf, madeBy, TRUE, truthOf, type Value } from './values.ts';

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

const OPPOSITES: Readonly<Record<string, string>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
};

/** Integer arithmetic on literals is exact, and sizes, indices and offsets need its result. That of floats is left to the driver. */
function folded(operator: string, a: Value, b: Value, type: GlslType): Value | undefined {
  const rule = OPERATORS.get(operator);
  if (
    !rule ||
    a.kind !== 'literal' ||
    b.kind !== 'literal' ||
    !isScalarOrVector(type) ||
    !isWhole(type.scalar)
  )
    return undefined;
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
  return folded(operator, a, b, type) ?? builder.apply(dividesWhole ? 'bits.divide' : node, type, inputs);
}

export function negate(builder: Builder, operator: string, x: Value): Value {
  if (x.kind === 'literal' && (!x.label || isWhole(x.type.scalar)))
    return literalOf(
      x.type,
      numbers(
        x.type.scalar,
        x.parts.map((part) => (operator === '~' ? ~part : 0 - part)),
      ).parts,
    );
  return builder.apply(operator === '~' ? 'bits.not' : 'math.negate', x.type, { x });
}

export function not(builder: Builder, x: Value): Value {
  const truth = truthOf(x);
  if (truth !== undefined) return truth ? FALSE : TRUE;
  const negation = madeBy(x, 'logic.not');
  if (negation?.inputs.x && !negation.label) return negation.inputs.x;
  const comparison = madeBy(x, 'logic.compare');
  const operator = String(comparison?.params?.operator);
  // With a NaN, `a < b` and `a >= b` are both false.
  const isExact = comparison?.inputs.a?.type.name !== 'float' || operator === '==' || operator === '!=';
  return comparison && isExact && !comparison.label
    ? builder.apply('logic.compare', BOOL, comparison.inputs, { operator: OPPOSITES[operator] })
    : builder.apply('logic.not', BOOL, { x });
}

function gate(builder: Builder, type: string, decisive: boolean, a: Value, b: Value): Value {
  if (truthOf(a) === decisive || truthOf(b) === !decisive || isSame(a, b)) return a;
  if (truthOf(b) === decisive || truthOf(a) === !decisive) return b;
  return builder.apply(type, BOOL, { a, b });
}

export const or = (builder: Builder, a: Value, b: Value): Value => gate(builder, 'logic.or', true, a, b);

export function and(builder: Builder, a: Value, b: Value): Value {
  const either = Object.values(madeBy(a, 'logic.or')?.inputs ?? {});
  return either.some((each) => isSame(each, b)) ? b : gate(builder, 'logic.and', false, a, b);
}

/** `condition ? a : b` for values that are both at hand, in its simplest form. */
export function choose(builder: Builder, condition: Value, a: Value, b: Value): Value {
  if (b.kind === 'absent' || isSame(a, b)) return a;
  if (a.kind === 'absent') return b;
  if (a.type === BOOL) {
    if (truthOf(a) === true || isSame(a, condition)) return or(builder, condition, b);
    if (truthOf(b) === false || isSame(b, condition)) return and(builder, condition, a);
    if (truthOf(a) === false) return and(builder, not(builder, condition), b);
    if (truthOf(b) === true) return or(builder, not(builder, condition), a);
  }
  return builder.apply('logic.select', a.type, {
    condition,
    ...portsOf(['whenTrue', 'whenFalse'], typed(a, b)),
  });
}
