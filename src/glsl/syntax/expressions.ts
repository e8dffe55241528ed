import { aType, BOOL, isBasic, vectorOf, type GlslType } from '../../core/types.ts';
import { OPERATORS } from '../constant.ts';
import { integerOf } from '../evaluate.ts';
import { problemAt, type Token } from '../tokens.ts';
import { number, readIndex, readPrimary, readSelection, sized } from './operands.ts';
import { CHAINED, type Reader } from './reader.ts';
import type { Expression } from './tree.ts';
import * as typing from './typing.ts';

const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;

/** Notes that an expression is the tokens from `from` up to the cursor. */
function placed(reader: Reader, from: number, expression: Expression): Expression {
  const { offset, index } = reader.cursor;
  expression.range = { from: offset + from, to: offset + index };
  expression.height = expression.args.reduce((most, { height = 0 }) => Math.max(most, height + 1), 0);
  // A size is only evaluated, which does not recurse along a chain of operators.
  if (reader.purpose !== 'layout') reader.checkDepth(expression.height * CHAINED);
  return expression;
}

/** Reads a size or a label. */
export function readInteger(reader: Reader): number {
  const first = reader.cursor.peek();
  const expression = readAssignment(reader);
  reader.unit.integers.push(expression);
  return integerOf(expression, first, reader.purpose !== 'code');
}

function increment(target: Expression, token: Token): Expression {
  const one = number(vectorOf(isBasic(target.type) ? target.type.scalar : 'int', 1), 1, token);
  return typing.assignment(token.text.charAt(0), target, one, token);
}

function readUnary(reader: Reader): Expression {
  const { cursor } = reader;
  const [first, from] = [cursor.peek(), cursor.index];
  if (/^(\+\+?|--?|[!~])$/.test(first.text)) {
    cursor.next();
    const value = reader.nested(() => readUnary(reader));
    return placed(
      reader,
      from,
      first.text.length === 2 ? increment(value, first) : typing.unary(first.text, value, first),
    );
  }
  let value = readPrimary(reader);
  for (let steps = 0; ; reader.checkDepth(++steps)) {
    placed(reader, from, value);
    const token = cursor.peek();
    if (cursor.take('.')) value = readSelection(reader, value);
    else if (cursor.take('[')) value = readIndex(reader, value, token);
    else if (cursor.take('++') || cursor.take('--'))
      value = Object.assign(increment(value, token), { late: true });
    else return value;
  }
}

function readBinary(reader: Reader, above: number): Expression {
  const { cursor } = reader;
  const from = cursor.index;
  let value = readUnary(reader);
  for (let operator; (operator = OPERATORS.get(cursor.peek().text)) && operator.precedence > above;) {
    const token = cursor.next();
    value = placed(
      reader,
      from,
      typing.binary(token.text, value, readBinary(reader, operator.precedence), token),
    );
  }
  return value;
}

/** An expression with no comma outside brackets. */
export function readAssignment(reader: Reader): Expression {
  return reader.nested(() => {
    const { cursor } = reader;
    const from = cursor.index;
    const first = readBinary(reader, 0);
    const token = cursor.peek();
    if (ASSIGNMENT.test(token.text))
      return placed(
        reader,
        from,
        typing.assignment(cursor.next().text.slice(0, -1), first, readAssignment(reader), token),
      );
    if (!cursor.take('?')) return first;
    const whenTrue = readExpression(reader);
    cursor.expect(':');
    const [a, b] = typing.balanced(whenTrue, readAssignment(reader));
    if (a.type !== typing.VOID && typing.holdsSampler(a.type))
      throw problemAt(token, 'type-mismatch', 'GLSL cannot choose between samplers.');
    const args = [typing.converted(first, BOOL), a, typing.converted(b, a.type)];
    return placed(reader, from, { kind: 'conditional', type: a.type, args, token });
  });
}

export function readExpression(reader: Reader): Expression {
  const from = reader.cursor.index;
  let last = readAssignment(reader);
  const args = [last];
  while (reader.cursor.take(',')) args.push((last = readAssignment(reader)));
  return args.length === 1
    ? last
    : placed(reader, from, { kind: 'sequence', type: last.type, args, token: last.token });
}

/** What follows the `=` of a declaration: an expression, or a list in braces. Its type has every length. */
export function readInitializer(reader: Reader, type: GlslType): Expression {
  const { cursor } = reader;
  const token = cursor.peek();
  if (!cursor.take('{')) {
    const value = readAssignment(reader);
    const open = new RegExp(
      `^${type.name.replace(/\[(\d*)\]/g, (_, length) => `\\[${length || '\\d+'}\\]`)}$`,
    );
    return open.test(value.type.name) ? value : typing.converted(value, type);
  }
  reader.require(token, 'initializer list in braces', { since: 420 });
  const parts = typing.partTypes(type);
  const args: Expression[] = [];
  do {
    const part = type.kind === 'array' ? type.element : parts[args.length];
    if (!part)
      throw problemAt(cursor.peek(), 'type-mismatch', `This is one value too many for ${aType(type)}.`);
    args.push(reader.nested(() => readInitializer(reader, part)));
  } while (cursor.take(',') && !cursor.at('}'));
  cursor.expect('}');
  return typing.constructor(sized(type, args), args, token);
}
