import { vectorOf, type GlslType } from '../../core/types.ts';
import type { LayoutPath } from '../../layout/explain.ts';
import { isEndless, scalarBytes, type BlockLayout, type Layout } from '../../layout/tree.ts';

/** A line of the inspector's table: a member, or a part of one that was unfolded. */
export interface TableRow {
  readonly key: string;
  readonly path: LayoutPath;
  readonly label: string;
  readonly depth: number;
  /** The place in the block of the member that it is, or is part of. */
  readonly member: number;
  readonly type: GlslType;
  readonly align: number;
  readonly offset: number;
  readonly size: number;
  /** The bytes that hold no value, inside it and up to whatever comes next. */
  readonly padding: number;
  /** Where whatever comes next starts. */
  readonly next: number;
  readonly foldable: boolean;
}

/** `end` is where a runtime-sized array stops. */
export function tableRows({ root }: BlockLayout, unfolded: ReadonlySet<string>, end: number): TableRow[] {
  const rows: TableRow[] = [];
  const add = (
    layout: Layout,
    path: LayoutPath,
    label: string,
    member: number,
    offset: number,
    next: number,
    align = layout.align,
  ): void => {
    const key = path.join(' ');
    const endless = isEndless(layout);
    const padding = endless ? 0 : next - offset - layout.used;
    rows.push({
      key,
      path,
      label,
      depth: path.length - 1,
      member,
      type: layout.type,
      align,
      offset,
      size: layout.size,
      padding,
      next,
      foldable: layout.kind !== 'vector',
    });
    if (unfolded.has(key)) addParts(layout, path, member, offset, next);
  };

  const addParts = (
    layout: Layout,
    path: LayoutPath,
    member: number | undefined,
    at: number,
    next: number,
  ): void => {
    if (layout.kind === 'struct') {
      const starts = layout.members.map(({ offset }) => at + offset).sort((a, b) => a - b);
      const following = new Map(starts.map((start, index) => [start, starts[index + 1] ?? next]));
      for (const [index, { name, offset, align, layout: inner }] of layout.members.entries()) {
        add(
          inner,
          [...path, name],
          name,
          member ?? index,
          at + offset,
          following.get(at + offset) ?? next,
          align,
        );
      }
    } else if (layout.kind === 'array') {
      const length = layout.type.length ?? Math.floor((next - at) / layout.stride);
      for (let index = 0; index < length; index++) {
        const offset = at + index * layout.stride;
        add(
          layout.element,
          [...path, index],
          `[${index}]`,
          member ?? 0,
          offset,
          offset + layout.stride,
          layout.align,
        );
      }
    } else if (layout.kind === 'matrix') {
      // What lies together in memory is shown together: columns, or the rows of a row-major matrix.
      const { type, rowMajor, stride } = layout;
      const vector = vectorOf(type.scalar, rowMajor ? type.columns : type.rows);
      const size = vector.size * scalarBytes(type.scalar);
      for (let index = 0; index < (rowMajor ? type.rows : type.columns); index++) {
        const offset = at + index * stride;
        const place = {
          key: [...path, index].join(' '),
          path: rowMajor ? path : [...path, index],
          label: `${rowMajor ? 'row' : 'column'} ${index}`,
        };
        rows.push({
          ...place,
          depth: path.length,
          member: member ?? 0,
          type: vector,
          align: stride,
          offset,
          size,
          padding: stride - size,
          next: offset + stride,
          foldable: false,
        });
      }
    }
  };

  addParts(root, [], undefined, 0, end);
  return rows;
}
