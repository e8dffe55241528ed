import { componentCount, type ScalarKind } from '../core/types.ts';
import { componentOffset, isEndless, scalarBytes, type BlockLayout, type Layout } from './tree.ts';

/** One scalar of a block. */
export interface Cell {
  readonly offset: number;
  readonly size: number;
  readonly scalar: ScalarKind;
  /** The way from the block to this scalar in a `Value`: member names, element indices, then the component. */
  readonly path: readonly (string | number)[];
  /** As a shader would write it: `lamps[1].position.x`, `view[3][2]`. */
  readonly expression: string;
}

/** The scalars that start in bytes `from` up to `to`, in order. The work follows the range, not the block's size. */
export function cellsIn({ root }: BlockLayout, from: number, to: number): Cell[] {
  const cells: Cell[] = [];
  const visit = (layout: Layout, at: number, path: Cell['path'], expression: string): void => {
    if (layout.kind === 'struct') {
      for (const { name, offset, layout: inner } of layout.members) {
        if (at + offset >= to || (!isEndless(inner) && at + offset + inner.size <= from)) continue;
        visit(inner, at + offset, [...path, name], expression ? `${expression}.${name}` : name);
      }
    } else if (layout.kind === 'array') {
      const last = Math.min(layout.type.length ?? Infinity, Math.ceil((to - at) / layout.stride));
      for (let index = Math.max(0, Math.floor((from - at) / layout.stride)); index < last; index++) {
        visit(layout.element, at + index * layout.stride, [...path, index], `${expression}[${index}]`);
      }
    } else {
      const { type } = layout;
      for (let index = 0; index < componentCount(type); index++) {
        const offset = at + componentOffset(layout, index);
        if (offset < from || offset >= to) continue;
        const cell = { offset, size: scalarBytes(type.scalar), scalar: type.scalar };
        if (type.kind === 'scalar') {
          cells.push({ ...cell, path, expression });
        } else {
          const suffix =
            type.kind === 'matrix'
              ? `[${Math.floor(index / type.rows)}][${index % type.rows}]`
              : `.${'xyzw'[index]}`;
          cells.push({ ...cell, path: [...path, index], expression: expression + suffix });
        }
      }
    }
  };
  visit(root, 0, [], '');
  return cells.sort((a, b) => a.offset - b.offset);
}
