import { ImagePlus } from 'lucide-react';
import { useEffect, useRef, type DragEvent, type ReactElement } from 'react';
import type { DeclaredTexture } from '../../compiler/analysis/declared.ts';
import { Button, Select } from '../../controls/basics.tsx';
import { filtersOf } from '../../core/samplers.ts';
import { PATTERNS, SAMPLER_TYPES, WRAP_MODES, type Pattern } from '../../core/scene.ts';
import type { TextureEntry } from '../../document/schema.ts';
import { updateDeclaration } from '../../editor/commands/declarations.ts';
import { edit } from '../../editor/store.ts';
import { patternPixels } from '../../scene/patterns.ts';
import { Field, Section } from '../frame/Form.tsx';
import { pickFile } from '../transfer.ts';
import { SetField, SlotField } from './BindingFields.tsx';
import { replaceImage } from './images.ts';

function PatternSample({ pattern }: { pattern: Pattern }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const { width, height, data } = patternPixels(pattern);
    const context = canvas.current && Object.assign(canvas.current, { width, height }).getContext('2d');
    context?.putImageData(new ImageData(Uint8ClampedArray.from(data), width, height), 0, 0);
  }, [pattern]);
  return <canvas ref={canvas} role="img" aria-label={pattern} />;
}

export function TextureEditor({
  entry,
  declared,
}: {
  entry: TextureEntry;
  declared: DeclaredTexture;
}): ReactElement {
  const { name, image, pattern, wrap, filter } = declared;
  const update = (change: Partial<TextureEntry>): void =>
    edit((document) => updateDeclaration(document, 'textures', name, change));
  const take = (file: File): void => void replaceImage(name, file);
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    if (event.dataTransfer.files[0]) take(event.dataTransfer.files[0]);
  };
  return (
    <Section>
      <div className="texture-sample" onDrop={onDrop}>
        {image ? <img src={image} alt={`The image of ${name}`} /> : <PatternSample pattern={pattern} />}
        <div>
          <Button icon={ImagePlus} onClick={() => pickFile('image/*', take)}>
            Choose an image
          </Button>
          <p className="dim">Or drop one here. It is kept in the graph file.</p>
        </div>
      </div>
      <Field label="Pattern">
        <Select<Pattern | 'your image'>
          label="Pattern"
          value={image ? 'your image' : pattern}
          options={PATTERNS}
          onChange={(next) => next !== 'your image' && update({ pattern: next, image: undefined })}
        />
      </Field>
      <Field label="Wrap" help="What lies outside 0 to 1.">
        <Select label="Wrap" value={wrap} options={WRAP_MODES} onChange={(next) => update({ wrap: next })} />
      </Field>
      <Field label="Filter">
        <Select
          label="Filter"
          value={filter}
          options={filtersOf(declared.type.name)}
          onChange={(next) => update({ filter: next })}
        />
      </Field>
      <Field label="Binding" help="Its texture unit. With none, the next free one.">
        <SlotField
          label={`Binding of ${name}`}
          value={entry.binding}
          onChange={(binding) => void update({ binding })}
        />
      </Field>
      <SetField kind="textures" entry={entry} />
      <Field label="Sampler">
        <Select
          className="code"
          label="Sampler type"
          value={entry.type ?? 'sampler2D'}
          options={SAMPLER_TYPES}
          onChange={(type) => update({ type })}
        />
      </Field>
    </Section>
  );
}
