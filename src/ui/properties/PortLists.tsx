import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { analyze } from '../../compiler/analysis/analyze.ts';
import { IconButton } from '../../controls/basics.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { fullMessage } from '../../core/diagnostics.ts';
import { FRAGMENT_OUTPUT } from '../../document/graphs.ts';
import type { GraphDocument, PortEntry } from '../../document/schema.ts';
import { addPort, changePort, portsIn, type PortList } from '../../editor/commands/ports.ts';
import { notify } from '../../editor/notices.ts';
import { edit, editor } from '../../editor/store.ts';
import { tryEdit } from '../declarations/changes.ts';
import { TypePicker } from '../declarations/TypePicker.tsx';
import { Section } from '../frame/Form.tsx';
import { useEditor } from '../use-editor.ts';

const TITLES: Record<PortList['list'], string> = {
  inputs: 'Inputs',
  outputs: 'Outputs',
  carried: 'Carried values',
};

/** Makes a change unless the ports would then be invalid. Wires that stop fitting are no reason to refuse. */
function tryChange(
  { of, owner }: PortList,
  change: (document: GraphDocument) => GraphDocument,
): string | undefined {
  if (of === 'function') return tryEdit(change);
  const { document, analysis } = editor.getState();
  const changed = change(document);
  const problem = analyze(changed, analysis)
    .nodes.get(owner)
    ?.diagnostics.find(({ code }) => code === 'invalid-param' || code === 'duplicate-name');
  const known = analysis.nodes.get(owner)?.diagnostics.some(({ message }) => message === problem?.message);
  return problem && !known ? fullMessage(problem) : void edit(() => changed);
}

/** The ports of a function, a loop or a branch, to name and type. */
export function PortListEditor({ help, ...list }: PortList & { help?: string }): ReactElement {
  const ports = portsIn(
    useEditor(({ analysis }) => analysis.document),
    list,
  );
  const change = (at: number, port: PortEntry | undefined): string | undefined =>
    tryChange(list, (document) => changePort(document, list, at, port));
  const remove = (at: number): void => {
    const problem = change(at, undefined);
    if (problem) notify('error', problem);
  };
  const colors = useEditor(
    ({ analysis }) => list.of === 'node' && analysis.nodes.get(list.owner)?.entry.type === FRAGMENT_OUTPUT,
  );
  const [preferredName, type] = colors ? ['outColor', 'vec4'] : ['value', 'float'];
  const add = (
    <IconButton
      icon={Plus}
      label={`Add to the ${TITLES[list.list].toLowerCase()}`}
      onClick={() => edit((document) => addPort(document, list, preferredName, type).document)}
    />
  );
  return (
    <Section title={colors ? 'Out variables' : TITLES[list.list]} tools={add}>
      {ports.length === 0 && help && <p className="dim">{help}</p>}
      {ports.map((port, at) => (
        <div key={at} className="member-head">
          <TextField
            className="code grow"
            label={`Name of the ${list.list} port ${port.name}`}
            value={port.name}
            onCommit={(name) => change(at, { ...port, name: name.trim() })}
          />
          <TypePicker
            of={`the ${list.list} port ${port.name}`}
            type={port.type}
            samplers={list.list === 'inputs'}
            onChange={(next) => change(at, { ...port, type: next })}
          />
          <IconButton
            icon={X}
            label={`Remove the ${list.list} port ${port.name}`}
            onClick={() => remove(at)}
          />
        </div>
      ))}
    </Section>
  );
}
