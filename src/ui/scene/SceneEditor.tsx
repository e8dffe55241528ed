import type { ReactElement } from 'react';
import { Button, Segments } from '../../controls/basics.tsx';
import { ColorField } from '../../controls/ColorField.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { ComponentFields } from '../../controls/ValueEditor.tsx';
import { LIMITS } from '../../core/limits.ts';
import type { OnChange, Phase } from '../../core/phase.ts';
import type { Camera, Triple } from '../../core/scene.ts';
import { VEC3 } from '../../core/types.ts';
import { fitComponents } from '../../core/values.ts';
import type { SceneEntry } from '../../document/schema.ts';
import { updateScene } from '../../editor/commands/scene.ts';
import { compiled } from '../../editor/derived.ts';
import { edit } from '../../editor/store.ts';
import { Field, Section } from '../frame/Form.tsx';
import { usePreview } from '../preview/state.ts';
import { useEditor } from '../use-editor.ts';

function toTriple(value: unknown): [number, number, number] {
  const [x = 0, y = 0, z = 0] = fitComponents(VEC3, value).map(Number);
  return [x, y, z];
}

interface TripleProps {
  readonly label: string;
  readonly help?: string;
  readonly range?: readonly [number, number];
  readonly value: Triple;
  readonly onChange: OnChange<[number, number, number]>;
}

export function TripleField({ help, onChange, ...props }: TripleProps): ReactElement {
  return (
    <Field label={props.label} help={help}>
      <ComponentFields {...props} type={VEC3} onChange={(next, phase) => onChange(toTriple(next), phase)} />
    </Field>
  );
}

const PROJECTION_FIELDS = [
  { key: 'fov', label: 'Field of view', bounds: [1, 179] },
  { key: 'near', label: 'Near', bounds: [0.000001, 1e9] },
  { key: 'far', label: 'Far', bounds: [0.000001, 1e9] },
] as const;

const update = (change: Partial<SceneEntry>, phase?: Phase): void =>
  edit((document) => updateScene(document, change), phase);

/** Orbiting is not an edit. It enters the document only here, along with any other change to the camera. */
function storeCamera(change: Partial<Camera>, phase?: Phase): void {
  const { yaw, pitch, distance, target, ...lens } = { ...usePreview.getState().view.camera, ...change };
  const short = (value: number): number => Number(value.toPrecision(4));
  update(
    {
      camera: {
        ...lens,
        yaw: short(yaw),
        pitch: short(pitch),
        distance: short(distance),
        target: toTriple(target.map(short)),
      },
    },
    phase,
  );
}

export default function SceneEditor(): ReactElement {
  const { camera, background, resolution } = useEditor(({ analysis }) => compiled(analysis, 'preview').scene);
  const side = (at: 0 | 1, label: string): ReactElement | null =>
    resolution && (
      <NumberField
        label={label}
        scalar="int"
        bounds={[1, LIMITS.imageSide]}
        value={resolution[at]}
        onChange={(length, phase) =>
          update({ resolution: at === 0 ? [length, resolution[1]] : [resolution[0], length] }, phase)
        }
      />
    );
  return (
    <>
      <Section title="Picture">
        <Field label="Background">
          <ColorField
            label="Background"
            value={background}
            onChange={(color, phase) => update({ background: toTriple(color) }, phase)}
          />
        </Field>
        <Field label="Resolution" help="Fitted follows the size of the panel.">
          <Segments
            label="Resolution"
            value={resolution ? 'Fixed' : 'Fitted'}
            options={['Fitted', 'Fixed']}
            onChange={(mode) => update({ resolution: mode === 'Fixed' ? [800, 600] : undefined })}
          />
        </Field>
        {resolution && (
          <Field label="Pixels">
            {side(0, 'Width')}×{side(1, 'Height')}
          </Field>
        )}
      </Section>
      <Section title="Camera">
        {PROJECTION_FIELDS.map(({ key, label, bounds }) => (
          <Field key={key} label={label}>
            <NumberField
              label={label}
              bounds={bounds}
              value={camera[key]}
              onChange={(value, phase) => storeCamera({ [key]: value }, phase)}
            />
          </Field>
        ))}
        <p className="dim">In the preview, drag to orbit, Shift-drag to pan and scroll to zoom.</p>
        <Button onClick={() => storeCamera({})}>Open with the present view</Button>
      </Section>
    </>
  );
}
