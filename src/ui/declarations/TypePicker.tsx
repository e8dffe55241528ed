import type { ReactElement } from 'react';
import { splitTypeName } from '../../compiler/analysis/type-names.ts';
import { Select } from '../../controls/basics.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { SAMPLER_TYPES } from '../../core/scene.ts';
import { basicType, PORTABLE_TYPES } from '../../core/types.ts';
import { notify } from '../../editor/notices.ts';
import { useEditor } from '../use-editor.ts';

const RANKS = ['float', 'vec', 'mat2', 'mat3', 'mat4'];
const common = (name: string): boolean =>
  !name.includes('x') && RANKS.some((start) => name.startsWith(start));
const NAMES = PORTABLE_TYPES.map(({ name }) => name).sort((a, b) => Number(common(b)) - Number(common(a)));

interface Props {
  /** The name of what has the type. */
  readonly of: string;
  readonly type: string;
  readonly samplers?: boolean;
  /** Returns why the type is refused, if it is. */
  readonly onChange: (type: string) => string | undefined;
}

/** A type and, beside it, an array length that is left empty for a single value. */
export function TypePicker({ of, type, samplers, onChange }: Props): ReactElement {
  const structs = useEditor(({ analysis }) => analysis.declarations.lists.structs);
  const { base, lengths } = splitTypeName(type) ?? { base: type, lengths: [] };
  const brackets = lengths.map((length) => `[${length ?? ''}]`).join('');
  const setLength = (typed: string): string | undefined => {
    const text = typed.replace(/\s/g, '');
    if (text === '' || /^(\[\d*\])+$/.test(text)) return onChange(base + text);
    return /^\d+$/.test(text)
      ? onChange(`${base}[${Number(text)}]`)
      : 'Type the length of the array, or nothing for a single value.';
  };
  const setBase = (name: string): void => {
    const problem = onChange(name + brackets);
    if (problem) notify('error', problem);
  };
  return (
    <>
      <Select
        className="code type-select"
        label={`Type of ${of}`}
        value={basicType(base)?.name ?? base}
        options={[...NAMES, ...structs.keys(), ...(samplers ? SAMPLER_TYPES : [])]}
        onChange={setBase}
      />
      <TextField
        className="code length-field"
        label={`Array length of ${of}`}
        title="Array length. Leave it empty for a single value."
        placeholder="[ ]"
        value={/^\[\d+\]$/.test(brackets) ? brackets.slice(1, -1) : brackets}
        display={brackets}
        onCommit={setLength}
      />
    </>
  );
}
