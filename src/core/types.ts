import { cached } from './cached.ts';

export type ScalarKind = 'float' | 'int' | 'uint' | 'bool' | 'double';

export interface ScalarType {
  readonly kind: 'scalar';
  readonly name: string;
  readonly scalar: ScalarKind;
  readonly size: 1;
}

export interface VectorType {
  readonly kind: 'vector';
  readonly name: string;
  readonly scalar: ScalarKind;
  readonly size: number;
}

export interface MatrixType {
  readonly kind: 'matrix';
  readonly name: string;
  readonly scalar: 'float' | 'double';
  readonly columns: number;
  readonly rows: number;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly name: string;
  readonly element: GlslType;
  /** Null for the runtime-sized array that may end a buffer block. */
  readonly length: number | null;
}

export interface StructType {
  readonly kind: 'struct';
  readonly name: string;
  readonly members: readonly Member[];
}

/** A handle with no bytes of its own, such as a sampler. */
export interface OpaqueType {
  readonly kind: 'opaque';
  readonly name: string;
}

/** Within one document or source file, two types are the same exactly when their names are. */
export type GlslType = ScalarType | VectorType | MatrixType | ArrayType | StructType | OpaqueType;
export type ScalarOrVector = ScalarType | VectorType;
export type BasicType = ScalarOrVector | MatrixType;

/** A member of a struct or block. */
export interface Member {
  readonly name: string;
  readonly type: GlslType;
  /** Overrides the matrix order of the enclosing block, for this member and all inside it. */
  readonly rowMajor?: boolean;
  /** `layout(offset = …)`. */
  readonly offset?: number;
  /** `layout(align = …)`. */
  readonly align?: number;
}

const PREFIXES: Record<ScalarKind, string> = { float: '', int: 'i', uint: 'u', bool: 'b', double: 'd' };
const basicTypes = new Map<string, BasicType>();
const bySize = new Map<ScalarKind, ScalarOrVector[]>();

for (const scalar of ['float', 'int', 'uint', 'bool', 'double'] as const) {
  const types: ScalarOrVector[] = [{ kind: 'scalar', name: scalar, scalar, size: 1 }];
  for (const size of [2, 3, 4])
    types.push({ kind: 'vector', name: `${PREFIXES[scalar]}vec${size}`, scalar, size });
  bySize.set(scalar, types);
  for (const type of types) basicTypes.set(type.name, type);
}

for (const scalar of ['float', 'double'] as const) {
  for (const columns of [2, 3, 4]) {
    for (const rows of [2, 3, 4]) {
      const long = `${PREFIXES[scalar]}mat${columns}x${rows}`;
      const name = columns === rows ? long.slice(0, -2) : long;
      const type: MatrixType = { kind: 'matrix', name, scalar, columns, rows };
      basicTypes.set(name, type).set(long, type);
    }
  }
}

/** The vector of `size` components, or the scalar for a size of 1. */
export function vectorOf(scalar: ScalarKind, size: number): ScalarOrVector {
  const type = bySize.get(scalar)?.[size - 1];
  if (!type) throw new RangeError(`No vector has ${size} components.`);
  return type;
}

export function matrixOf(columns: number, rows: number, scalar: 'float' | 'double' = 'float'): MatrixType {
  const type = basicTypes.get(`${PREFIXES[scalar]}mat${columns}x${rows}`);
  if (type?.kind !== 'matrix') throw new RangeError(`No matrix has ${columns} columns and ${rows} rows.`);
  return type;
}

export function arrayOf(element: GlslType, length: number | null): ArrayType {
  const base = elementOf(element).name;
  return {
    kind: 'array',
    name: `${base}[${length ?? ''}]${element.name.slice(base.length)}`,
    element,
    length,
  };
}

export function structOf(name: string, members: readonly Member[]): StructType {
  return { kind: 'struct', name, members };
}

export function opaque(name: string): OpaqueType {
  return { kind: 'opaque', name };
}

/** The scalar, vector or matrix type of a GLSL name; `mat3x3` gives `mat3`. */
export function basicType(name: string): BasicType | undefined {
  return basicTypes.get(name);
}

/** Every scalar, vector and matrix type that all targets have, which leaves out the doubles. */
export const PORTABLE_TYPES: readonly BasicType[] = [...new Set(basicTypes.values())].filter(
  (type) => type.scalar !== 'double',
);

export const FLOAT = vectorOf('float', 1);
export const INT = vectorOf('int', 1);
export const UINT = vectorOf('uint', 1);
export const BOOL = vectorOf('bool', 1);
export const VEC2 = vectorOf('float', 2);
export const VEC3 = vectorOf('float', 3);
export const VEC4 = vectorOf('float', 4);
export const MAT2 = matrixOf(2, 2);
export const MAT3 = matrixOf(3, 3);
export const MAT4 = matrixOf(4, 4);

export function isScalarOrVector(type: GlslType): type is ScalarOrVector {
  return type.kind === 'scalar' || type.kind === 'vector';
}

export function isBasic(type: GlslType): type is BasicType {
  return isScalarOrVector(type) || type.kind === 'matrix';
}

export function componentCount(type: BasicType): number {
  return type.kind === 'matrix' ? type.columns * type.rows : type.size;
}

/** What is left of a type when every array dimension is taken off. */
export function elementOf(type: GlslType): Exclude<GlslType, ArrayType> {
  while (type.kind === 'array') type = type.element;
  return type;
}

/** Array lengths, outermost first; empty for anything but an array. */
export function dimensionsOf(type: GlslType): (number | null)[] {
  const lengths: (number | null)[] = [];
  for (; type.kind === 'array'; type = type.element) lengths.push(type.length);
  return lengths;
}

/** A declaration without its semicolon: `float weights[4]`. */
export function declarator(type: GlslType, name: string): string {
  if (type.kind !== 'array') return `${type.name} ${name}`;
  const base = elementOf(type).name;
  return `${base} ${name}${type.name.slice(base.length)}`;
}

/** The structs that the types use, each after those it contains. */
export function structsIn(types: Iterable<GlslType>): StructType[] {
  const found = new Map<string, StructType>();
  const visit = (type: GlslType): void => {
    const element = elementOf(type);
    if (element.kind !== 'struct' || found.has(element.name)) return;
    for (const member of element.members) visit(member.type);
    found.set(element.name, element);
  };
  for (const type of types) visit(type);
  return [...found.values()];
}

const basicTypesInStruct = cached(({ members }: StructType): readonly BasicType[] => [
  ...new Set(members.flatMap(({ type }) => basicTypesIn(type))),
]);

/** The scalar, vector and matrix types found anywhere inside a type, each once. */
export function basicTypesIn(type: GlslType): readonly BasicType[] {
  const element = elementOf(type);
  return element.kind === 'struct' ? basicTypesInStruct(element) : isBasic(element) ? [element] : [];
}

const MOST_SEARCHED = 64;
const byName = cached(
  (members: readonly Member[]) => new Map(members.toReversed().map((member) => [member.name, member])),
);

export function memberNamed({ members }: StructType, name: string): Member | undefined {
  return members.length > MOST_SEARCHED
    ? byName(members).get(name)
    : members.find((member) => member.name === name);
}

/** A type's name behind its article, for messages: "an int", "a vec3". */
export function aType(type: GlslType): string {
  return `${/^[aeio]/i.test(type.name) ? 'an' : 'a'} ${type.name}`;
}
