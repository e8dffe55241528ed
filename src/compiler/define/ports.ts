import { listOf, type DeclarationRef } from '../../core/diagnostics.ts';
import {
  aType,
  isScalarOrVector,
  opaque,
  vectorOf,
  VEC3,
  VEC4,
  type GlslType,
  type ScalarKind,
} from '../../core/types.ts';
import type { Value } from '../../core/values.ts';
import type { Stage } from '../../ir/expr.ts';

/** The "type" of the wire from a Vertex Output to a Fragment Output. */
export const VERTEX_STAGE = opaque('vertex stage');

export interface PortOptions {
  /** Shown in place of the port's name. */
  readonly label?: string;
  readonly help?: string;
  /** Edits a vec3 or vec4 with a colour picker. */
  readonly color?: boolean;
  /** Where dragging the number stops. Typing can go further. */
  readonly range?: readonly [number, number];
  /** On an optional input: what the node uses while it has neither a wire nor a value, such as "UV". */
  readonly fallback?: string;
  /** On an input: the stage that computes whatever is wired to it. */
  readonly stage?: Stage;
  /** The declared member that the port stands for, which lets its wires follow a rename. */
  readonly member?: DeclarationRef;
}

/** The generic inputs of a node that share a `group` end up with one type: scalars broadcast, ints widen to floats. */
export interface Family {
  readonly group: string;
  /** The first is what a typed-in number becomes when no wire decides. */
  readonly scalars: readonly ScalarKind[];
  readonly sizes: readonly number[];
  /** Types beyond scalars and vectors. The whole group then has that type, unless it is `loose`. */
  readonly others?: { readonly text: string; readonly test: (type: GlslType) => boolean };
  /** Beside a matrix the other inputs keep their shapes, as in a matrix times a vector. */
  readonly loose?: boolean;
}

export type PortSpec = PortOptions & {
  /** With no default, an input needs a wire. */
  readonly default?: Value;
  /** With neither a wire nor a value, `build` gets undefined. */
  readonly optional?: boolean;
} & (
    | { readonly type: GlslType; readonly family?: undefined }
    | { readonly family: Family; readonly type?: undefined }
  );

type GenericOptions = PortOptions & Partial<Family>;

/** A port of one type. It also takes what widens or broadcasts to that type. */
export function port(type: GlslType, value?: Value, options: PortOptions = {}): PortSpec {
  return { ...options, type, default: value };
}

export function optional(spec: PortSpec): PortSpec & { readonly optional: true } {
  return { ...spec, optional: true };
}

/** A vec3 or vec4 port with a colour picker, by the length of its default. */
export function color(value: readonly number[], options: PortOptions = {}): PortSpec {
  return port(value.length === 4 ? VEC4 : VEC3, value, { ...options, color: true });
}

function generic(base: Omit<Family, 'group'>): (value?: Value, options?: GenericOptions) => PortSpec {
  return (
    value,
    { group = 'T', scalars = base.scalars, sizes = base.sizes, others = base.others, loose, ...options } = {},
  ) => ({
    ...options,
    default: value,
    family: { group, scalars, sizes, others, loose },
  });
}

const SIZES = [1, 2, 3, 4];

export const MATRICES: Family['others'] = { text: 'a matrix', test: (type) => type.kind === 'matrix' };

export const floats = generic({ scalars: ['float'], sizes: SIZES });
export const numbers = generic({ scalars: ['float', 'int', 'uint'], sizes: SIZES });
export const integers = generic({ scalars: ['int', 'uint'], sizes: SIZES });
export const bools = generic({ scalars: ['bool'], sizes: SIZES });
/** Any scalar or vector. */
export const components = generic({ scalars: ['float', 'int', 'uint', 'bool'], sizes: SIZES });
export const matrices = generic({ scalars: [], sizes: [], others: MATRICES });
/** Any value that a variable can hold, arrays and structs too. */
export const values = generic({
  scalars: ['float', 'int', 'uint', 'bool'],
  sizes: SIZES,
  others: { text: 'a matrix, an array or a struct', test: (type) => type.kind !== 'opaque' },
});

/** A port that takes only what passes a test, such as some samplers. */
export function only(
  text: string,
  test: (type: GlslType) => boolean,
  options: GenericOptions = {},
): PortSpec {
  return generic({ scalars: [], sizes: [], others: { text, test } })(undefined, options);
}

export function widens(from: ScalarKind, to: ScalarKind): boolean {
  return from === to || (to === 'float' && (from === 'int' || from === 'uint'));
}

/** Whether a wire of this type fits the port, leaving the node's other inputs aside. */
export function accepts(spec: PortSpec, type: GlslType): boolean {
  if (spec.type) {
    if (!isScalarOrVector(spec.type) || !isScalarOrVector(type)) return spec.type.name === type.name;
    return widens(type.scalar, spec.type.scalar) && (type.size === 1 || type.size === spec.type.size);
  }
  const { scalars, sizes, others } = spec.family;
  if (!isScalarOrVector(type) || scalars.length === 0) return others?.test(type) ?? false;
  return (
    scalars.some((scalar) => widens(type.scalar, scalar)) && (type.size === 1 || sizes.includes(type.size))
  );
}

/** What a port takes, in words: "a vec3", "float or int scalars and vectors". */
export function describePort(spec: PortSpec): string {
  if (spec.type) return spec.type === VERTEX_STAGE ? 'a Vertex Output' : aType(spec.type);
  const { scalars, sizes, others } = spec.family;
  const few = scalars.flatMap((scalar) => sizes.map((size) => vectorOf(scalar, size).name));
  const shapes = sizes.includes(1) ? (sizes.length > 1 ? 'scalars and vectors' : 'scalars') : 'vectors';
  const basic = few.length <= 4 ? listOf(few) : `${listOf(scalars)} ${shapes}`;
  return [basic, others?.text].filter(Boolean).join(', or ');
}

/** A port's name for people: `pointSize` reads "point size". Members keep their GLSL names. */
export function portLabel(name: string, spec: PortSpec): string {
  return (
    spec.label ??
    (spec.member ? name : name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`))
  );
}
