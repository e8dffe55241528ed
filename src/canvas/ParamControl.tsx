import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { NodeInfo } from '../compiler/analysis/info.ts';
import { isRamp, MOST_RAMP_STOPS, type ParamSpec } from '../compiler/define/params.ts';
import { Checkbox, Select } from '../controls/basics.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { RampField } from '../controls/RampField.tsx';
import { TextField } from '../controls/TextField.tsx';
import type { DeclarationKind } from '../core/diagnostics.ts';
import type { Phase } from '../core/phase.ts';
import { own } from '../core/values.ts';
import { setParam } from '../editor/commands/graph.ts';
import { edit, editor } from '../editor/store.ts';

export function paramLabel(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function DeclarationSelect({
  kind,
  ...props
}: {
  kind: DeclarationKind;
  label: string;
  value: string;
  onChange: (name: string) => void;
}): ReactElement {
  const declared = useStore(editor, ({ analysis }) => analysis.declarations.lists[kind]);
  return <Select options={[...declared.keys()]} {...props} />;
}

/** The control for one setting, on a node or in the properties panel. */
export function ParamControl({
  info,
  name,
  spec,
}: {
  info: NodeInfo;
  name: string;
  spec: ParamSpec;
}): ReactElement | null {
  const label = paramLabel(name);
  const stored = own(info.entry.params, name) ?? spec.default;
  const set = (value: unknown, phase: Phase = 'commit'): undefined => {
    edit((document, analysis) => setParam(document, analysis, info.id, name, value), phase);
  };
  switch (spec.kind) {
    case 'choice':
      return <Select label={label} value={String(stored)} options={spec.options} onChange={set} />;
    case 'flag':
      return <Checkbox label={label} value={stored === true} onChange={set} />;
    case 'integer':
      return (
        <NumberField
          label={label}
          scalar="int"
          bounds={[spec.min, spec.max]}
          value={typeof stored === 'number' ? stored : spec.default}
          onChange={set}
        />
      );
    case 'text':
      return (
        <TextField
          className="code"
          label={label}
          value={String(stored)}
          onCommit={(text) => set(text.trim())}
        />
      );
    case 'ramp':
      return (
        <RampField
          label={label}
          stops={isRamp(stored) ? stored : spec.default}
          most={MOST_RAMP_STOPS}
          interpolation={own(info.entry.params, 'interpolation')}
          onChange={set}
        />
      );
    // These are too large for a row, and have editors of their own.
    case 'code':
    case 'ports':
      return null;
    case 'declaration':
      return <DeclarationSelect kind={spec.of} label={label} value={String(stored ?? '')} onChange={set} />;
  }
}
