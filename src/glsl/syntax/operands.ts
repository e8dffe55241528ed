import { quote } from '../../core/diagnostics.ts';
import { arrayOf, aType, BOOL, INT, UINT, type GlslType } from '../../core/types.ts';
import { field, indexable, swizzle } from '../../ir/access.ts';
import { readNumber } from '../constant.ts';
import { problemAt, type Token } from '../tokens.ts';
import { resolveCall } from './calls.ts';
import { isInstance, isStruct } from './names.ts';
import { type Reader } from './reader.ts';
import type { Expression } from './tree.ts';
import { atType, readType } from './types.ts';
import * as typing from './typing.ts';
import { readAssignment, readExpression, readInteger } from './expressions.ts';

export const number = (type: GlslType, value: number, token: Token): Expression => ({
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
export function sized(type: GlslType, elements: readonly Expression[]): GlslType {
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

export function readPrimary(reader: Reader): Expression {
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

export function readSelection(reader: Reader, whole: Expression): Expression {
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

export function readIndex(reader: Reader, whole: Expression, token: Token): Expression {
  const position = readExpression(reader);
  reader.cursor.expect(']');
  const type = indexable(whole.type)?.element;
  if (!type) throw problemAt(token, 'type-mismatch', `There are no elements in ${aType(whole.type)}.`);
  const index = position.type === UINT ? position : typing.converted(position, INT);
  return { kind: 'index', type, args: [whole, index], token };
}
