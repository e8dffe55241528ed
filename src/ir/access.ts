import { quote } from '../core/diagnostics.ts';
import { aType, INT, memberNamed, UINT, vectorOf, type GlslType } from '../core/types.ts';
import { call } from './calls.ts';
import { broadcast, construct, shapeOf, toExpr, unbroadcast, type Operand } from './construct.ts';
import { argOf, makeExpr, OperandError, type Expr } from './expr.ts';

export const COMPONENT_SETS = ['xyzw', 'rgba', 'stpq'];

/** Components by their letters. Unlike GLSL ES, it also takes a scalar, whose one component is `x`. */
export function swizzle(value: Expr, letters: string): Expr {
  const type = shapeOf(value);
  const set = COMPONENT_SETS.find((candidate) => [...letters].every((letter) => candidate.includes(letter)));
  if (!set || letters.length < 1 || letters.length > 4) {
    throw new OperandError(
      `${quote(letters)} is not a swizzle, which is one to four letters of xyzw, rgba or stpq.`,
    );
  }
  const missing = [...letters].find((letter) => set.indexOf(letter) >= type.size);
  if (missing) throw new OperandError(`There is no ${missing} in ${aType(type)}.`);
  const scalar = unbroadcast(value);
  if (scalar.type.kind === 'scalar') return broadcast(scalar, letters.length);
  const written = value.kind === 'construct' && value.args.every(({ kind }) => kind === 'literal');
  if (written && letters.length === 1)
    return construct(
      vectorOf(type.scalar, 1),
      argOf(value, value.args.length > 1 ? set.indexOf(letters) : 0),
    );
  if (letters === set.slice(0, type.size)) return value;
  return makeExpr({ kind: 'field', name: letters }, vectorOf(type.scalar, letters.length), [value]);
}

export function componentsOf(value: Expr): Expr[] {
  return [...'xyzw'.slice(0, shapeOf(value).size)].map((letter) => swizzle(value, letter));
}

export function field(value: Expr, name: string): Expr {
  const member = value.type.kind === 'struct' && memberNamed(value.type, name);
  if (!member) throw new OperandError(`There is no member ${quote(name)} in ${aType(value.type)}.`);
  return makeExpr({ kind: 'field', name }, member.type, [value]);
}

/** What `[ ]` gives of an array, matrix or vector, and how many there are. */
export function indexable(type: GlslType): { element: GlslType; length: number } | undefined {
  if (type.kind === 'array') return { element: type.element, length: type.length ?? Infinity };
  if (type.kind === 'matrix') return { element: vectorOf(type.scalar, type.rows), length: type.columns };
  return type.kind === 'vector' ? { element: vectorOf(type.scalar, 1), length: type.size } : undefined;
}

/** The type of a field of a struct or a vector, or with no name that of an element. */
export function partType(type: GlslType, name: string | null): GlslType {
  if (name === null) return indexable(type)?.element ?? type;
  if (type.kind === 'vector') return vectorOf(type.scalar, name.length);
  return (type.kind === 'struct' && memberNamed(type, name)?.type) || type;
}

function subscript(value: Expr, position: Operand, clamped: boolean): Expr {
  let at = toExpr(position, 'int');
  const parts = indexable(value.type);
  if (!parts) throw new OperandError(`There are no elements in ${aType(value.type)}.`);
  if (at.type !== INT && at.type !== UINT)
    throw new OperandError(`An index is an int, not ${aType(at.type)}.`);
  const last = parts.length - 1;
  if (at.kind === 'literal') {
    const nearest = Math.min(Math.max(Number(at.value), 0), last);
    if (nearest !== at.value && !clamped)
      throw new OperandError(`Index ${at.value} is outside ${aType(value.type)}, which has 0 to ${last}.`);
    if (nearest !== at.value) at = toExpr(nearest, 'int');
  } else if ((clamped || at.constant) && Number.isFinite(last)) {
    at = at.type === UINT ? call('min', at, last) : call('clamp', at, 0, last);
  }
  return makeExpr({ kind: 'index' }, parts.element, [value, at]);
}

/**
 * `value[position]`. A driver refuses a constant index that is out of range, so a literal one is checked here, and one
 * that the driver would work out is clamped.
 */
export function index(value: Expr, position: Operand): Expr {
  return subscript(value, position, false);
}

/** The element nearest to a position. */
export function clampedIndex(value: Expr, position: Operand): Expr {
  return subscript(value, position, true);
}

/** A copy of the whole of which `part` is an element, a member or some components, with another value in that place. */
export function replaced(part: Expr, value: Expr): Expr {
  if ((part.kind !== 'index' && part.kind !== 'field') || part.type.name !== value.type.name)
    throw new OperandError(`A part that is ${aType(part.type)} cannot become ${aType(value.type)}.`);
  const whole = argOf(part, 0);
  const name = part.kind === 'field' ? part.name : undefined;
  return makeExpr({ kind: 'replace', name }, whole.type, [whole, value, ...part.args.slice(1)]);
}

/** A copy of a vector with other values in the components that some letters name. */
export function withComponents(vector: Expr, letters: string, value: Expr): Expr {
  const { type } = swizzle(vector, letters);
  if (new Set(letters).size < letters.length)
    throw new OperandError(`${quote(letters)} names a component twice, so it cannot be assigned to.`);
  return replaced(makeExpr({ kind: 'field', name: letters }, type, [vector]), value);
}
