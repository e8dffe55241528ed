import { Plus, X } from 'lucide-react';
import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import type { OnChange } from '../core/phase.ts';
import { own } from '../core/values.ts';
import { Button, IconButton } from './basics.tsx';
import { ColorField } from './ColorField.tsx';
import { toHex } from './colors.ts';
import { trackDrag } from './drag.ts';
import { Flyout } from './Flyout.tsx';
import { NumberField } from './NumberField.tsx';

interface Stop {
  readonly at: number;
  readonly color: readonly number[];
}

interface Props {
  readonly label: string;
  readonly stops: readonly Stop[];
  readonly most: number;
  /** `smooth` or `constant`. Anything else is linear. */
  readonly interpolation: unknown;
  readonly onChange: OnChange<readonly Stop[]>;
}

/** CSS blends in straight lines. With this many to a gap, they stay within a byte of smoothstep. */
const SMOOTH_PIECES = 16;

/** The stops that CSS needs on the way from one stop to the next. */
function between(left: Stop, right: Stop, interpolation: unknown): Stop[] {
  if (interpolation === 'constant') return [{ ...left, at: right.at }];
  return Array.from({ length: interpolation === 'smooth' ? SMOOTH_PIECES - 1 : 0 }, (_, piece) => {
    const way = (piece + 1) / SMOOTH_PIECES;
    const amount = way * way * (3 - 2 * way);
    return {
      at: left.at + (right.at - left.at) * way,
      color: left.color.map((channel, at) => channel + ((right.color[at] ?? channel) - channel) * amount),
    };
  });
}

function gradientOf(stops: readonly Stop[], interpolation: unknown): string {
  const css = stops
    .toSorted((a, b) => a.at - b.at)
    .flatMap((stop, at, sorted) => [stop, ...between(stop, sorted[at + 1] ?? stop, interpolation)])
    .map(({ at, color }) => `${toHex(color)} ${at * 100}%`);
  return `linear-gradient(to right, ${[css[0], ...css].join(', ')})`;
}

/** A stop in the middle of the widest gap, in the colour that the ramp has there. */
function withNewStop(stops: readonly Stop[], interpolation: unknown): Stop[] {
  const sorted = stops.toSorted((a, b) => a.at - b.at);
  const gaps = sorted.map((left, at) => ({
    left,
    right: sorted[at + 1] ?? { ...left, at: Math.max(left.at, 1) },
    after: at + 1,
  }));
  const { left, right, after } = gaps.reduce((widest, gap) =>
    gap.right.at - gap.left.at > widest.right.at - widest.left.at ? gap : widest,
  );
  const middle = (a: number, b = a): number => Number(((a + b) / 2).toFixed(3));
  return sorted.toSpliced(after, 0, {
    at: middle(left.at, right.at),
    color:
      interpolation === 'constant'
        ? left.color
        : left.color.map((channel, at) => middle(channel, right.color[at])),
  });
}

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  Home: -Infinity,
  End: Infinity,
};

const onBar = (at: number): number => Number(Math.min(Math.max(at, 0), 1).toFixed(3));

/** Stands under the bar at a stop's place, and moves it by dragging or by the arrow keys. */
function Handle({
  label,
  stop,
  onMove,
}: {
  label: string;
  stop: Stop;
  onMove: OnChange<number>;
}): ReactElement {
  const start = onBar(stop.at);
  const onPointerDown = (down: PointerEvent): void => {
    const width = down.currentTarget.parentElement?.clientWidth;
    if (down.button !== 0 || !width) return;
    let latest = start;
    trackDrag(down, {
      move: (dx) => onMove((latest = onBar(start + dx / width)), 'drag'),
      end: () => onMove(latest, latest === stop.at ? 'cancel' : 'commit'),
      cancel: () => onMove(stop.at, 'cancel'),
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = own(KEY_STEPS, event.key);
    if (step === undefined) return;
    event.preventDefault();
    if (onBar(start + step) !== stop.at) onMove(onBar(start + step), 'commit');
  };
  return (
    <span
      className="ramp-handle"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={1}
      aria-valuenow={start}
      style={{ left: `${start * 100}%`, color: toHex(stop.color) }}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
    />
  );
}

export function RampField({ label, stops, most, interpolation, onChange }: Props): ReactElement {
  const background = gradientOf(stops, interpolation);
  const mover =
    (stop: Stop, at: number): OnChange<number> =>
    (next, phase) =>
      onChange(stops.with(at, { ...stop, at: next }), phase);
  return (
    <Flyout
      label="Ramp stops"
      className="ramp-editor"
      place="beside"
      trigger={
        <button
          type="button"
          className="swatch ramp"
          aria-label={label}
          title="Edit the stops"
          style={{ background }}
        />
      }
    >
      <div className="ramp-bar" style={{ background }}>
        {stops.map((stop, at) => (
          <Handle key={at} label={`Stop ${at + 1} on the bar`} stop={stop} onMove={mover(stop, at)} />
        ))}
      </div>
      {stops.map((stop, at) => (
        <div className="fields" key={at}>
          <NumberField
            label={`Stop ${at + 1} position`}
            value={stop.at}
            range={[0, 1]}
            onChange={mover(stop, at)}
          />
          <ColorField
            label={`Stop ${at + 1}`}
            value={stop.color}
            onChange={(color, phase) => onChange(stops.with(at, { ...stop, color }), phase)}
          />
          <IconButton
            icon={X}
            label={`Remove stop ${at + 1}`}
            disabled={stops.length < 2}
            onClick={() => onChange(stops.toSpliced(at, 1), 'commit')}
          />
        </div>
      ))}
      <Button
        icon={Plus}
        disabled={stops.length >= most}
        onClick={() => onChange(withNewStop(stops, interpolation), 'commit')}
      >
        Add a stop
      </Button>
    </Flyout>
  );
}
