import type { PointerEvent, ReactElement } from 'react';
import type { OnChange } from '../core/phase.ts';
import type { ScalarKind } from '../core/types.ts';
import { scalarNeed } from '../core/values.ts';
import { trackDrag } from './drag.ts';
import { parseNumber, shortNumber } from './numbers.ts';
import { TextField } from './TextField.tsx';

type Range = readonly [number, number];

interface Props {
  readonly label: string;
  readonly value: number;
  readonly onChange: OnChange<number>;
  readonly scalar?: ScalarKind;
  /** Where dragging stops. */
  readonly range?: Range;
  /** What neither dragging nor typing can pass. */
  readonly bounds?: Range;
  /** As for a `TextField`. */
  readonly transient?: boolean;
}

/** How much one pixel of dragging changes a float: a power of ten that suits its range, or else its size. */
function floatStep(value: number, range: Range | undefined): number {
  const span =
    range && range[1] - range[0] <= 1000 ? (range[1] - range[0]) / 100 : Math.max(0.01, Math.abs(value) / 50);
  return 10 ** Math.floor(Math.log10(span) + 1e-9);
}

/** A number to drag sideways, finely with Shift, or to click and type. */
export function NumberField({
  label,
  value,
  onChange,
  scalar = 'float',
  range,
  bounds,
  transient,
}: Props): ReactElement {
  const whole = scalar === 'int' || scalar === 'uint';
  const [low, high] = range ?? bounds ?? [-Infinity, Infinity];
  const stepped = (steps: number, size: number): number => {
    const moved = whole
      ? Math.round(value + steps * size)
      : Number((value + Math.round(steps) * size).toPrecision(7));
    // A value typed in past the range can be dragged back, and no further out.
    const next = Math.min(
      Math.max(Math.abs(moved) < size / 1000 ? 0 : moved, Math.min(low, value)),
      Math.max(high, value),
    );
    return scalarNeed(scalar, next) ? (scalar === 'uint' && next < 0 ? 0 : value) : next;
  };

  const onPointerDown = (down: PointerEvent<HTMLInputElement>): void => {
    const input = down.currentTarget;
    if (down.button !== 0 || document.activeElement === input) return;
    down.preventDefault();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    let latest = value;
    trackDrag(down, {
      move: (dx, _, event) =>
        onChange(
          (latest = stepped(
            dx,
            (whole ? 0.125 : floatStep(value, range ?? bounds)) / (event.shiftKey ? 10 : 1),
          )),
          'drag',
        ),
      end: () => onChange(latest, latest === value ? 'cancel' : 'commit'),
      cancel: () => onChange(value, 'cancel'),
      click: () => input.focus(),
    });
  };

  return (
    <TextField
      className="number"
      label={label}
      value={String(value)}
      display={shortNumber(value)}
      transient={transient}
      inputMode="decimal"
      onPointerDown={onPointerDown}
      onKeyDown={(event) => {
        if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
        event.preventDefault();
        onChange(
          stepped(
            event.key === 'ArrowUp' ? 1 : -1,
            whole ? 1 : floatStep(value, range ?? bounds) * (event.shiftKey ? 1 : 10),
          ),
          'commit',
        );
      }}
      onCommit={(text) => {
        const parsed = parseNumber(text, scalar);
        if ('problem' in parsed) return parsed.problem;
        if (bounds && (parsed.value < bounds[0] || parsed.value > bounds[1]))
          return `This takes a number from ${bounds[0]} to ${bounds[1]}.`;
        onChange(parsed.value, 'commit');
        return undefined;
      }}
    />
  );
}
