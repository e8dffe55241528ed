import { quote } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import type { BasicType, ScalarKind } from '../core/types.ts';
import {
  BUILTINS,
  commonScalar,
  componentwise,
  isWhole,
  literal,
  numbers,
  OPERATORS,
  PREFIXES,
  withScalar,
  type Constant,
  type Numbers,
} from './constant.ts';
import { overLimit, type Problem } from './problem.ts';
import { placeOf, problemAt, type Cursor, type Token } from './tokens.ts';
import { builtInType } from './type-names.ts';

function cannotEvaluate(at: Token): Problem {
  const message = `The value of ${quote(at.text)} cannot be worked out here.`;
  return problemAt(at, 'not-constant', message, 'Write the number itself.');
}

function asNumbers(value: Constant, at: Token): Numbers {
  if ('elements' in value) throw cannotEvaluate(at);
  return value;
}

function construct(type: BasicType, operands: readonly Numbers[], at: Token): Numbers {
  const parts = operands.flatMap((operand) => operand.parts);
  if (type.kind === 'matrix' || (parts.length !== 1 && parts.length < type.size)) throw cannotEvaluate(at);
  const filled = Array.from({ length: type.size }, (_, index) => parts[parts.length === 1 ? 0 : index] ?? 0);
  return numbers(type.scalar, filled);
}

function swizzle({ scalar, parts }: Numbers, field: Token): Numbers {
  const picked = [...field.text].map((letter) => parts['xyzwrgbastpq'.indexOf(letter) % 4]);
  if (picked.length > 4 || !picked.every((part) => part !== undefined)) throw cannotEvaluate(field);
  return { scalar, parts: picked };
}

