import { LIMITS } from '../core/limits.ts';
import { INT, isBasic, vectorOf, type GlslType } from '../core/types.ts';
import { commonScalar, OPERATORS, PREFIXES, readNumber } from './constant.ts';
import { overLimit } from './problem.ts';
import type { Expression } from './syntax/tree.ts';
import { placeOf, type Cursor } from './tokens.ts';

function commonType(operands: readonly Expression[]): GlslType {
  return vectorOf(commonScalar(operands.flatMap(({ type }) => (isBasic(type) ? type : []))), 1);
}

/** The expression of an `#if`, which holds only numbers by now. As in C, a truth value is an int. */
export function readCondition(cursor: Cursor): Expression {
  const checkDepth = (depth: number): void => {
    if (depth > LIMITS.glslNesting)
      throw overLimit('This expression nests deeper than', `${LIMITS.glslNesting}`, placeOf(cursor.peek()));
  };

  const unary = (depth: number): Expression => {
    checkDepth(depth);
    const token = cursor.peek();
    if (cursor.take('(')) {
      const inner = conditional(depth + 1);
      cursor.expect(')');
      return inner;
    }
    if (token.kind === 'number') return readNumber(cursor.next());
    if (!PREFIXES.has(token.text)) throw cursor.unexpected('a value');
    const operator = cursor.next().text;
    const value = unary(depth + 1);
    return { kind: 'unary', operator, type: operator === '!' ? INT : value.type, args: [value], token };
  };

  const binary = (above: number, depth: number): Expression => {
    let value = unary(depth);
    for (let found; (found = OPERATORS.get(cursor.peek().text)) && found.precedence > above;) {
      const token = cursor.next();
      const args = [value, binary(found.precedence, depth)];
      const type = found.gives === 'bool' ? INT : found.gives === 'left' ? value.type : commonType(args);
      value = { kind: 'binary', operator: token.text, type, args, token };
    }
    return value;
  };

  const conditional = (depth: number): Expression => {
    const test = binary(0, depth);
    const token = cursor.peek();
    if (!cursor.take('?')) return test;
    const whenTrue = conditional(depth + 1);
    cursor.expect(':');
    const arms = [whenTrue, conditional(depth + 1)];
    return { kind: 'conditional', type: commonType(arms), args: [test, ...arms], token };
  };

  const condition = conditional(0);
  if (!cursor.done) throw cursor.unexpected('an operator');
  return condition;
}
