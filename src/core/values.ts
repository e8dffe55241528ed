import { count, listOf, quote } from './diagnostics.ts';
import {
  aType,
  componentCount,
  memberNamed,
  type BasicType,
  type GlslType,
  type MatrixType,
  type ScalarKind,
} from './types.ts';

/**
 * A GLSL value as data. A vector is a flat list, and so is a matrix, column after column whatever its order in
 * memory. An array is a list of its elements and a struct is an object.
 */
export type Value = number | boolean | readonly Value[] | { readonly [member: string]: Value };
export type Component = number | boolean;

const SMALLEST_NORMAL = 2 ** -126;
const FLOAT_MAX = 3.4028235677973362e38;

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !isList(value);
}

/** An entry of a record whose keys come from users, among which `constructor` is a key like any other. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function describeValue(value: unknown): string {
  if (isList(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return `the text ${quote(value)}`;
  return isRecord(value) ? 'an object' : String(value);
}

/** What a scalar needs that the value is not, or undefined if it fits. */
export function scalarNeed(scalar: ScalarKind, value: unknown): string | undefined {
  if (scalar === 'bool')
    return typeof value === 'boolean' || value === 0 || value === 1 ? undefined : 'true or false';
  if (typeof value !== 'number' || !Number.isFinite(value)) return 'a number';
  if (scalar === 'int')
    return (value | 0) === value ? undefined : 'a whole number from -2147483648 to 2147483647';
  if (scalar === 'uint') return value >>> 0 === value ? undefined : 'a whole number from 0 to 4294967295';
  return scalar === 'double' || Math.abs(value) <= FLOAT_MAX ? undefined : 'a number within ±3.4e38';
}

/** Why a value does not fit a type, as a sentence that starts with `path`. A struct may leave members out. */
export function valueProblem(type: GlslType, value: unknown, path: string): string | undefined {
  const needs = (what: string): string =>
    `${path} is ${aType(type)} and needs ${what}, but got ${describeValue(value)}.`;
  if (type.kind === 'opaque') return `${path} is ${aType(type)}, which cannot be typed in.`;
  if (type.kind === 'scalar') {
    const need = scalarNeed(type.scalar, value);
    return need && needs(need);
  }
  if (type.kind === 'struct') {
    if (!isRecord(value)) return needs('an object with its members');
    for (const [name, inner] of Object.entries(value)) {
      const member = memberNamed(type, name);
      const names = member ? [] : type.members.map((candidate) => candidate.name);
      if (!member) return `${path} has no member ${quote(name)}. It has ${listOf(names, 'and')}.`;
      const problem = valueProblem(member.type, inner, `${path}.${name}`);
      if (problem) return problem;
    }
    return undefined;
  }
  const length = type.kind === 'array' ? type.length : componentCount(type);
  if (!isList(value) || (length !== null && value.length !== length)) {
    const noun = type.kind === 'array' ? 'element' : 'component';
    return needs(length === null ? 'a list' : `a list of ${count(length, noun)}`);
  }
  for (let index = 0; index < value.length; index++) {
    if (type.kind === 'array') {
      const problem = valueProblem(type.element, value[index], `${path}[${index}]`);
      if (problem) return problem;
    } else {
      const need = scalarNeed(type.scalar, value[index]);
      if (need) return `Component ${index} of ${path} needs ${need}, but got ${describeValue(value[index])}.`;
    }
  }
  return undefined;
}

function fitScalar(scalar: ScalarKind, value: unknown, fallback: number): Component {
  const number = typeof value === 'number' || typeof value === 'boolean' ? Number(value) : fallback;
  if (scalar === 'bool') return number !== 0;
  if (scalar === 'int') return Math.min(Math.max(Math.trunc(number), -(2 ** 31)), 2 ** 31 - 1) || 0;
  return scalar === 'uint' ? Math.min(Math.max(Math.trunc(number), 0), 2 ** 32 - 1) : number;
}

export function isOnDiagonal({ rows }: MatrixType, component: number): boolean {
  return component % rows === Math.floor(component / rows);
}

/** The components of the value of this type nearest to `value`. What is missing is 0, or 1 on a diagonal. */
export function fitComponents(type: BasicType, value?: unknown): Component[] {
  const length = componentCount(type);
  const list = isList(value) && (type.kind !== 'matrix' || value.length === length) ? value : undefined;
  const components: Component[] = [];
  for (let index = 0; index < length; index++) {
    components.push(
      type.kind === 'matrix'
        ? fitScalar(type.scalar, list?.[index], Number(isOnDiagonal(type, index)))
        : fitScalar(type.scalar, list ? list[index] : value, 0),
    );
  }
  return components;
}

/** The whole value of this type nearest to `stored`: with none, zeros and identity matrices. */
export function fitValue(type: GlslType, stored?: unknown): Value {
  // A single value becomes an array's first element, and an array's first element the single value.
  const nested = isList(stored) && typeof stored[0] === 'object';
  const single =
    type.kind === 'array' &&
    stored !== undefined &&
    (type.element.kind === 'scalar' ? !isList(stored) : !nested);
  const value = single ? [stored] : nested && type.kind !== 'array' ? stored[0] : stored;
  switch (type.kind) {
    case 'opaque':
      return 0;
    case 'scalar':
      return fitScalar(type.scalar, isList(value) ? value[0] : value, 0);
    case 'array': {
      const given = isList(value) ? value : [];
      return Array.from({ length: type.length ?? given.length }, (_, index) =>
        fitValue(type.element, given[index]),
      );
    }
    case 'struct': {
      const given = isRecord(value) ? value : undefined;
      return Object.fromEntries(
        type.members.map(({ name, type }) => [name, fitValue(type, own(given, name))]),
      );
    }
    default:
      return fitComponents(type, value);
  }
}

/** The shortest decimal that reads back as the same 32-bit float. */
export function shortestFloat(value: number): number {
  const single = Math.fround(value);
  if (!Number.isFinite(single) || (Number.isInteger(single * 4) && Math.abs(single) < 1e6)) return single;
  // Six digits always survive a normal float, so rounding to six finds any shorter form too.
  const rounded = Math.round(single * 1e4) / 1e4;
  if (Math.abs(single) < 100 && Math.fround(rounded) === single) return rounded;
  for (let digits = Math.abs(single) < SMALLEST_NORMAL ? 1 : 6; digits < 9; digits++) {
    const candidate = Number(single.toPrecision(digits));
    if (Math.fround(candidate) === single) return candidate;
  }
  return Number(single.toPrecision(9));
}
