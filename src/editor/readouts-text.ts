import type { Reading } from '../compiler/views/probe.ts';
import { shortestFloat } from '../core/values.ts';
import type { Readout } from './readouts.ts';

type Part = Reading['parts'][number];

/** A float with the fewest digits that give its bits back, or with no more than `digits`. */
function numberText(value: number | boolean, { type }: Part, digits = 9): string {
  if (typeof value === 'boolean' || !('scalar' in type) || type.scalar !== 'float') return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : value > 0 ? '∞' : '-∞';
  if (Object.is(value, -0)) return '-0';
  const rounded = Number(shortestFloat(value).toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** A matrix is written as on paper, a row to a line. */
function linesOf(part: Part): string[] {
  const texts = part.numbers.map((value) => numberText(value, part));
  const { type, path } = part;
  if (type.kind !== 'matrix') return [`${path}${path && ' = '}${texts.join(', ')}`];
  const columns = Array.from({ length: type.columns }, (_, at) =>
    texts.slice(at * type.rows, (at + 1) * type.rows),
  );
  const cell = (column: readonly string[], row: number): string =>
    (column[row] ?? '').padStart(Math.max(...column.map(({ length }) => length)));
  const rows = Array.from({ length: type.rows }, (_, row) =>
    columns.map((column) => cell(column, row)).join('  '),
  );
  return path ? [`${path} =`, ...rows.map((row) => `  ${row}`)] : rows;
}

function briefOf({ parts }: Reading): string {
  const [first] = parts;
  if (!first) return '…';
  const { type, numbers, path } = first;
  const shown = type.kind === 'matrix' ? numbers.slice(0, type.rows) : numbers;
  const text = shown.map((value) => numberText(value, first, shown.length > 1 ? 4 : 9)).join(', ');
  return path || shown !== numbers ? `${text} …` : text;
}

export function readoutOf(reading: Reading, when: string | null): Readout {
  const numbers = reading.parts.flatMap((part) => part.numbers);
  const infinite = numbers.some((value) => value === Infinity || value === -Infinity);
  return {
    brief: briefOf(reading),
    exact: [...reading.parts.flatMap(linesOf), ...(reading.more ? ['…'] : [])].join('\n'),
    flag: numbers.some(Number.isNaN) ? 'NaN' : infinite ? 'infinite' : null,
    when,
  };
}
