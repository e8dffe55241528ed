import { memo, useEffect, useRef, useState, type ReactElement } from 'react';
import { parseNumber, shortNumber } from '../../controls/numbers.ts';
import { TextField } from '../../controls/TextField.tsx';
import type { ScalarKind } from '../../core/types.ts';
import { scalarNeed, shortestFloat, type Component } from '../../core/values.ts';
import { readScalar } from '../../layout/pack.ts';

function viewOf(hex: string): DataView {
  return new DataView(Uint8Array.from(hex.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16)).buffer);
}

/** The value that a shader reads from these bytes, a float with no more digits than it has. */
export function valueOfHex(hex: string, scalar: ScalarKind): Component {
  const value = readScalar(viewOf(hex), 0, scalar);
  return scalar === 'float' ? shortestFloat(Number(value)) : value;
}

function parseCell(
  text: string,
  scalar: ScalarKind,
  size: number,
  asHex: boolean,
): { value: Component } | { problem: string } {
  if (!asHex) return parseNumber(text, scalar);
  const digits = text.replace(/\s/g, '');
  if (!/^[\da-f]*$/i.test(digits) || digits.length !== size * 2)
    return { problem: `Type ${size} bytes in memory order, such as 00 00 80 3f.` };
  const value = valueOfHex(digits, scalar);
  return scalarNeed(scalar, value)
    ? { problem: `These bytes are ${shortNumber(Number(value))}, which a graph file cannot hold.` }
    : { value };
}

interface Props {
  readonly offset: number;
  readonly size: number;
  /** Undefined for padding. */
  readonly scalar: ScalarKind | undefined;
  readonly expression: string;
  /** Its bytes in memory order, or empty where a dump ends before it. */
  readonly hex: string;
  readonly asHex: boolean;
  readonly color: string | undefined;
  readonly lit: boolean;
  readonly onPoint: (offset: number) => void;
  /** Undefined where the value is not the user's to type. */
  readonly onEdit: ((offset: number, value: Component) => void) | undefined;
}

/** One scalar of the map, or four bytes of padding. It flashes when its bytes change. */
export const ByteCell = memo(function ByteCell({
  offset,
  size,
  scalar,
  expression,
  hex,
  asHex,
  color,
  lit,
  onPoint,
  onEdit,
}: Props): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const seen = useRef({ hex, expression });
  const [editing, setEditing] = useState(false);
  useEffect(() => {
    const changed = seen.current.expression === expression && seen.current.hex !== hex;
    seen.current = { hex, expression };
    if (!changed) return;
    for (const running of element.current?.getAnimations() ?? []) running.cancel();
    element.current?.animate(
      [{ boxShadow: 'inset 0 0 0 20px var(--flash)' }, { boxShadow: 'inset 0 0 0 20px transparent' }],
      { duration: 900, easing: 'ease-out' },
    );
  }, [hex, expression]);

  const value = scalar && hex ? valueOfHex(hex, scalar) : undefined;
  const padding = /[^0 ]/.test(hex) ? hex : '';
  const text = !hex
    ? '–'
    : value === undefined
      ? padding
      : asHex
        ? hex
        : typeof value === 'number'
          ? shortNumber(value, 5)
          : String(value);
  const start = (): void =>
    typeof value === 'boolean' && !asHex ? onEdit?.(offset, !value) : setEditing(true);
  const commit = (typed: string): string | undefined => {
    const parsed = parseCell(typed, scalar ?? 'uint', size, asHex);
    return 'problem' in parsed ? parsed.problem : void onEdit?.(offset, parsed.value);
  };
  return (
    <div
      ref={element}
      className="cell"
      role="cell"
      data-offset={offset}
      data-padding={!scalar || undefined}
      data-lit={lit || undefined}
      style={{ gridColumn: `span ${size / 4}`, color }}
      onPointerEnter={() => onPoint(offset)}
      onFocus={() => onPoint(offset)}
      onBlur={() => setEditing(false)}
    >
      {editing ? (
        <TextField autoFocus label={expression} value={asHex ? hex : String(value)} onCommit={commit} />
      ) : onEdit ? (
        <button type="button" aria-label={`${expression} = ${text}`} onClick={start}>
          {text}
        </button>
      ) : (
        <span>{text}</span>
      )}
    </div>
  );
});
