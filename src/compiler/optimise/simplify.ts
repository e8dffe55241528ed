// Other ways to write the same value, which read better. None changes a bit of any result.
import { isScalarOrVector, vectorOf, type GlslType } from '../../core/types.ts';
import { COMPONENT_SETS } from '../../ir/access.ts';
import { combined, type Traits } from '../../ir/traits.ts';
import { labelOf } from '../analysis/origins.ts';
import type { Provenance, ValueTable } from './table.ts';
import { argumentOf, type Value } from './values.ts';

const LETTERS = COMPONENT_SETS.join('');

/** One component of a vector, or a scalar. */
interface Component {
  readonly of: Value;
  readonly at: number;
}

const sizeOf = ({ type }: Value): number => (isScalarOrVector(type) ? type.size : 0);

function componentsOf(value: Value): Component[] {
  const { operation, args, label } = value;
  const [whole] = args;
  return operation.kind === 'field' && whole?.type.kind === 'vector' && label === undefined
    ? [...operation.name].map((letter) => ({ of: whole, at: LETTERS.indexOf(letter) % 4 }))
    : Array.from({ length: sizeOf(value) }, (_, at) => ({ of: value, at }));
}

/** The value of which these are all the components, in order. */
function wholeOf(components: readonly Component[]): Value | undefined {
  const whole = components[0]?.of;
  const isAll = whole && sizeOf(whole) === components.length;
  return isAll && components.every(({ of, at }, place) => of.number === whole.number && at === place)
    ? whole
    : undefined;
}

function nameOf({ operation, label }: Value): string | undefined {
  return label ?? (operation.kind === 'parameter' ? operation.name : undefined);
}

/** `vec3(v.x, q.y, v.y)` as `q.xz = v`, where it is the next value of `q` or would need a variable for `v`. */
function asReplacement(
  table: ValueTable,
  type: GlslType,
  args: readonly Value[],
  from: Provenance,
): Value | undefined {
  if (!args.some(({ operation }) => operation.kind === 'field')) return undefined;
  const components = args.flatMap(componentsOf);
  const label = labelOf(from.origin);
  for (const [place, { of: base, at }] of components.entries()) {
    if (at !== place || base.type !== type) continue;
    const changed = [...components.entries()].filter(
      ([own, each]) => each.of.number !== base.number || each.at !== own,
    );
    const part = wholeOf(changed.map(([, each]) => each));
    if (!part || !isScalarOrVector(type) || part.type !== vectorOf(type.scalar, changed.length)) continue;
    const isScattered = !args.includes(part) && !part.cheap && part.label === undefined;
    const isCarried = base.operation.kind === 'parameter' && base.home.kind === 'loop';
    if (!isScattered && (label === undefined ? !isCarried : label !== nameOf(base))) continue;
    const path = [changed.map(([own]) => LETTERS[own]).join('')];
    return table.add({ kind: 'replace', path }, type, [base, part], from);
  }
  return undefined;
}

/** The columns of a matrix, or where a computed vector lies across two of them, its parts with that vector whole. */
function regrouped(columns: readonly Value[]): readonly Value[] {
  const piecesOf = (value: Value): readonly Value[] =>
    value.operation.kind === 'construct' && value.args.length > 1 && value.label === undefined
      ? value.args.flatMap(piecesOf)
      : [value];
  if (!columns.every(({ type }) => type.kind === 'vector')) return columns;
  const pieces = columns.flatMap(piecesOf);
  const joined: Value[] = [];
  for (let at = 0, piece; (piece = pieces[at]); at++) {
    const source = componentsOf(piece)[0]?.of;
    const count =
      source && !source.cheap
        ? pieces
            .slice(at)
            .findIndex((_, last) => wholeOf(pieces.slice(at, at + last + 1).flatMap(componentsOf)) === source)
        : -1;
    joined.push(source && count > 0 ? source : piece);
    at += Math.max(count, 0);
  }
  return joined.length < pieces.length ? joined : columns;
}

/** A constructor. */
export function constructed(
  table: ValueTable,
  type: GlslType,
  args: readonly Value[],
  from: Provenance,
): Value {
  const isWired = from.owner?.node.entry.statement === undefined;
  const replacement =
    type.kind === 'vector' && args.length > 1 && isWired && asReplacement(table, type, args, from);
  if (replacement) return replacement;
  return table.add(
    { kind: 'construct', broadcast: false },
    type,
    type.kind === 'matrix' ? regrouped(args) : args,
    from,
  );
}

/** A copy with one part replaced. A part of a part is one step, as in `lamps[i].color = c`. */
export function replacement(
  table: ValueTable,
  name: string | null,
  args: readonly Value[],
  from: Provenance,
  traits: Traits,
): Value {
  const [whole, part, index] = args;
  if (!whole || !part) throw new RangeError('A replacement lacks an operand.');
  const inner = part.operation;
  if (inner.kind === 'replace' && part.label === undefined) {
    const {
      operation: access,
      args: [base, position],
      label,
    } = argumentOf(part, 0);
    const isSameStep =
      access.kind === 'field'
        ? access.name === name
        : access.kind === 'index' && position?.number === index?.number;
    if (isSameStep && base?.number === whole.number && label === undefined) {
      const operands = [whole, argumentOf(part, 1), ...args.slice(2), ...part.args.slice(2)];
      return table.add(
        { kind: 'replace', path: [name, ...inner.path] },
        whole.type,
        operands,
        from,
        combined(traits, part.traits),
      );
    }
  }
  return table.add({ kind: 'replace', path: [name] }, whole.type, args, from, traits);
}
