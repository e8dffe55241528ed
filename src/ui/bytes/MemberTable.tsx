import { ChevronRight } from 'lucide-react';
import { memo, useMemo, useState, type ReactElement } from 'react';
import { memberColor } from '../../controls/type-look.ts';
import { VirtualRows } from '../../controls/VirtualRows.tsx';
import { hover } from '../../editor/store.ts';
import { explainOffset } from '../../layout/explain.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import { useEditor } from '../use-editor.ts';
import { useInspection } from './inspection.ts';
import { tableRows, type TableRow } from './rows.ts';

export const LINE = 22;

/** The place in the block of the member that is under the pointer in any panel, or -1. */
export function useHoveredMember({ block }: BlockLayout): number {
  return useEditor(({ hovered }) =>
    hovered?.kind === 'blocks' && hovered.name === block.name
      ? block.members.findIndex(({ name }) => name === hovered.member)
      : -1,
  );
}

export function pointAt(
  { block }: BlockLayout,
  member: string | undefined,
  from: number,
  to: number,
  text: string,
): void {
  hover(member === undefined ? null : { kind: 'blocks', name: block.name, member });
  useInspection.setState({ pointed: { from, to, text } });
}

export function pointAway(): void {
  hover(null);
  useInspection.setState({ pointed: null });
}

export function HeaderRow({
  titles,
  className,
}: {
  titles: readonly string[];
  className: string;
}): ReactElement {
  return (
    <div className={`${className} table-head`} role="row">
      {titles.map((title) => (
        <span key={title} role="columnheader">
          {title}
        </span>
      ))}
    </div>
  );
}

export const MemberTable = memo(function MemberTable({
  layout,
  length,
}: {
  layout: BlockLayout;
  length: number;
}): ReactElement {
  const [unfolded, setUnfolded] = useState<ReadonlySet<string>>(new Set());
  const rows = useMemo(() => tableRows(layout, unfolded, length), [layout, unfolded, length]);
  const hovered = useHoveredMember(layout);
  const pointed = useInspection((state) => state.pointed);
  const isLit = ({ member, depth, offset, next }: TableRow): boolean =>
    member === hovered && (pointed ? offset <= pointed.from && pointed.to <= next : depth === 0);
  const toggle = (key: string): void =>
    setUnfolded(
      new Set(unfolded.has(key) ? [...unfolded].filter((each) => each !== key) : [...unfolded, key]),
    );

  const view = (row: TableRow): ReactElement => {
    const { key, path, label, depth, member, type, align, offset, size, padding, next, foldable } = row;
    const point = (): void =>
      pointAt(layout, String(path[0]), offset, next, explainOffset(layout, path) ?? '');
    return (
      <div
        key={key}
        className="member-row"
        role="row"
        data-member={key}
        data-lit={isLit(row) || undefined}
        onPointerEnter={point}
        onFocus={point}
        onClick={() => foldable && toggle(key)}
      >
        <span className="line" role="rowheader" style={{ paddingLeft: Math.min(depth, 6) * 10 }}>
          <button
            type="button"
            className="fold"
            aria-label={foldable ? `Parts of ${label}` : `Explain ${label}`}
            aria-expanded={foldable ? unfolded.has(key) : undefined}
          >
            {foldable && <ChevronRight size={12} aria-hidden />}
          </button>
          {depth === 0 && <span className="member-mark" style={{ background: memberColor(member) }} />}
          <span className="clip" title={label}>
            {label}
          </span>
        </span>
        <span role="cell" className="clip code-type" title={type.name}>
          {type.name}
        </span>
        <span role="cell">{align}</span>
        <span role="cell" className="offset">
          {offset}
        </span>
        <span role="cell">{type.name.includes('[]') ? '…' : size}</span>
        <span role="cell" className={padding > 0 ? 'tone-warning' : 'dim'}>
          {padding}
        </span>
      </div>
    );
  };

  return (
    <VirtualRows
      className="member-table"
      role="table"
      aria-label={`Members of ${layout.block.name}`}
      count={rows.length}
      rowHeight={LINE}
      reveal={hovered < 0 ? undefined : rows.findLastIndex(isLit)}
      header={
        <HeaderRow className="member-row" titles={['Member', 'Type', 'Align', 'Offset', 'Size', 'Padding']} />
      }
      onPointerLeave={pointAway}
    >
      {(from, to) => rows.slice(from, to).map(view)}
    </VirtualRows>
  );
});
