import type { ScalarKind } from '../../core/types.ts';
import {
  endlessArray,
  innermost,
  scalarBytes,
  vectorBytes,
  type ArrayLayout,
  type Layout,
  type StructLayout,
} from '../../layout/tree.ts';
import { HostNamer, type IsReserved } from './namer.ts';

/** A type as C and Rust hold it, with all padding written out. */
export type HostType =
  | { readonly kind: 'scalar'; readonly scalar: ScalarKind }
  | { readonly kind: 'record'; readonly layout: StructLayout }
  | { readonly kind: 'array'; readonly element: HostType; readonly length: number }
  | { readonly kind: 'padded'; readonly value: HostType; readonly bytes: number };

export type Field =
  | {
      readonly kind: 'member';
      readonly name: string;
      readonly offset: number;
      readonly type: HostType;
      readonly comment: string;
    }
  | { readonly kind: 'padding'; readonly name: string; readonly bytes: number };

export interface Fields {
  /** In the order of memory, with no gap. A runtime-sized array is not among them. */
  readonly fields: readonly Field[];
  readonly size: number;
  /** Whether the host would round `size` up for the sake of a double, unless told not to. */
  readonly needsPacking: boolean;
}

/** One element of an array, with the padding up to the next. */
export function elementType({ element, stride }: ArrayLayout): HostType {
  const value = hostTypeOf(element);
  return stride === element.size ? value : { kind: 'padded', value, bytes: stride - element.size };
}

function hostTypeOf(layout: Layout): HostType {
  if (layout.kind === 'struct') return { kind: 'record', layout };
  if (layout.kind === 'array')
    return { kind: 'array', element: elementType(layout), length: layout.type.length ?? 0 };
  const scalar: HostType = { kind: 'scalar', scalar: layout.type.scalar };
  if (layout.kind === 'vector')
    return layout.type.size === 1 ? scalar : { kind: 'array', element: scalar, length: layout.type.size };
  const vector: HostType = {
    kind: 'array',
    element: scalar,
    length: layout.stride / scalarBytes(layout.type.scalar),
  };
  return { kind: 'array', element: vector, length: layout.size / layout.stride };
}

/** The GLSL type, and what the host's type does not show of it. */
export function describeType(layout: Layout): string {
  const element = innermost(layout);
  const { name } = layout.type;
  if (element.kind === 'matrix') {
    const isPadded = element.stride > vectorBytes(element);
    return `${name}, ${element.rowMajor ? '[row][column]' : '[column][row]'}${isPadded ? ', padded' : ''}`;
  }
  return element.kind === 'vector' && element.type.scalar === 'bool' ? `${name}, 0 or 1` : name;
}

function holdsDouble(layout: Layout): boolean {
  const element = innermost(layout);
  return element.kind === 'struct'
    ? element.members.some((member) => holdsDouble(member.layout))
    : element.type.scalar === 'double';
}

export function fieldsOf(layout: StructLayout, isReserved: IsReserved): Fields {
  const endless = endlessArray(layout);
  const members = (endless ? layout.members.slice(0, -1) : layout.members).toSorted(
    (a, b) => a.offset - b.offset,
  );
  const size = endless?.offset ?? layout.size;
  const namer = new HostNamer(
    isReserved,
    members.map(({ name }) => name),
  );
  const fields: Field[] = [];
  let end = 0;
  let gaps = 0;
  const padTo = (offset: number): void => {
    if (offset > end)
      fields.push({ kind: 'padding', name: namer.claim(`_pad${gaps++}`), bytes: offset - end });
  };
  for (const { name: glslName, offset, layout: inner } of members) {
    padTo(offset);
    const name = namer.keep(glslName);
    const comment = `${offset}: ${describeType(inner)}${name === glslName ? '' : `, "${glslName}" in GLSL`}`;
    fields.push({ kind: 'member', name, offset, type: hostTypeOf(inner), comment });
    end = offset + inner.size;
  }
  padTo(size);
  return {
    fields,
    size,
    needsPacking: size % 8 !== 0 && members.some((member) => holdsDouble(member.layout)),
  };
}
