import { useState, type ReactElement } from 'react';
import { count } from '../core/diagnostics.ts';
import type { OnChange } from '../core/phase.ts';
import type { BasicType, GlslType } from '../core/types.ts';
import {
  fitComponents,
  fitValue,
  isList,
  isRecord,
  own,
  type Component,
  type Value,
} from '../core/values.ts';
import { Checkbox } from './basics.tsx';
import { ColorField } from './ColorField.tsx';
import { NumberField } from './NumberField.tsx';

interface Props<T extends GlslType = GlslType> {
  readonly label: string;
  readonly type: T;
  /** What it leaves out shows as the default. */
  readonly value: unknown;
  readonly onChange: OnChange<Value>;
  readonly range?: readonly [number, number];
}

export function couldBeColor(type: GlslType): boolean {
  return type.name === 'vec3' || type.name === 'vec4';
}

/** A field for each component. A matrix stands as in mathematics, its columns upright. */
export function ComponentFields({ label, type, value, onChange, range }: Props<BasicType>): ReactElement {
  const components = fitComponents(type, value);
  const fields = components.map((component, at) => {
    const part =
      type.kind === 'matrix'
        ? `[${Math.floor(at / type.rows)}][${at % type.rows}]`
        : type.kind === 'vector'
          ? `.${'xyzw'[at]}`
          : '';
    const change: OnChange<Component> = (next, phase) =>
      onChange(type.kind === 'scalar' ? next : components.with(at, next), phase);
    return typeof component === 'boolean' ? (
      <Checkbox key={at} label={label + part} value={component} onChange={(next) => change(next, 'commit')} />
    ) : (
      <NumberField
        key={at}
        label={label + part}
        scalar={type.scalar}
        range={range}
        value={component}
        onChange={change}
      />
    );
  });
  if (type.kind !== 'matrix') return <div className="fields">{fields}</div>;
  return (
    <div className="matrix-fields" style={{ gridTemplateRows: `repeat(${type.rows}, auto)` }}>
      {fields}
    </div>
  );
}

const PAGE = 16;

/** The parts of an array or struct, made only once they are unfolded. */
function Parts({ label, type, value, onChange }: Props): ReactElement {
  const [open, setOpen] = useState(false);
  const [shown, setShown] = useState(PAGE);
  const total = type.kind === 'array' ? (type.length ?? 0) : type.kind === 'struct' ? type.members.length : 0;
  const part = (at: number): ReactElement | null => {
    const member = type.kind === 'struct' ? type.members[at] : undefined;
    const inner = type.kind === 'array' ? type.element : member?.type;
    const change: OnChange<Value> = (next, phase) => {
      const whole = fitValue(type, value);
      if (Array.isArray(whole)) onChange(whole.with(at, next), phase);
      else if (member && typeof whole === 'object') onChange({ ...whole, [member.name]: next }, phase);
    };
    const current = member
      ? own(isRecord(value) ? value : undefined, member.name)
      : isList(value)
        ? value[at]
        : undefined;
    if (!inner) return null;
    return (
      <div className="part" key={at}>
        <span className="part-name">{member?.name ?? `[${at}]`}</span>
        <ValueEditor
          label={member ? `${label}.${member.name}` : `${label}[${at}]`}
          type={inner}
          value={current}
          onChange={change}
        />
      </div>
    );
  };
  return (
    <details className="parts" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary aria-label={`Values of ${label}`}>
        {count(total, type.kind === 'array' ? 'element' : 'member')}
      </summary>
      {open && Array.from({ length: Math.min(total, shown) }, (_, at) => part(at))}
      {open && total > shown && (
        <button type="button" className="link" onClick={() => setShown(shown * 2)}>
          Show more
        </button>
      )}
    </details>
  );
}

/** Edits a value of any type. */
export function ValueEditor(props: Props): ReactElement | null {
  const { label, type, value, onChange } = props;
  if (type.kind === 'opaque') return null;
  if (type.kind === 'array' || type.kind === 'struct') return <Parts {...props} />;
  return (
    <div className="value">
      <ComponentFields {...props} type={type} />
      {couldBeColor(type) && (
        <ColorField small label={label} value={fitComponents(type, value).map(Number)} onChange={onChange} />
      )}
    </div>
  );
}
