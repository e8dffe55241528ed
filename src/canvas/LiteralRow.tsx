import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { needsSecondLine, typeText } from '../arrange/geometry.ts';
import type { Literal } from '../arrange/literals.ts';
import type { PortInfo } from '../compiler/analysis/info.ts';
import { portLabel } from '../compiler/define/ports.ts';
import { IconButton, Select } from '../controls/basics.tsx';
import { ColorField } from '../controls/ColorField.tsx';
import { ComponentFields, couldBeColor } from '../controls/ValueEditor.tsx';
import type { Phase } from '../core/phase.ts';
import { isScalarOrVector } from '../core/types.ts';
import { fitComponents, fitValue, type Value } from '../core/values.ts';
import { setInput } from '../editor/commands/graph.ts';
import { edit } from '../editor/store.ts';

interface Props {
  readonly node: string;
  readonly input: PortInfo;
  readonly literal: Literal;
}

/** What follows the label of an unwired input. Matrices, arrays and structs are edited in the properties panel. */
export function LiteralRow({ node, input, literal }: Props): ReactElement {
  const { name, spec } = input;
  const { type, value, unset, types } = literal;
  const label = portLabel(name, spec);
  const set = (next: Value | undefined, phase: Phase = 'commit'): void =>
    edit((document) => setInput(document, { node, port: name }, next), phase);
  if (unset)
    return (
      <>
        {spec.fallback && <span className="port-type">{spec.fallback}</span>}
        <IconButton
          className="row-button"
          icon={Plus}
          label={`Give ${label} a value`}
          onClick={() => set(value)}
        />
      </>
    );
  if (!isScalarOrVector(type)) return <span className="port-type">{typeText(type)}</span>;

  const retype = (to: string): void => {
    const chosen = types.find((each) => each.name === to) ?? type;
    const next = fitValue(chosen, value);
    // A fourth component is most often alpha or w, and both start at 1.
    set(Array.isArray(next) && chosen.size === 4 && type.size > 1 && type.size < 4 ? next.with(3, 1) : next);
  };
  const secondLine = needsSecondLine(input, literal);
  const fields = (
    <ComponentFields label={label} type={type} value={value} range={spec.range} onChange={set} />
  );
  return (
    <>
      {spec.optional && (
        <IconButton
          className="row-button"
          icon={X}
          label={`Leave ${label} unset`}
          onClick={() => set(undefined)}
        />
      )}
      {types.length > 0 && (
        <Select
          className="literal-type"
          label={`Type of ${label}`}
          value={type.name}
          options={types.map((each) => each.name)}
          onChange={retype}
        />
      )}
      {couldBeColor(type) && (spec.color || spec.family) && (
        <ColorField
          small={secondLine}
          label={label}
          value={fitComponents(type, value).map(Number)}
          onChange={set}
        />
      )}
      {secondLine ? (
        <div className="second-line">{fields}</div>
      ) : (
        type.kind === 'scalar' && (
          <div className="inline-field" data-scalar={type.scalar}>
            {fields}
          </div>
        )
      )}
    </>
  );
}
