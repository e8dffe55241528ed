import { isScalarOrVector, vectorOf, VEC3, type ScalarOrVector } from '../../core/types.ts';
import { numbers } from '../../glsl/constant.ts';
import { portsOf, typed, type Builder } from './builder.ts';
import { constantOf, literalOf, madeBy, outputOf, type Value } from './values.ts';

const SETS = ['xyzw', 'rgba', 'stpq'];
const XYZW = [...'xyzw'];

export const range = (from: number, to: number): number[] =>
  Array.from({ length: to - from }, (_, at) => from + at);

export const positionsOf = (letters: string): number[] =>
  [...letters].map((letter) => SETS.join('').indexOf(letter) % 4);

export function shapeOf({ type }: Value): ScalarOrVector {
  if (!isScalarOrVector(type)) throw new TypeError(`${type.name} has no components.`);
  return type;
}

/** The scalar or vector constructor of one argument that has enough components, or only one. */
export function convert(builder: Builder, value: Value, type: ScalarOrVector): Value {
  if (value.type === type) return value;
  if (value.kind !== 'literal') return builder.apply('vector.convert', type, { value }, { type: type.name });
  const parts = range(0, type.size).map((at) => value.parts[value.parts.length > 1 ? at : 0] ?? 0);
  return literalOf(type, numbers(type.scalar, parts).parts);
}

/** Components of a value that was itself put together, taken from where they came from. */
function fromParts(builder: Builder, value: Value, positions: readonly number[]): Value | undefined {
  const combined = madeBy(value, 'vector.combine');
  if (combined)
    return join(
      builder,
      positions.flatMap((at) => combined.inputs[XYZW[at] ?? ''] ?? []),
    );
  const { a, b } = madeBy(value, 'vector.append')?.inputs ?? {};
  if (a && b) {
    const { size } = shapeOf(a);
    if (positions.every((at) => at < size)) return pick(builder, a, positions);
    if (positions.every((at) => at >= size))
      return pick(
        builder,
        b,
        positions.map((at) => at - size),
      );
  }
  const swizzled = madeBy(value, 'vector.swizzle');
  if (!swizzled?.inputs.vector) return undefined;
  const inner = positionsOf(String(swizzled.params?.components));
  return pick(
    builder,
    swizzled.inputs.vector,
    positions.map((at) => inner[at] ?? 0),
  );
}

/** A swizzle. `written` is one of its letters in the source, which tells the set to use. */
export function pick(builder: Builder, value: Value, positions: readonly number[], written = 'x'): Value {
  const { scalar, size } = shapeOf(value);
  const type = vectorOf(scalar, positions.length);
  if (size === 1) return convert(builder, value, type);
  const set = SETS.find((each) => each.includes(written)) ?? 'xyzw';
  const components = positions.map((at) => set[at]).join('');
  if (components === set.slice(0, size)) return value;
  if (value.kind === 'literal')
    return literalOf(
      type,
      positions.map((at) => value.parts[at] ?? 0),
    );
  if (
    value.kind === 'output' &&
    value.node.kind === 'plain' &&
    !value.node.label &&
    /^texture\.(sample|fetch)/.test(value.node.type) &&
    size === 4 &&
    scalar === 'float'
  ) {
    if (components === set.slice(0, 3)) return outputOf(value.node, 'rgb', VEC3);
    if (components === set[3]) return outputOf(value.node, 'alpha', type);
  }
  const known = fromParts(builder, value, positions);
  if (known) return known;
  if (type.size > 1 || set !== 'xyzw')
    return builder.apply('vector.swizzle', type, { vector: value }, { components });
  return outputOf(builder.node('vector.split', { vector: value }), XYZW[positions[0] ?? 0] ?? 'x', type);
}

/** A vector with other values in the components that some letters name. */
export function withComponents(builder: Builder, whole: Value, components: string, value: Value): Value {
  const { size } = shapeOf(whole);
  if (SETS.some((set) => set.slice(0, size) === components)) return value;
  const vector = whole.kind === 'literal' ? constantOf(whole) : whole;
  return builder.apply('vector.set-components', whole.type, { vector, value }, { components });
}

/** One vector from pieces of one scalar type. */
export function join(builder: Builder, pieces: readonly Value[]): Value {
  const [first, ...others] = pieces;
  if (!first) throw new RangeError('A vector needs a component.');
  if (others.length === 0) return first;
  const type = vectorOf(
    shapeOf(first).scalar,
    pieces.reduce((sum, piece) => sum + shapeOf(piece).size, 0),
  );
  const parts = pieces.flatMap((piece) => (piece.kind === 'literal' ? piece.parts : []));
  if (parts.length === type.size) return literalOf(type, parts);
  if (pieces.length === type.size)
    return builder.apply('vector.combine', type, portsOf(XYZW, pieces), { type: type.name });
  const cut = pieces.length === 3 && pieces[2]?.type.kind === 'vector' ? 2 : 1;
  const halves = [pieces.slice(0, cut), pieces.slice(cut)].flatMap((half) => typed(join(builder, half)));
  return builder.apply('vector.append', type, portsOf(['a', 'b'], halves));
}

/** A component of a value. */
export type Slot = readonly [value: Value, position: number];

export const slotsOf = (value: Value): Slot[] => range(0, shapeOf(value).size).map((at) => [value, at]);

/** A vector from components, where neighbours from one value stay together. */
export function gather(builder: Builder, slots: readonly Slot[]): Value {
  const runs: [Value, number[]][] = [];
  for (const [value, position] of slots) {
    const last = runs.at(-1);
    // The same scalar twice is two arguments, and the scalars of a Combine stay one Combine.
    if (last?.[0] === value && shapeOf(value).size > 1 && !madeBy(value, 'vector.combine'))
      last[1].push(position);
    else runs.push([value, [position]]);
  }
  return join(
    builder,
    runs.map(([value, positions]) => pick(builder, value, positions)),
  );
}
