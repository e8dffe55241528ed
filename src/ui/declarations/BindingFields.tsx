import type { ReactElement } from 'react';
import { Select } from '../../controls/basics.tsx';
import { parseNumber } from '../../controls/numbers.ts';
import { TextField } from '../../controls/TextField.tsx';
import { LIMITS } from '../../core/limits.ts';
import type { BlockEntry } from '../../document/schema.ts';
import { updateDeclaration } from '../../editor/commands/declarations.ts';
import { edit } from '../../editor/store.ts';
import { useEditor } from '../use-editor.ts';

/** A block's binding point. Left empty, the host chooses. */
export function BindingField({
  block: { name, binding },
  placeholder = 'none',
}: {
  block: BlockEntry;
  placeholder?: string;
}): ReactElement {
  const commit = (text: string): string | undefined => {
    const parsed = text.trim() === '' ? { value: undefined } : parseNumber(text, 'uint');
    if ('problem' in parsed || (parsed.value ?? 0) > LIMITS.binding)
      return `A binding is a whole number from 0 to ${LIMITS.binding}, or empty for none.`;
    return void edit((document) => updateDeclaration(document, 'blocks', name, { binding: parsed.value }));
  };
  return (
    <TextField
      className="binding-field"
      label={`Binding of ${name}`}
      inputMode="numeric"
      placeholder={placeholder}
      value={String(binding ?? '')}
      onCommit={commit}
    />
  );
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
