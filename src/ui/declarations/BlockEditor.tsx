import type { ReactElement } from 'react';
import type { DeclaredBlock } from '../../compiler/analysis/declared.ts';
import { Checkbox, Select } from '../../controls/basics.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { basicTypesIn } from '../../core/types.ts';
import type { BlockEntry } from '../../document/schema.ts';
import { setInstance, updateDeclaration } from '../../editor/commands/declarations.ts';
import { updateMember } from '../../editor/commands/members.ts';
import { edit, type Command } from '../../editor/store.ts';
import { Field, Section } from '../frame/Form.tsx';
import { BindingField, BufferSelect, SetField } from './BindingFields.tsx';
import { editOrNotify, tryEdit } from './changes.ts';
import { FeedEditor } from './FeedEditor.tsx';
import { MemberList } from './MemberList.tsx';

const LAYOUTS = ['std140', 'shared', 'packed', { value: 'std430', text: 'std430 (layout only)' }] as const;

export function BlockEditor({
  entry,
  declared,
}: {
  entry: BlockEntry;
  declared: DeclaredBlock;
}): ReactElement {
  const { name, instance, layout = 'std140', rowMajor = false, members } = entry;
  const owner = { kind: 'blocks', name } as const;
  const update =
    (change: Partial<BlockEntry>): Command =>
    (document) =>
      updateDeclaration(document, 'blocks', name, change);
  const feed = (at: number): ReactElement | undefined => {
    const fed = declared.members[at];
    return fed && declared.layout ? (
      <FeedEditor
        fed={fed}
        perDraw={false}
        onChange={(change, phase) => edit((document) => updateMember(document, owner, at, change), phase)}
      />
    ) : undefined;
  };
  const orderOf = (at: number): { own: boolean; block: boolean } | undefined => {
    const member = declared.members[at];
    return member && basicTypesIn(member.type).some(({ kind }) => kind === 'matrix')
      ? { own: member.rowMajor ?? rowMajor, block: rowMajor }
      : undefined;
  };
  return (
    <>
      <MemberList owner={owner} members={members} below={feed} rowMajor={orderOf} />
      <Section title="Declaration">
        <Field label="Binding" help="The binding point where the host puts this block's buffer.">
          <BindingField block={entry} />
        </Field>
        <SetField kind="blocks" entry={entry} />
        <Field label="Buffer" help="Blocks that share a buffer each get an aligned range of it.">
          <BufferSelect block={entry} />
        </Field>
        <Field label="Instance" help="With an instance name, the shader writes instance.member.">
          <TextField
            className="code"
            label="Instance name"
            placeholder="none"
            value={instance ?? ''}
            onCommit={(text) => tryEdit((document) => setInstance(document, name, text.trim() || undefined))}
          />
        </Field>
        <Field
          label="Layout"
          help="std140 fixes every offset. With shared and packed the driver decides, and the host has to ask it."
        >
          <Select
            label="Layout"
            value={layout}
            options={LAYOUTS}
            onChange={(next) => editOrNotify(update({ layout: next }))}
          />
        </Field>
        <Field label="row_major" help="Stores matrices row after row. The shader sees the same values.">
          <Checkbox
            label="row_major"
            value={rowMajor}
            onChange={(next) => edit(update({ rowMajor: next || undefined }))}
          />
        </Field>
      </Section>
    </>
  );
}
