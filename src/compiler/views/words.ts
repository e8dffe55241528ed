import { componentCount, isBasic, UINT, vectorOf, type GlslType, type ScalarKind } from '../../core/types.ts';
import { field, index, indexable } from '../../ir/access.ts';
import { call } from '../../ir/calls.ts';
import { construct, uint } from '../../ir/construct.ts';
import type { Expr } from '../../ir/expr.ts';

/** Of a long array or a large struct, the parts after this many numbers are not read. */
const MOST_WORDS = 64;

/** A scalar, vector or matrix inside a value, by its path from there, such as `[2].color`. */
export interface Leaf {
  readonly path: string;
  readonly type: GlslType;
  readonly scalar: ScalarKind;
  readonly value: Expr;
}

function* leavesIn(value: Expr, path: string): Generator<Leaf> {
  const { type } = value;
  if (isBasic(type)) yield { path, type, scalar: type.scalar, value };
  if (type.kind === 'struct')
    for (const { name } of type.members) yield* leavesIn(field(value, name), `${path}.${name}`);
  for (let at = 0; type.kind === 'array' && at < (type.length ?? 0); at++)
    yield* leavesIn(index(value, at), `${path}[${at}]`);
}

export const sizeOf = ({ type }: Pick<Leaf, 'type'>): number => (isBasic(type) ? componentCount(type) : 0);

/** The first leaves of a value, and whether there are `more`. */
export function leavesOf(value: Expr): { leaves: Leaf[]; more: boolean } {
  const leaves: Leaf[] = [];
  let words = 0;
  for (const leaf of leavesIn(value, '')) {
    if ((words += sizeOf(leaf)) > MOST_WORDS) return { leaves, more: true };
    leaves.push(leaf);
  }
  return { leaves, more: false };
}

/** The 32 bits of each number in a leaf, a matrix's column by column. */
export function wordsOf(value: Expr): Expr[] {
  const { type } = value;
  if (type.kind === 'scalar') return [type.scalar === 'float' ? call('floatBitsToUint', value) : uint(value)];
  return Array.from({ length: indexable(type)?.length ?? 0 }, (_, at) => wordsOf(index(value, at))).flat();
}

/** Words in fours, as an integer picture holds them. */
export function pagesOf(words: readonly Expr[]): Expr[] {
  return Array.from({ length: Math.ceil(words.length / 4) }, (_, page) =>
    construct(vectorOf('uint', 4), ...[0, 1, 2, 3].map((at) => words[4 * page + at] ?? construct(UINT, 0))),
  );
}

/** The number that a word holds. */
export function decodeWord(scalar: ScalarKind, word: number): number | boolean {
  if (scalar === 'bool') return word !== 0;
  if (scalar === 'int') return word | 0;
  return scalar === 'uint' ? word : (new Float32Array(Uint32Array.of(word).buffer)[0] ?? NaN);
}
