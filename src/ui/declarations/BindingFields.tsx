import type { ReactElement } from 'react';
import { Select } from '../../controls/basics.tsx';
import { parseNumber } from '../../controls/numbers.ts';
import { TextField } from '../../controls/TextField.tsx';
import { LIMITS } from '../../core/limits.ts';
import type { BlockEntry, TextureEntry } from '../../document/schema.ts';
import { updateDeclaration } from '../../editor/commands/declarations.ts';
import { edit } from '../../editor/store.ts';
import { Field } from '../frame/Form.tsx';
import { useEditor } from '../use-editor.ts';

interface SlotProps {
  readonly label: string;
  readonly value: number | null | undefined;
  readonly most?: number;
  readonly placeholder?: string;
  /** Returns why the number is refused, if it is. */
  readonly onChange: (value: number | undefined) => string | undefined;
}

/** A binding point, a descriptor set or a location. Left empty, the host chooses. */
export function SlotField({
  label,
  value,
  most = LIMITS.binding,
  placeholder = 'none',
  onChange,
}: SlotProps): ReactElement {
  const commit = (text: string): string | undefined => {
    const parsed = text.trim() === '' ? { value: undefined } : parseNumber(text, 'uint');
    return 'problem' in parsed || (parsed.value ?? 0) > most
      ? `This is a whole number from 0 to ${most}, or empty for none.`
      : onChange(parsed.value);
  };
  return (
    <TextField
      className="binding-field"
      label={label}
      inputMode="numeric"
      placeholder={placeholder}
      value={String(value ?? '')}
      onCommit={commit}
    />
  );
}

export function BindingField({
  block: { name, binding },
  placeholder,
}: {
  block: BlockEntry;
  placeholder?: string;
}): ReactElement {
  const bind = (next: number | undefined): undefined =>
    void edit((document) => updateDeclaration(document, 'blocks', name, { binding: next }));
  return <SlotField label={`Binding of ${name}`} value={binding} placeholder={placeholder} onChange={bind} />;
}

/** Which buffer holds a block: one of its own, or a range of another block's. */
export function BufferSelect({ block: { name, buffer = name } }: { block: BlockEntry }): ReactElement {
  const blocks = useEditor(({ analysis }) => analysis.declarations.lists.blocks);
  const others = new Set(
    [...blocks.values()].flatMap((other) => (other.name === name || other.layoutOnly ? [] : [other.buffer])),
  );
  let own = others.has(buffer) ? name : buffer;
  for (let suffix = 2; others.has(own); suffix++) own = `${name}${suffix}`;
  const options = [
    { value: own, text: 'its own' },
    ...[...others].map((value) => ({ value, text: `in ${value}` })),
  ];
  const choose = (next: string): void =>
    edit((document) =>
      updateDeclaration(document, 'blocks', name, { buffer: next === name ? undefined : next }),
    );
  return <Select label={`Buffer of ${name}`} value={buffer} options={options} onChange={choose} />;
}

export function SetField({
  kind,
  entry: { name, set },
}: {
  kind: 'blocks' | 'textures';
  entry: BlockEntry | TextureEntry;
}): ReactElement {
  const choose = (next: number | undefined): undefined =>
    void edit((document) => updateDeclaration(document, kind, name, { set: next }));
  return (
    <Field label="Set" help="Its descriptor set in Vulkan. OpenGL has none.">
      <SlotField label={`Descriptor set of ${name}`} value={set} onChange={choose} />
    </Field>
  );
}
