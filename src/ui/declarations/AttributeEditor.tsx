import type { ReactElement } from 'react';
import type { DeclaredAttribute } from '../../compiler/analysis/declared.ts';
import { Select } from '../../controls/basics.tsx';
import { ValueEditor } from '../../controls/ValueEditor.tsx';
import { ATTRIBUTE_IDS } from '../../core/scene.ts';
import type { AttributeEntry } from '../../document/schema.ts';
import { updateDeclaration } from '../../editor/commands/declarations.ts';
import { edit, type Command } from '../../editor/store.ts';
import { Field, Section } from '../frame/Form.tsx';
import { SlotField } from './BindingFields.tsx';
import { tryEdit } from './changes.ts';
import { TypePicker } from './TypePicker.tsx';

const FEEDS = [
  { value: 'value', text: 'one value' } as const,
  ...ATTRIBUTE_IDS.map((id) => ({ value: id, text: `the mesh's ${id}` })),
];

export function AttributeEditor({
  entry: { name, type, location, mesh },
  declared,
}: {
  entry: AttributeEntry;
  declared: DeclaredAttribute;
}): ReactElement {
  const update =
    (change: Partial<AttributeEntry>): Command =>
    (document) =>
      updateDeclaration(document, 'attributes', name, change);
  return (
    <Section>
      <Field label="Type">
        <TypePicker
          of={name}
          type={type}
          onChange={(next) => tryEdit(update({ type: next, value: undefined }))}
        />
      </Field>
      <Field label="Location" help="With none, the host asks the driver for it or binds it.">
        <SlotField
          label={`Location of ${name}`}
          value={location}
          most={255}
          onChange={(next) => tryEdit(update({ location: next }))}
        />
      </Field>
      <Field label="Preview" help="What the preview feeds it with.">
        <Select
          label={`What feeds ${name}`}
          value={mesh ?? 'value'}
          options={FEEDS}
          onChange={(next) => edit(update({ mesh: next === 'value' ? undefined : next }))}
        />
      </Field>
      {!mesh && (
        <ValueEditor
          label={name}
          type={declared.type}
          value={declared.value}
          onChange={(value, phase) => edit(update({ value }), phase)}
        />
      )}
    </Section>
  );
}
