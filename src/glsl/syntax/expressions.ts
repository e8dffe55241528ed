import { quote } from '../../core/diagnostics.ts';
import { arrayOf, aType, BOOL, INT, isBasic, UINT, vectorOf, type GlslType } from '../../core/types.ts';
import { field, indexable, swizzle } from '../../ir/access.ts';
import { OPERATORS, readNumber } from '../constant.ts';
import { integerOf } from '../evaluate.ts';
import { problemAt, type Token } from '../tokens.ts';
import { resolveCall } from './calls.ts';
import { isInstance, isStruct } from './names.ts';
import type { Reader } from './reader.ts';
import type { Expression } from './tree.ts';
import { atType, readType } from './types.ts';
import * as typing from './typing.ts';

const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;

const number = (type: GlslType, value: number, token: Token): Expression => ({
  kind: 'literal',
  type,
  value,
  args: [],
  token,
});

function readLiteral(reader: Reader): Expression {
  const token = reader.cursor.next();
  const literal = readNumber(token);
  if (/^\d+f$/i.test(token.text)) reader.tolerate(token, `${quote(token.text)} needs a point to be a float.`);
  if (literal.type.name === 'double')
    reader.beyondGraphs(token, 'doubles', { since: 400 }, 'WebGL2 has none.');
  if (reader.purpose === 'graph' && literal.kind === 'literal' && !Number.isFinite(literal.value))
    throw problemAt(token, 'bad-number', `${quote(token.text)} is not a number that GLSL can hold.`);
  return literal;
}

/** Notes that an expression is the tokens from `from` up to the cursor. */
function placed({ cursor }: Reader, from: number, expression: Expression): Expression {
  expression.range = { from: cursor.offset + from, to: cursor.offset + cursor.index };
  return expression;
}

/** Reads a size or a label. */
export function readInteger(reader: Reader): number {
  const first = reader.cursor.peek();
  const expression = readAssignment(reader);
  reader.unit.integers.push(expression);
  return integerOf(expression, first, reader.purpose !== 'code');
}

function readArguments(reader: Reader): Expression[] {
  const { cursor } = reader;
  const args: Expression[] = [];
  cursor.expect('(');
  if (!cursor.take('void') && !cursor.at(')')) {
    do args.push(readAssignment(reader));
    while (cursor.take(','));
  }
  cursor.expect(')');
  return args;
}

/** An array type with the lengths that it leaves open taken from its elements. */
function sized(type: GlslType, elements: readonly Expression[]): GlslType {
  if (type.kind !== 'array') return type;
  const element = type.element.name.includes('[]') ? (elements[0]?.type ?? type.element) : type.element;
  return arrayOf(element, type.length ?? elements.length);
}

function readVariable(reader: Reader): Expression {
  const { cursor } = reader;
  const from = cursor.index;
  let token = cursor.next();
  if (token.text === 'gl_FragData' && cursor.take('[')) {
    token = { ...token, text: `gl_FragData${readInteger(reader)}` };
    cursor.expect(']');
  }
  let variable = reader.meaningOf(token);
  if (isStruct(variable))
    throw problemAt(token, 'syntax', `${quote(token.text)} is a type, where a value is needed.`);
  if (isInstance(variable)) {
    cursor.expect('.');
    const name = cursor.next();
    const member = variable.members.find((each) => each.name === name.text);
    if (!member)
      throw problemAt(name, 'undeclared', `${quote(token.text)} has no member ${quote(name.text)}.`);
    variable = member;
  }
  if (variable.storage !== 'local') reader.listing.mentions.push({ from, to: cursor.index, variable });
  return { kind: 'variable', variable, type: variable.type, args: [], token };
}

function readPrimary(reader: Reader): Expression {
  const { cursor } = reader;
  const token = cursor.peek();
  if (cursor.take('(')) {
    const inner = readExpression(reader);
    cursor.expect(')');
    return inner;
  }
  if (token.kind === 'number') return readLiteral(reader);
  if (token.kind !== 'word') throw cursor.unexpected('a value');
  if (cursor.take('true') || cursor.take('false')) return number(BOOL, Number(token.text === 'true'), token);
  if (atType(reader)) {
    const type = readType(reader);
    const args = readArguments(reader);
    return typing.constructor(sized(type, args), args, token);
  }
  if (!cursor.at('(', 1)) return readVariable(reader);
  return resolveCall(reader, cursor.next(), readArguments(reader));
}

function readSelection(reader: Reader, whole: Expression): Expression {
  const { cursor } = reader;
  if (cursor.peek().kind !== 'word') throw cursor.unexpected("a member's name");
  const token = cursor.next();
  const name = token.text;
  if (name === 'length' && cursor.take('(')) {
    cursor.expect(')');
    const length = indexable(whole.type)?.length ?? Infinity;
    if (length === Infinity)
      throw problemAt(token, 'type-mismatch', `There is no length of ${aType(whole.type)}.`);
    if (whole.type.kind !== 'array')
      reader.require(token, `length() of ${aType(whole.type)}`, { since: 420 });
    return { kind: 'literal', type: INT, value: length, lengthOf: whole, args: [], token };
  }
  const owner = whole.type.kind === 'struct' ? whole.type : undefined;
  if (owner) reader.names.refer(token, { kind: 'member', owner });
  const type = typing.typeBy(token, [whole], (value) => (owner ? field : swizzle)(value, name));
  return { kind: owner ? 'field' : 'swizzle', name, type, args: [whole], token };
}

function readIndex(reader: Reader, whole: Expression, token: Token): Expression {
  const position = readExpression(reader);
  reader.cursor.expect(']');
  const type = indexable(whole.type)?.element;
  if (!type) throw problemAt(token, 'type-mismatch', `There are no elements in ${aType(whole.type)}.`);
  const index = position.type === UINT ? position : typing.converted(position, INT);
  return { kind: 'index', type, args: [whole, index], token };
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
  for (
    let steps = 0, operator;
    (operator = OPERATORS.get(cursor.peek().text)) && operator.precedence > above;
  ) {
    const token = cursor.next();
    // A size is only evaluated, which does not recurse along a chain.
    if (reader.purpose !== 'layout') reader.checkDepth(++steps / 4);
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
