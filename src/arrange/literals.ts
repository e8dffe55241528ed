import type { PortInfo } from '../compiler/analysis/info.ts';
import {
  isScalarOrVector,
  MAT2,
  MAT3,
  MAT4,
  vectorOf,
  type GlslType,
  type ScalarOrVector,
} from '../core/types.ts';
import { fitValue, isList, own, type Value } from '../core/values.ts';
import type { NodeEntry } from '../document/schema.ts';

/** An unwired input as the user edits it. */
export interface Literal {
  readonly type: GlslType;
  readonly value: Value;
  /** An optional input that has no value yet. `value` is the one it would start with. */
  readonly unset: boolean;
  /** The types that a generic input can be typed in as, if there is a choice. */
  readonly types: readonly ScalarOrVector[];
}

/** Undefined for an input that is wired, or that only a wire can feed. */
export function literalOf(entry: NodeEntry, { name, spec, type: resolved }: PortInfo): Literal | undefined {
  const stored = own(entry.inputs, name);
  if (typeof stored === 'string' || spec.default === undefined) return undefined;
  const data = stored ?? spec.default;
  const unset = stored === undefined && spec.optional === true;
  if (spec.type)
    return spec.type.kind === 'opaque'
      ? undefined
      : { type: spec.type, value: fitValue(spec.type, data), unset, types: [] };

  const { scalars, sizes, others } = spec.family;
  const other = resolved && !isScalarOrVector(resolved) ? resolved : undefined;
  const listed =
    isList(data) && !sizes.includes(data.length)
      ? [MAT2, MAT3, MAT4].find((type) => type.columns ** 2 === data.length && others?.test(type))
      : undefined;
  const composite = other ?? listed;
  if (composite) return { type: composite, value: fitValue(composite, data), unset, types: [] };

  const shape = resolved && isScalarOrVector(resolved) ? resolved : undefined;
  const isBool = shape ? shape.scalar === 'bool' : [data].flat().some((part) => typeof part === 'boolean');
  // Where floats are allowed a fraction can be typed even beside an int, and widens the node.
  const scalar = isBool
    ? 'bool'
    : scalars.includes('float')
      ? 'float'
      : (shape?.scalar ?? scalars[0] ?? 'float');
  const size = isList(data)
    ? stored === undefined && shape
      ? shape.size
      : Math.min(Math.max(data.length, 1), 4)
    : 1;
  const type = vectorOf(scalar, size);
  const types = sizes.map((each) => vectorOf(scalar, each));
  return {
    type,
    value: fitValue(type, data),
    unset,
    types: types.length > 1 && scalar !== 'bool' ? types : [],
  };
}
