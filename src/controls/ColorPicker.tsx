import { useRef, type PointerEvent, type ReactElement } from 'react';
import { HexColorPicker } from 'react-colorful';
import type { OnChange } from '../core/phase.ts';
import { fromHex, toHex } from './colors.ts';
import { NumberField } from './NumberField.tsx';
import { TextField } from './TextField.tsx';

export interface ColorPickerProps {
  /** Three components, or four with alpha. */
  readonly value: readonly number[];
  readonly onChange: OnChange<number[]>;
}

const CHANNELS = ['red', 'green', 'blue', 'alpha'];

export default function ColorPicker({ value, onChange }: ColorPickerProps): ReactElement {
  // Holds the colour of a drag under way, which the button's release commits as one step.
  const drag = useRef<{ latest?: number[] }>(null);
  const withAlpha = (rgb: readonly number[]): number[] => [...rgb, ...value.slice(3)];
  const beginDrag = ({ pointerId }: PointerEvent): void => {
    const listening = new AbortController();
    drag.current = {};
    const finish = (event: globalThis.PointerEvent): void => {
      if (event.pointerId !== pointerId) return;
      listening.abort();
      if (drag.current?.latest) onChange(drag.current.latest, 'commit');
      drag.current = null;
    };
    for (const type of ['pointerup', 'pointercancel'] as const)
      addEventListener(type, finish, { signal: listening.signal });
  };
  const pick = (hex: string): void => {
    const picked = withAlpha(fromHex(hex) ?? value.slice(0, 3));
    if (drag.current) drag.current.latest = picked;
    onChange(picked, drag.current ? 'drag' : 'commit');
  };
  return (
    <>
      <div onPointerDownCapture={beginDrag}>
        <HexColorPicker color={toHex(value)} onChange={pick} />
      </div>
      <div className="fields">
        {value.map((channel, at) => (
          <NumberField
            key={at}
            label={CHANNELS[at] ?? ''}
            value={channel}
            range={[0, 1]}
            onChange={(next, phase) => onChange(value.with(at, next), phase)}
          />
        ))}
      </div>
      <TextField
        className="code"
        label="Hex colour"
        value={toHex(value)}
        onCommit={(text) => {
          const rgb = fromHex(text);
          if (rgb) onChange(withAlpha(rgb), 'commit');
          return rgb ? undefined : 'Type a colour such as #ff8000.';
        }}
      />
    </>
  );
}
