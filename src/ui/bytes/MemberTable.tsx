import { ChevronRight } from 'lucide-react';
import { memo, useMemo, useState, type ReactElement } from 'react';
import { memberColor } from '../../controls/type-look.ts';
import { VirtualRows } from '../../controls/VirtualRows.tsx';
import { explainOffset } from '../../layout/explain.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import { HeaderRow, LINE } from './HeaderRow.tsx';
import { pointAt, pointAway, useHoveredMember, useInspection } from './inspection.ts';
import { tableRows, type TableRow } from './rows.ts';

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
