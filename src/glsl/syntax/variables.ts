import { cached } from '../../core/cached.ts';
import { quote } from '../../core/diagnostics.ts';
import { DESKTOP } from '../../core/dialect.ts';
import { groupBy } from '../../core/lists.ts';
import { arrayOf, type ArrayType, type GlslType } from '../../core/types.ts';
import { readName } from '../declarations/members.ts';
import { evaluate } from '../evaluate.ts';
import { attempt, Problem } from '../problem.ts';
import { Cursor, problemAt, type Token } from '../tokens.ts';
import { readInitializer } from './expressions.ts';
import type { Reader } from './reader.ts';
import type { Variable } from './tree.ts';
import { readLengths } from './types.ts';
import { holdsSampler, VOID } from './typing.ts';

export type Traits = Omit<Variable, 'name' | 'type' | 'token' | 'initial' | 'constant' | 'assigned'>;

/** By name, the tokens that a `[` follows. */
const indexedIn = cached((tokens: readonly Token[]) =>
  groupBy(tokens.entries(), ([at, { text }]) => (tokens[at + 1]?.text === '[' ? text : '')),
);

/** Desktop GLSL gives an array that has no size the least one that holds its constant indices. */
function sizedByUse(reader: Reader, name: Token, type: ArrayType): GlslType {
  const { tokens, index } = reader.cursor;
  reader.require(name, 'array without a size', DESKTOP);
  let length = 1;
  for (const [at] of indexedIn(tokens).get(name.text) ?? []) {
    if (at < index) continue;
    const rest = new Cursor(tokens, name);
    rest.index = at + 2;
    const used = attempt(() => reader.scope.constants.integer(rest.takeExpression(), []));
    if (typeof used === 'number') length = Math.max(length, used + 1);
  }
  return arrayOf(type.element, length);
}

/** Reads what follows the type in `float a, b[2] = …;`, and hands each variable to `declare` before the next is read. */
export function readVariables(
  reader: Reader,
  base: GlslType,
  traits: Traits,
  declare: (variable: Variable) => void,
): void {
  const { cursor } = reader;
  if (cursor.take(';')) return;
  // The grammar lets a list of names start with none, as in `struct S { … }, s;`.
  cursor.take(',');
  do {
    const start = cursor.index;
    const token = readName(cursor, "a variable's name");
    let type = readLengths(reader, base);
    const isGlobal = traits.storage !== 'local';
    const declarator = { from: start, to: cursor.index };
    const from = cursor.index + 1;
    if (isGlobal) reader.listing = { from, to: from, mentions: [] };
    const initial = cursor.take('=') ? readInitializer(reader, type) : undefined;
    type = initial?.type ?? type;
    if (reader.purpose === 'code' && type.kind === 'array' && type.length === null)
      type = sizedByUse(reader, token, type);
    if (type.name.includes('[]'))
      throw problemAt(token, 'unsized-array', `The array ${quote(token.text)} has no size.`);
    if (type === VOID || (holdsSampler(type) && traits.storage !== 'uniform'))
      throw problemAt(
        token,
        'type-mismatch',
        `${quote(token.text)} cannot be of the type ${type.name} here.`,
      );
    if (traits.isConst && !initial)
      reader.tolerate(token, `The constant ${quote(token.text)} needs a value.`);
    const value = initial && traits.isConst ? attempt(() => evaluate(initial)) : undefined;
    const constant = value instanceof Problem ? undefined : value;
    const variable = {
      ...traits,
      name: token.text,
      type,
      token,
      initial,
      constant,
      declarator,
      assigned: false,
    };
    if (isGlobal && initial) reader.unit.initializers.set(variable, { ...reader.listing, to: cursor.index });
    declare(variable);
  } while (cursor.take(','));
  cursor.expect(';');
}
