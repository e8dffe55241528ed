import type { Packing } from '../core/blocks.ts';
import { dimensionsOf } from '../core/types.ts';
import { driverDecides, innermost, type BlockLayout, type MemberLayout } from '../layout/tree.ts';

/** Offsets, strides and sizes are null where the driver decides them. */
export interface MemberJson {
  name: string;
  type: string;
  offset: number | null;
  size: number | null;
  align: number | null;
  dimensions?: (number | null)[];
  arrayStride?: number | null;
  matrixStride?: number | null;
  rowMajor?: boolean;
  members?: MemberJson[];
}

export interface BlockJson {
  name: string;
  instance: string | null;
  layout: Packing;
  binding: number | null;
  set?: number;
  storage?: 'buffer' | 'push_constant';
  dimensions?: (number | null)[];
  size: number | null;
  end: number | null;
  padding: number | null;
  members: MemberJson[];
}

export const LAYOUT_HEADER = { format: 'blockwire-layout', version: 1 } as const;

/** A block as it stands in the layout JSON. */
export function blockJson({ block, root }: BlockLayout): BlockJson {
  const bytes = (value: number): number | null => (driverDecides(block) ? null : value);

  const memberJson = ({ name, offset, align, layout }: MemberLayout, base: number): MemberJson => {
    const element = innermost(layout);
    const json: MemberJson = {
      name,
      type: element.type.name,
      offset: bytes(base + offset),
      size: bytes(layout.size),
      align: bytes(align),
    };
    if (layout.kind === 'array') json.dimensions = dimensionsOf(layout.type);
    for (let level = layout; level.kind === 'array'; level = level.element)
      json.arrayStride = bytes(level.stride);
    if (element.kind === 'matrix')
      Object.assign(json, { matrixStride: bytes(element.stride), rowMajor: element.rowMajor });
    if (element.kind === 'struct')
      json.members = element.members.map((inner) => memberJson(inner, base + offset));
    return json;
  };

  return {
    name: block.name,
    instance: block.instance,
    layout: block.packing,
    binding: block.binding,
    ...(block.set !== undefined && { set: block.set }),
    ...(block.storage && block.storage !== 'uniform' && { storage: block.storage }),
    ...(block.dimensions && { dimensions: [...block.dimensions] }),
    size: bytes(root.size),
    end: bytes(root.end),
    padding: bytes(root.size - root.used),
    members: root.members.map((member) => memberJson(member, 0)),
  };
}
