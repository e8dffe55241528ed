import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { OnChange } from '../core/phase.ts';
import { Button, IconButton } from './basics.tsx';
import { ColorField } from './ColorField.tsx';
import { toHex } from './colors.ts';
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
  readonly onChange: OnChange<readonly Stop[]>;
}

/** A stop in the middle of the widest gap, in the colour that the ramp has there. */
function withNewStop(stops: readonly Stop[]): Stop[] {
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
    color: left.color.map((channel, at) => middle(channel, right.color[at])),
  });
}

export function RampField({ label, stops, most, onChange }: Props): ReactElement {
  const css = stops.toSorted((a, b) => a.at - b.at).map(({ at, color }) => `${toHex(color)} ${at * 100}%`);
  const background = `linear-gradient(to right, ${[css[0], ...css].join(', ')})`;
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
      <div className="swatch ramp" style={{ background }} />
      {stops.map((stop, at) => (
        <div className="fields" key={at}>
          <NumberField
            label={`Stop ${at + 1} position`}
            value={stop.at}
            range={[0, 1]}
            onChange={(next, phase) => onChange(stops.with(at, { ...stop, at: next }), phase)}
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
        onClick={() => onChange(withNewStop(stops), 'commit')}
      >
        Add a stop
      </Button>
    </Flyout>
  );
}
