import {
  layoutBlock,
  vectorBytes,
  type BlockLayout,
  type Layout,
  type MemberLayout,
  type Rules,
} from './tree.ts';

/** `c` is a struct with no padding at all: a vec3 is `float[3]`, a mat3 `float[9]` and a bool 4 bytes. */
export type Scheme = Rules | 'c';

export const SCHEMES: readonly Scheme[] = ['std140', 'std430', 'c'];

export interface ComparedMember {
  readonly offset: number;
  readonly size: number;
  /** A sentence, if data laid out this way would not be where the shader reads this member. */
  readonly problem?: string;
}

export interface ComparedLayout {
  readonly size: number;
  /** In the order of the block's members. */
  readonly members: readonly ComparedMember[];
  /** The index of the first member with a problem. */
  readonly firstWrong: number | undefined;
}

/** The same tree with every gap closed. */
function packed(layout: Layout): Layout {
  const tight = { size: layout.used, align: 1 };
  switch (layout.kind) {
    case 'vector':
      return layout;
    case 'matrix':
      return { ...layout, ...tight, stride: vectorBytes(layout) };
    case 'array':
      return { ...layout, ...tight, element: packed(layout.element), stride: layout.element.used };
    case 'struct': {
      let end = 0;
      const members = layout.members.map((member): MemberLayout => {
        end += member.layout.used;
        return { ...member, offset: end - member.layout.used, layout: packed(member.layout) };
      });
      return { ...layout, ...tight, members, end };
    }
  }
}

/** The first place, in memory, where two layouts of one type part ways. */
function difference(
  name: string,
  read: Layout,
  readAt: number,
  written: Layout,
  writtenAt: number,
): string | undefined {
  if (readAt !== writtenAt)
    return `${name} would be written at ${writtenAt}, but the shader reads it at ${readAt}.`;
  if (read.kind === 'struct' && written.kind === 'struct') {
    for (const [index, member] of read.members.entries()) {
      const other = written.members[index] ?? member;
      const found = difference(
        `${name}.${member.name}`,
        member.layout,
        readAt + member.offset,
        other.layout,
        writtenAt + other.offset,
      );
      if (found) return found;
    }
  }
  if (read.kind === 'array' && written.kind === 'array') {
    const found = difference(`${name}[0]`, read.element, readAt, written.element, writtenAt);
    if (found || read.type.length === 1 || read.stride === written.stride) return found;
    return `The elements of ${name} would be ${written.stride} bytes apart, but the shader reads them ${read.stride} apart.`;
  }
  if (read.kind === 'matrix' && written.kind === 'matrix' && read.stride !== written.stride)
    return `The ${read.rowMajor ? 'rows' : 'columns'} of ${name} would be ${written.stride} bytes apart, but the shader reads them ${read.stride} apart.`;
  return undefined;
}

/** Where a block's members lie under each scheme, set against where `layout` has the shader read them. */
export function compareLayouts({ block, root }: BlockLayout): Record<Scheme, ComparedLayout> {
  const against = (other: Layout): ComparedLayout => {
    const members = root.members.map((read, index): ComparedMember => {
      const { offset, layout } = (other.kind === 'struct' && other.members[index]) || read;
      const problem = difference(read.name, read.layout, read.offset, layout, offset);
      return { offset, size: layout.size, ...(problem && { problem }) };
    });
    const firstWrong = members.findIndex(({ problem }) => problem);
    return { size: other.size, members, firstWrong: firstWrong < 0 ? undefined : firstWrong };
  };
  return {
    std140: against(layoutBlock(block, 'std140').root),
    std430: against(layoutBlock(block, 'std430').root),
    c: against(packed(root)),
  };
}
