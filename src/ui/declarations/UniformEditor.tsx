import type { ReactElement } from 'react';
import type { DeclaredUniform } from '../../compiler/analysis/declared.ts';
import type { UniformEntry } from '../../document/schema.ts';
import { updateDeclaration } from '../../editor/commands/declarations.ts';
import { refit } from '../../editor/commands/members.ts';
import { edit } from '../../editor/store.ts';
import { Field, Section } from '../frame/Form.tsx';
import { tryEdit } from './changes.ts';
import { FeedEditor } from './FeedEditor.tsx';
import { TypePicker } from './TypePicker.tsx';

export function UniformEditor({
  entry: { name, type },
  declared,
}: {
  entry: UniformEntry;
  declared: DeclaredUniform;
}): ReactElement {
  return (
    <Section>
      <Field label="Type">
        <TypePicker
          of={name}
          type={type}
          onChange={(next) =>
            tryEdit((document) => refit(updateDeclaration(document, 'uniforms', name, { type: next })))
          }
        />
      </Field>
      {declared.errors.length === 0 && (
        <FeedEditor
          perDraw
          fed={declared}
          onChange={(change, phase) =>
            edit((document) => updateDeclaration(document, 'uniforms', name, change), phase)
          }
        />
      )}
    </Section>
  );
}
