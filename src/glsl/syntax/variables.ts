import { quote } from '../../core/diagnostics.ts';
import { elementOf, isBasic, type GlslType } from '../../core/types.ts';
import { readName } from '../declarations/members.ts';
import { withScalar, type Constant } from '../constant.ts';
import { attempt, Problem } from '../problem.ts';
import { problemAt } from '../tokens.ts';
import { readInitializer } from './expressions.ts';
import type { Reader } from './reader.ts';
import type { Variable } from './tree.ts';
import { holdsSampler, VOID } from './typing.ts';

export type Traits = Omit<Variable, 'name' | 'type' | 'token' | 'initial' | 'constant' | 'assigned'>;

function constantFor(reader: Reader, from: number, type: GlslType): Constant | undefined {
  const value = attempt(() => reader.constantSince(from));
  if (value instanceof Problem) return undefined;
  const element = elementOf(type);
  return isBasic(element) ? withScalar(element.scalar, value) : value;
}

/** Reads what follows the type in `float a, b[2] = …;`, and hands each variable to `declare` before the next is read. */
export function readVariables(
  reader: Reader,
  base: GlslType,
  { isConst, ...traits }: Traits & { readonly isConst: boolean },
  declare: (variable: Variable) => void,
): void {
  const { cursor } = reader;
  if (cursor.take(';')) return;
  do {
    const token = readName(cursor, "a variable's name");
    let type = reader.lengths(base);
    const isGlobal = traits.storage !== 'local';
    const from = cursor.index + 1;
    if (isGlobal) reader.listing = { from, to: from, mentions: [] };
    const initial = cursor.take('=') ? readInitializer(reader, type) : undefined;
    type = initial?.type ?? type;
    if (type.name.includes('[]'))
      throw problemAt(token, 'unsized-array', `The array ${quote(token.text)} has no size.`);
    if (type === VOID || (holdsSampler(type) && traits.storage !== 'uniform'))
      throw problemAt(
        token,
        'type-mismatch',
        `${quote(token.text)} cannot be of the type ${type.name} here.`,
      );
    const constant = initial && isConst ? constantFor(reader, from, type) : undefined;
    const variable = { ...traits, name: token.text, type, token, initial, constant, assigned: false };
    if (isGlobal && initial) reader.unit.initializers.set(variable, { ...reader.listing, to: cursor.index });
    declare(variable);
  } while (cursor.take(','));
  cursor.expect(';');
}
