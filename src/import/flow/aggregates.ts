import { LIMITS } from '../../core/limits.ts';
import { isBasic, isScalarOrVector, vectorOf, type GlslType } from '../../core/types.ts';
import { indexable } from '../../ir/access.ts';
import { portableName } from '../../core/namer.ts';
import { partTypes } from '../../glsl/syntax/typing.ts';
import { portsOf, typed, type Builder } from './builder.ts';
import {
  constantOf,
  Inexpressible,
  knownOf,
  literalOf,
  madeBy,
  outputOf,
  scalarOf,
  type Plain,
  type Value,
} from './values.ts';
import { convert, gather, pick, range, shapeOf, slotsOf } from './vectors.ts';

const MAKERS = { struct: 'data.make-struct', array: 'data.make-array', matrix: 'matrix.combine' } as const;

function partNames(type: GlslType): string[] {
  if (type.kind === 'struct') return type.members.map(({ name }) => portableName(name, 'member'));
  return partTypes(type).map((_, at) => `${type.kind === 'array' ? 'element' : 'column'}${at}`);
}

export function checkExpressible(type: GlslType): void {
  if (type.kind === 'struct') for (const member of type.members) checkExpressible(member.type);
  if (type.kind !== 'array') return;
  if (type.element.kind === 'array') throw new Inexpressible('a wire cannot carry an array of arrays');
  checkExpressible(type.element);
}

/** A struct, an array or a matrix from its members, elements or columns. */
function assemble(builder: Builder, type: GlslType, parts: readonly Value[]): Value {
  checkExpressible(type);
  const names = partNames(type);
  if (type.kind === 'struct')
    return builder.apply(MAKERS.struct, type, portsOf(names, parts), { struct: type.name });
  if (type.kind === 'matrix')
    return builder.apply(MAKERS.matrix, type, portsOf(names, parts), { type: type.name });
  if (parts.length > LIMITS.madeElements)
    throw new Inexpressible(`Make Array has a limit of ${LIMITS.madeElements} elements`);
  return builder.apply(MAKERS.array, type, portsOf(names, typed(...parts)), { length: parts.length });
}

/** What a variable holds before it is assigned to. GLSL leaves that open, and WebGL makes it zero. */
export function zeroOf(builder: Builder, type: GlslType): Value {
  if (isScalarOrVector(type))
    return literalOf(
      type,
      range(0, type.size).map(() => 0),
    );
  checkExpressible(type);
  const element = type.kind === 'array' ? zeroOf(builder, type.element) : undefined;
  return assemble(
    builder,
    type,
    partTypes(type).map((part) => element ?? zeroOf(builder, part)),
  );
}

/** The parts that a value was assembled from, if it was. */
function assembledFrom(value: Value): Value[] | undefined {
  const { type } = value;
  if (value.kind === 'bundle') return [...value.parts];
  const maker =
    (type.kind === 'struct' || type.kind === 'array' || type.kind === 'matrix') &&
    madeBy(value, MAKERS[type.kind]);
  return maker ? partNames(type).flatMap((name) => maker.inputs[name] ?? []) : undefined;
}

/** A member, an element, a column or a component. */
export function partOf(builder: Builder, value: Value, at: number): Value {
  const { type } = value;
  if (isScalarOrVector(type)) return pick(builder, value, [at]);
  const known = assembledFrom(value)?.[at];
  if (known) return known;
  if (type.kind === 'array')
    return builder.apply('data.index', type.element, { array: value, index: scalarOf('int', at) });
  const split =
    type.kind === 'struct'
      ? builder.node('data.split-struct', { value }, { struct: type.name })
      : builder.node('matrix.split', { matrix: value });
  return outputOf(split, partNames(type)[at] ?? '', partTypes(type)[at] ?? type);
}

/** The position that an index is known to be, if it lies within the value. */
function knownPosition({ type, kind }: Value, index: Value): number | undefined {
  const [at = -1] = index.kind === 'literal' || kind === 'bundle' ? (knownOf(index)?.parts ?? []) : [];
  return at >= 0 && at < (indexable(type)?.length ?? 0) ? at : undefined;
}

/** Index takes a vector by a wire only. */
const wired = (value: Value): Value => (value.kind === 'literal' ? constantOf(value) : value);

/** A literal that is out of range stands in code that never runs, and clamping it keeps the driver from refusing that. */
const boundsFor = (index: Value): Plain['params'] =>
  index.kind === 'literal' ? undefined : { bounds: 'unchecked' };

export function elementAt(builder: Builder, value: Value, index: Value): Value {
  const at = knownPosition(value, index);
  if (at !== undefined) return partOf(builder, value, at);
  if (value.kind === 'bundle') throw new Inexpressible('it picks a sampler by an index that is not constant');
  const type = indexable(value.type)?.element ?? value.type;
  return builder.apply('data.index', type, { array: wired(value), index }, boundsFor(index));
}

export function withMember(builder: Builder, struct: Value, at: number, member: Value): Value {
  const { type } = struct;
  return builder.apply(
    'data.set-members',
    type,
    { struct, [partNames(type)[at] ?? '']: member },
    { struct: type.name },
  );
}

export function withElement(builder: Builder, whole: Value, index: Value, value: Value): Value {
  return builder.apply(
    'data.set-element',
    whole.type,
    { array: wired(whole), index, value },
    boundsFor(index),
  );
}

/** Any constructor. */
export function construct(builder: Builder, type: GlslType, args: readonly Value[]): Value {
  const [first] = args;
  if (!isBasic(type) || !first) return assemble(builder, type, args);
  if (args.length === 1 && first.type === type) return first;
  if (args.length === 1 && type.kind === 'matrix' && first.type.kind === 'matrix')
    return builder.apply('matrix.resize', type, { matrix: first }, { type: type.name });
  if (args.length === 1 && type.kind !== 'matrix' && first.type.kind !== 'matrix')
    return convert(builder, first, type);

  const slots = args
    .flatMap((arg) =>
      arg.type.kind === 'matrix' ? range(0, arg.type.columns).map((at) => partOf(builder, arg, at)) : [arg],
    )
    // A copy for each argument keeps `vec4(p, p)` from becoming a swizzle.
    .flatMap((piece) => slotsOf({ ...convert(builder, piece, vectorOf(type.scalar, shapeOf(piece).size)) }));
  if (type.kind !== 'matrix') return gather(builder, slots.slice(0, type.size));
  const [diagonal] = slots.length === 1 ? slots : [];
  const columns = range(0, type.columns).map((column) =>
    diagonal
      ? range(0, type.rows).map((row) => (row === column ? diagonal : ([scalarOf('float', 0), 0] as const)))
      : slots.slice(column * type.rows, (column + 1) * type.rows),
  );
  return assemble(
    builder,
    type,
    columns.map((column) => gather(builder, column)),
  );
}
