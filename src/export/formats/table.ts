import { count } from '../../core/diagnostics.ts';
import {
  driverDecides,
  endlessArray,
  innermost,
  type BlockLayout,
  type Layout,
  type StructLayout,
} from '../../layout/tree.ts';
import { describeBlock, paragraphs } from './text.ts';

const HEADINGS = ['offset', 'size', 'align', 'type', 'member', ''];
const NUMBER_COLUMNS = 3;
const STYLES = { bold: 1, dim: 2, yellow: 33, cyan: 36 };

interface TableRow {
  readonly cells: readonly string[];
  readonly style?: keyof typeof STYLES;
}

function strides(layout: Layout): string {
  const notes: string[] = [];
  for (let level = layout; level.kind === 'array'; level = level.element) notes.push(`${level.stride}`);
  const element = innermost(layout);
  return [
    notes.length > 0 && `array stride ${notes.join(', then ')}`,
    element.kind === 'matrix' && `${element.rowMajor ? 'row-major, row' : 'column'} stride ${element.stride}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Adds the members of a struct in the order of memory, with those of structs inside it and the gaps. */
function addRows(rows: TableRow[], struct: StructLayout, base: number, prefix: string, known: boolean): void {
  const bytes = (value: number): string => (known ? `${value}` : '?');
  let end = 0;
  const padTo = (offset: number): void => {
    const indent = /^ */.exec(prefix)?.[0];
    if (known && offset > end)
      rows.push({
        cells: [`${base + end}`, `${offset - end}`, '', '', `${indent}(padding)`],
        style: 'yellow',
      });
  };
  const endless = endlessArray(struct);
  for (const { name, offset, align, layout } of struct.members.toSorted((a, b) => a.offset - b.offset)) {
    padTo(offset);
    const size = name === endless?.name ? '...' : bytes(layout.size);
    rows.push({
      cells: [
        bytes(base + offset),
        size,
        bytes(align),
        layout.type.name,
        prefix + name,
        known ? strides(layout) : '',
      ],
    });
    const element = innermost(layout);
    const first = layout.type.name.slice(element.type.name.length).replace(/\[\d*\]/g, '[0]');
    if (element.kind === 'struct')
      addRows(rows, element, base + offset, `  ${prefix}${name}${first}.`, known);
    end = offset + layout.size;
  }
  if (!endless) padTo(struct.size);
}

function blockTable({ block, root }: BlockLayout, color: boolean): string[] {
  const paint = (text: string, style: TableRow['style']): string =>
    color && style && text.trim() !== '' ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;
  const known = !driverDecides(block);
  const rows: TableRow[] = [{ cells: HEADINGS, style: 'dim' }];
  addRows(rows, root, 0, '', known);
  const widths = HEADINGS.map((_, column) =>
    rows.reduce((widest, { cells }) => Math.max(widest, cells[column]?.length ?? 0), 0),
  );
  const lines = rows.map(({ cells, style }) => {
    const last = cells.findLastIndex(Boolean);
    const aligned = cells.slice(0, last + 1).map((cell, column) => {
      const width = widths[column] ?? 0;
      const text = column < NUMBER_COLUMNS ? cell.padStart(width) : cell.padEnd(column === last ? 0 : width);
      return paint(text, style ?? (HEADINGS[column] === 'type' ? 'cyan' : undefined));
    });
    return `  ${aligned.join('  ')}`;
  });
  const padding = root.size - root.used;
  const waste =
    padding === 0
      ? 'no padding'
      : `${count(padding, 'byte')} of padding (${Math.round((100 * padding) / root.size)}%)`;
  const title = paint(block.name, 'bold') + (block.instance ? ` ${block.instance}` : '');
  return [
    `${title}: ${describeBlock(block, root)}${known && !endlessArray(root) ? `, ${waste}` : ''}`,
    ...lines,
  ];
}

/** For reading in a terminal. */
export function layoutTables(layouts: readonly BlockLayout[], color: boolean): string {
  return paragraphs(layouts.map((layout) => blockTable(layout, color)));
}
