import { useMemo, type ReactElement } from 'react';
import { memberColor } from '../../controls/type-look.ts';
import { VirtualRows } from '../../controls/VirtualRows.tsx';
import { compareLayouts, SCHEMES, type Scheme } from '../../layout/compare.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import { SeverityIcon } from '../frame/Problems.tsx';
import { HeaderRow, LINE } from './HeaderRow.tsx';
import { pointAt, pointAway, useHoveredMember } from './inspection.ts';

const TITLES: Record<Scheme, string> = { std140: 'std140', std430: 'std430', c: 'Packed C struct' };

/** What a host that copies a plain struct gets wrong first, in a sentence. */
export function comparisonSummary(layout: BlockLayout): string {
  const { members, firstWrong } = compareLayouts(layout).c;
  const problem = firstWrong === undefined ? undefined : members[firstWrong]?.problem;
  return problem
    ? `From a packed C struct: ${problem}`
    : 'A packed C struct has the same offsets, so it can be copied into the buffer as it is.';
}

/** Each member's bytes under three schemes, with the first that the shader would read wrongly marked in each. */
export function Comparison({ layout }: { layout: BlockLayout }): ReactElement {
  const compared = useMemo(() => compareLayouts(layout), [layout]);
  const hovered = useHoveredMember(layout);
  const { members } = layout.root;
  const rows = (from: number, to: number): ReactElement[] =>
    members.slice(from, to).map(({ name, offset, layout: inner }, index) => (
      <div
        key={name}
        className="compare-row"
        role="row"
        data-member={name}
        data-lit={from + index === hovered || undefined}
      >
        <span className="line" role="rowheader">
          <span className="member-mark" style={{ background: memberColor(from + index) }} />
          <span className="clip">{name}</span>
          <span className="clip code-type">{inner.type.name}</span>
        </span>
        {SCHEMES.map((scheme) => {
          const { offset: start = 0, size = 0, problem } = compared[scheme].members[from + index] ?? {};
          const first = compared[scheme].firstWrong === from + index;
          const text = `${TITLES[scheme]}: ${problem ?? `${name} is where the shader reads it.`}`;
          return (
            <span
              key={scheme}
              role="cell"
              className={`line ${problem ? 'tone-error' : ''}`}
              data-first-wrong={first || undefined}
              onPointerEnter={() => pointAt(layout, name, offset, offset + inner.size, text)}
            >
              {size > 0 ? `${start}–${start + size - 1}` : `${start}…`}
              {first && <SeverityIcon severity="error" />}
              {first && <span className="clip first-wrong">first wrong</span>}
            </span>
          );
        })}
      </div>
    ));
  const titles = ['Member', ...SCHEMES.map((scheme) => `${TITLES[scheme]}, ${compared[scheme].size} B`)];
  return (
    <VirtualRows
      className="member-table"
      role="table"
      aria-label="Layouts compared"
      count={members.length}
      rowHeight={LINE}
      header={<HeaderRow className="compare-row" titles={titles} />}
      onPointerLeave={pointAway}
    >
      {rows}
    </VirtualRows>
  );
}
