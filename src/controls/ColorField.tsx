import { lazy, Suspense, type ReactElement } from 'react';
import type { ColorPickerProps } from './ColorPicker.tsx';
import { toHex } from './colors.ts';
import { Flyout } from './Flyout.tsx';

const ColorPicker = lazy(() => import('./ColorPicker.tsx'));

interface Props extends ColorPickerProps {
  readonly label: string;
  readonly small?: boolean;
}

export function ColorField({ label, value, small, onChange }: Props): ReactElement {
  return (
    <Flyout
      label="Colour picker"
      className="color-picker"
      place="beside"
      trigger={
        <button
          type="button"
          className={small ? 'swatch small' : 'swatch'}
          aria-label={`${label}, as a colour`}
          title="Pick a colour"
          style={{ background: toHex(value) }}
        />
      }
    >
      <Suspense>
        <ColorPicker value={value} onChange={onChange} />
      </Suspense>
    </Flyout>
  );
}