/** Works out a constant expression that fills the cursor. `valueOf` gives what a name stands for. */
export function evaluate(cursor: Cursor, valueOf: (name: Token) => Constant): Constant {
  let depth = 0;
  /** Above 0 in an operand that `&&`, `||` or `?:` passes over, where `1 / 0` does no harm. */
  let unused = 0;

  const nested = (read: () => Constant, isUsed = true): Constant => {
    if (++depth > LIMITS.glslNesting)
      throw overLimit('This expression nests deeper than', `${LIMITS.glslNesting}`, placeOf(cursor.peek()));
    unused += Number(!isUsed);
    const value = read();
    unused -= Number(!isUsed);
    depth--;
    return value;
  };

  const checked = (scalar: ScalarKind, parts: number[], at: Token): Numbers => {
    if (unused > 0 || parts.every(Number.isFinite)) return numbers(scalar, parts);
    const cause = '/%'.includes(at.text) ? 'divides by zero' : 'has no defined result';
    throw problemAt(at, 'not-constant', `This ${quote(at.text)} ${cause}.`);
  };

  const list = (closing: string): Constant[] => {
    const items: Constant[] = [];
    do items.push(nested(conditional));
    while (cursor.take(',') && !cursor.at(closing));
    cursor.expect(closing);
    return items;
  };

  const call = (name: Token): Constant => {
    const type = builtInType(name.text);
    const builtin = BUILTINS.get(name.text);
    if (!type && !builtin) throw cannotEvaluate(name);
    const isArray = cursor.at('[');
    while (cursor.take('[')) if (!cursor.take(']')) list(']');
    cursor.expect('(');
    if (isArray && type) return withScalar(type.scalar, { elements: list(')') });
    const operands = list(')').map((operand) => asNumbers(operand, name));
    if (type) return construct(type, operands, name);
    if (builtin?.apply.length !== operands.length) throw cannotEvaluate(name);
    const scalar = commonScalar(operands);
    // Compilers differ on which overload takes a uint and a negative int.
    if (scalar === 'uint' && operands.some(({ parts }) => parts.some((part) => part < 0)))
      throw cannotEvaluate(name);
    const gives = isWhole(scalar) && !builtin.takesIntegers ? 'float' : scalar;
    return checked(gives, componentwise(operands, builtin.apply), name);
  };

  const primary = (): Constant => {
    if (cursor.take('{')) return { elements: list('}') };
    if (cursor.take('(')) {
      const value = nested(conditional);
      cursor.expect(')');
      return value;
    }
    if (cursor.peek().kind !== 'word' && cursor.peek().kind !== 'number') throw cursor.unexpected('a value');
    const token = cursor.next();
    if (token.kind === 'number') {
      const value = literal(token.text);
      if (value) return value;
      const cause = /^[1-9]\d*u?$/i.test(token.text)
        ? 'is over the limit of 32 bits'
        : 'is not a GLSL number';
      throw problemAt(token, 'bad-number', `${quote(token.text)} ${cause}.`);
    }
    if (token.text === 'true' || token.text === 'false')
      return numbers('bool', [Number(token.text === 'true')]);
    return cursor.at('(') || builtInType(token.text) ? call(token) : valueOf(token);
  };

  const unary = (): Constant => {
    const first = cursor.peek();
    const prefix = PREFIXES.get(first.text);
    if (prefix) {
      cursor.next();
      const { scalar, parts } = asNumbers(nested(unary), first);
      return numbers(first.text === '!' ? 'bool' : scalar === 'bool' ? 'int' : scalar, parts.map(prefix));
    }
    let value = primary();
    while (cursor.at('.') || cursor.at('[')) {
      const whole = value;
      const items =
        'elements' in whole ? whole.elements : whole.parts.map((part) => numbers(whole.scalar, [part]));
      if (cursor.next().text === '[') {
        const item = items[asNumbers(nested(conditional), first).parts[0] ?? -1];
        cursor.expect(']');
        if (!item)
          throw problemAt(first, 'not-constant', `The index into ${quote(first.text)} is out of range.`);
        value = item;
      } else if (cursor.take('length')) {
        cursor.expect('(');
        cursor.expect(')');
        value = numbers('int', [items.length]);
      } else {
        value = swizzle(asNumbers(whole, first), cursor.next());
      }
    }
    return value;
  };

  const binary = (above: number): Constant => {
    let value = unary();
    for (let operator; (operator = OPERATORS.get(cursor.peek().text)) && operator.precedence > above;) {
      const { precedence, apply, gives } = operator;
      const symbol = cursor.next();
      const left = asNumbers(value, symbol);
      const isDecided = symbol.text === (left.parts[0] ? '||' : '&&');
      const right = asNumbers(
        nested(() => binary(precedence), !isDecided),
        symbol,
      );
      const scalar = gives === 'left' ? commonScalar([left]) : commonScalar([left, right]);
      const operands = [left, right].map(({ parts }) => numbers(scalar, parts));
      const parts = componentwise(operands, (a, b) => apply(a, b, scalar));
      if (gives === 'bool' && parts.length > 1) throw cannotEvaluate(symbol);
      value = checked(gives === 'bool' ? 'bool' : scalar, parts, symbol);
    }
    return value;
  };

  const conditional = (): Constant => {
    const value = binary(0);
    if (!cursor.at('?')) return value;
    const holds = asNumbers(value, cursor.next()).parts[0] !== 0;
    const yes = nested(conditional, holds);
    cursor.expect(':');
    const no = nested(conditional, !holds);
    const chosen = holds ? yes : no;
    const differ = 'parts' in yes && 'parts' in no && yes.scalar !== no.scalar;
    return differ ? withScalar(commonScalar([yes, no]), chosen) : chosen;
  };

  const value = conditional();
  if (!cursor.done) throw cursor.unexpected('an operator');
  return value;
}

/** The number in the value of a size, a label or a layout qualifier, which starts at `first`. */
export function integerIn(value: Constant, first: Token): number {
  const [number, second] = 'parts' in value && isWhole(value.scalar) ? value.parts : [];
  if (number !== undefined && second === undefined) return number;
  throw problemAt(first, 'not-integer', 'This must be an int or a uint, such as 4.');
}
