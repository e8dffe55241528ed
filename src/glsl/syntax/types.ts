import { quote } from '../../core/diagnostics.ts';
import { DESKTOP } from '../../core/dialect.ts';
import { LIMITS } from '../../core/limits.ts';
import { SAMPLER_TYPES } from '../../core/scene.ts';
import { arrayOf, basicType, opaque, type GlslType } from '../../core/types.ts';
import { isType } from '../declarations/member-types.ts';
import { readStruct } from '../declarations/members.ts';
import { overLimit } from '../problem.ts';
import { placeOf, problemAt, type Token } from '../tokens.ts';
import { builtInType, isOpaque, typeHint } from '../type-names.ts';
import { readInteger } from './expressions.ts';
import { isStruct } from './names.ts';
import type { Reader } from './reader.ts';
import { VOID } from './typing.ts';

const leafCounts = new WeakMap<GlslType, number>();

/** How many scalars, vectors, matrices and samplers a value holds. Later passes visit each. */
export function leavesIn(type: GlslType): number {
  if (type.kind === 'array') return (type.length ?? 1) * leavesIn(type.element);
  if (type.kind !== 'struct') return 1;
  const count = leafCounts.get(type) ?? type.members.reduce((sum, member) => sum + leavesIn(member.type), 0);
  leafCounts.set(type, count);
  return count;
}

export function atType({ cursor, names, scope }: Reader): boolean {
  const { text } = cursor.peek();
  const meaning = names.lookUp(text);
  if (meaning) return isStruct(meaning) && names.routinesNamed(text).length === 0;
  // `texture2D` is a type in Vulkan, and a function before that.
  const isCall = cursor.at('(', 1) && (isOpaque(text) || names.routinesNamed(text).length > 0);
  return text === 'struct' || (!isCall && isType(text, scope));
}

/** Reads any `[…]` and gives the array of `element` that they make. */
export function readLengths(reader: Reader, element: GlslType): GlslType {
  const { cursor } = reader;
  const lengths: (number | null)[] = [];
  while (cursor.at('[')) {
    const bracket = cursor.next();
    const length = cursor.at(']') ? null : readInteger(reader);
    if (length !== null && length < 1)
      throw problemAt(bracket, 'bad-size', `An array needs at least 1 element, but this size is ${length}.`);
    if (lengths.length > 0 || element.kind === 'array')
      reader.require(bracket, 'arrays of arrays', { since: 430 });
    if (lengths.push(length) > LIMITS.arrayDimensions)
      throw overLimit('This array has more dimensions than', `${LIMITS.arrayDimensions}`, placeOf(bracket));
    cursor.expect(']');
  }
  const whole = lengths.reduceRight<GlslType>((type, length) => arrayOf(type, length), element);
  if (leavesIn(whole) <= LIMITS.importedElements) return whole;
  const place = placeOf(cursor.peek(-1));
  throw overLimit('This type has more members and elements than', `${LIMITS.importedElements}`, place);
}

/** Notes what a type of GLSL's own asks of the target. */
function checkBuiltIn(reader: Reader, token: Token): void {
  const name = token.text;
  const basic = builtInType(name);
  if (basic && !basicType(name))
    reader.tolerate(token, `${quote(name)} needs an extension. Write ${basic.name}.`);
  if (basic?.scalar === 'double') reader.beyondGraphs(token, 'doubles', { since: 400 }, 'WebGL2 has none.');
  if (!isOpaque(name) || SAMPLER_TYPES.some((each) => each === name)) return;
  const since = /^[iu]?sampler(?!CubeArray)[123CB]/.test(name)
    ? 0
    : /^[iu]?(sampler|image)[123CB]/.test(name)
      ? 420
      : 450;
  reader.beyondGraphs(
    token,
    name,
    { since },
    'It has 2D, 3D, cube and 2D array samplers, also for shadows and integers.',
  );
}

function readStructDefinition(reader: Reader): GlslType {
  const { cursor, scope } = reader;
  const from = cursor.index;
  const { type } = readStruct(cursor, scope);
  const defined = [...scope.declaredStructs];
  scope.declaredStructs.clear();
  for (const { body } of defined) reader.settle(body.findings);
  if (reader.purpose !== 'code') return type;
  for (const token of cursor.tokens.slice(from + 1, cursor.index)) {
    if (token.text === 'struct') reader.require(token, 'struct definition inside another', DESKTOP);
    else if (!reader.names.references.has(token)) checkBuiltIn(reader, token);
    if (/^(const|in|out|inout|uniform|flat|smooth|centroid|invariant)$/.test(token.text))
      reader.tolerate(token, `A struct's member cannot be ${quote(token.text)}.`);
  }
  for (const { name, type } of defined)
    if (type.members.some((member) => member.type.name.includes('][')))
      reader.require(name, 'arrays of arrays', { since: 430 });
  return type;
}

/** Reads a type, which may be the definition of a struct. */
export function readType(reader: Reader): GlslType {
  const { cursor, names, unit } = reader;
  if (cursor.peek().kind !== 'word') throw cursor.unexpected('a type');
  if (cursor.at('struct')) return readLengths(reader, readStructDefinition(reader));
  const token = cursor.next();
  const name = token.text;
  if (name === 'void') return VOID;
  const meaning = basicType(name) ? undefined : names.resolve(token);
  if (isStruct(meaning)) return readLengths(reader, meaning.type);
  const type = builtInType(name) ?? (isOpaque(name) ? opaque(name) : undefined);
  if (!type)
    throw problemAt(
      token,
      'unknown-type',
      `${quote(name)} is not a type.`,
      typeHint(name, unit.structs.keys()),
    );
  checkBuiltIn(reader, token);
  return readLengths(reader, type);
}
