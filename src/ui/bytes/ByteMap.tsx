import { useCallback, useEffect, useRef, type ReactElement } from 'react';
import type { DeclaredBlock } from '../../compiler/analysis/declared.ts';
import { memberColor } from '../../controls/type-look.ts';
import { VirtualRows } from '../../controls/VirtualRows.tsx';
import { SOURCES } from '../../core/sources.ts';
import { fitValue, type Component } from '../../core/values.ts';
import { updateMember } from '../../editor/commands/members.ts';
import { withPart } from '../../editor/commands/records.ts';
import { edit } from '../../editor/store.ts';
import { cellsIn, type Cell } from '../../layout/cells.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import { ByteCell, valueOfHex } from './ByteCell.tsx';
import { HeaderRow, LINE } from './HeaderRow.tsx';
import { pointAt, pointAway, useHoveredMember, useInspection } from './inspection.ts';

const ROW_BYTES = 16;
const WORD = 4;

interface Props {
  readonly declared: DeclaredBlock;
  readonly layout: BlockLayout;
  readonly bytes: Uint8Array;
  /** How many bytes to map, which a short dump may not reach. */
  readonly length: number;
  readonly editable: boolean;
}

function hexOf(bytes: Uint8Array, offset: number, size: number): string {
  return offset + size > bytes.length
    ? ''
    : Array.from(bytes.subarray(offset, offset + size), (byte) => byte.toString(16).padStart(2, '0')).join(
        ' ',
      );
}

export function ByteMap({ declared, layout, bytes, length, editable }: Props): ReactElement {
  const asHex = useInspection(({ mode }) => mode === 'hex');
  const pointed = useInspection((state) => state.pointed);
  const hoveredIndex = useHoveredMember(layout);
  const hovered = layout.root.members[hoveredIndex];
  const lit = pointed ?? (hovered && { from: hovered.offset, to: hovered.offset + hovered.layout.size });
  const indices = new Map(declared.members.map(({ name }, at) => [name, at]));
  const memberOf = (cell: Cell): number => indices.get(String(cell.path[0])) ?? 0;

  const onPoint = useCallback(
    (offset: number): void => {
      const [cell] = cellsIn(layout, offset, offset + 1);
      const end = offset + (cell?.size ?? WORD);
      const range = `Bytes ${offset} to ${end - 1}`;
      if (!cell)
        return pointAt(layout, undefined, offset, end, `${range} are padding. The shader never reads them.`);
      const { name, source } = declared.members.find((member) => member.name === cell.path[0]) ?? {};
      const hex = hexOf(bytes, offset, cell.size);
      const reading = hex
        ? `= ${valueOfHex(hex, cell.scalar)}, stored as ${hex}`
        : 'lies past the end of the dump';
      const origin = !editable ? '' : source ? ` Live: ${SOURCES[source].title}.` : ' Click to change it.';
      pointAt(layout, name, offset, end, `${range}: ${cell.expression} ${reading}.${origin}`);
    },
    [layout, declared, bytes, editable],
  );
  // What the footer says of a cell follows its bytes.
  const pointedCell = useRef<number>(undefined);
  const pointAtCell = useCallback(
    (offset: number): void => onPoint((pointedCell.current = offset)),
    [onPoint],
  );
  useEffect(() => {
    if (pointedCell.current !== undefined && useInspection.getState().pointed) onPoint(pointedCell.current);
  }, [onPoint]);
  const leave = (): void => {
    pointedCell.current = undefined;
    pointAway();
  };
  const onEdit = useCallback(
    (offset: number, component: Component): void => {
      const [name, ...path] = cellsIn(layout, offset, offset + 1)[0]?.path ?? [];
      const at = declared.members.findIndex((member) => member.name === name);
      const member = declared.members[at];
      const value = member && withPart(fitValue(member.type, member.value), path, component);
      if (member)
        edit((document) => updateMember(document, { kind: 'blocks', name: declared.name }, at, { value }));
    },
    [layout, declared],
  );

  const rows = (from: number, to: number): ReactElement[] => {
    const cells = new Map(
      cellsIn(layout, from * ROW_BYTES, Math.min(length, to * ROW_BYTES)).map((cell) => [cell.offset, cell]),
    );
    return Array.from({ length: to - from }, (_, index) => {
      const start = (from + index) * ROW_BYTES;
      const views: ReactElement[] = [];
      for (
        let offset = start;
        offset < Math.min(length, start + ROW_BYTES);
        offset += cells.get(offset)?.size ?? WORD
      ) {
        const cell = cells.get(offset);
        const size = cell?.size ?? WORD;
        const typedIn = editable && cell && !declared.members[memberOf(cell)]?.source;
        views.push(
          <ByteCell
            key={offset}
            {...{ offset, size, asHex }}
            onPoint={pointAtCell}
            scalar={cell?.scalar}
            expression={cell?.expression ?? ''}
            hex={hexOf(bytes, offset, size)}
            color={cell && memberColor(memberOf(cell))}
            lit={Boolean(lit && offset >= lit.from && offset < lit.to)}
            onEdit={typedIn ? onEdit : undefined}
          />,
        );
      }
      return (
        <div key={start} className="map-row" role="row">
          <span role="rowheader">{start}</span>
          {views}
        </div>
      );
    });
  };

  return (
    <VirtualRows
      className="byte-map"
      role="table"
      aria-label={`Bytes of ${declared.name}`}
      count={Math.ceil(length / ROW_BYTES)}
      rowHeight={LINE}
      spare={12}
      reveal={lit && Math.floor(lit.from / ROW_BYTES)}
      header={<HeaderRow className="map-row" titles={['Byte', '+0', '+4', '+8', '+12']} />}
      onPointerLeave={leave}
    >
      {rows}
    </VirtualRows>
  );
}
