import type { ReactElement } from 'react';
import { literalOf } from '../../arrange/literals.ts';
import { ParamControl, paramLabel } from '../../canvas/ParamControl.tsx';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { portLabel } from '../../compiler/define/ports.ts';
import { TextField } from '../../controls/TextField.tsx';
import { ValueEditor } from '../../controls/ValueEditor.tsx';
import { FRAGMENT_OUTPUT, FUNCTION_PART, parseGraphKey } from '../../document/graphs.ts';
import { labelProblem, setInput, setLabel } from '../../editor/commands/graph.ts';
import { isBoundary } from '../../editor/commands/inner-graphs.ts';
import { problemsOf } from '../../editor/derived.ts';
import { edit, editor } from '../../editor/store.ts';
import { DeclarationEditor } from '../declarations/DeclarationEditor.tsx';
import { Field, Section } from '../frame/Form.tsx';
import { ActionButton } from '../frame/Menu.tsx';
import { ProblemNotes } from '../frame/Problems.tsx';
import { useEditor } from '../use-editor.ts';
import { NodeHelp } from './NodeHelp.tsx';
import { PortListEditor } from './PortLists.tsx';

const capital = (text: string): string => text.replace(/^(?!gl_)./, (letter) => letter.toUpperCase());

function Inputs({ info }: { info: NodeInfo }): ReactElement[] {
  return info.inputs.flatMap((input) => {
    const literal = literalOf(info.entry, input);
    if (!literal || literal.unset) return [];
    const label = portLabel(input.name, input.spec);
    return (
      <Field key={input.name} label={label} help={input.spec.help}>
        <ValueEditor
          label={`Value of ${label}`}
          type={literal.type}
          value={literal.value}
          range={input.spec.range}
          onChange={(value, phase) =>
            edit((document) => setInput(document, { node: info.id, port: input.name }, value), phase)
          }
        />
      </Field>
    );
  });
}

/** The ports of a loop or branch, shown for the node itself and for the Inputs and Outputs inside it. */
function OwnPorts({ info }: { info: NodeInfo }): ReactElement[] {
  const { owner, part } = isBoundary(info.entry) ? parseGraphKey(info.graph) : { owner: info.id, part: '' };
  const holder = useEditor(({ analysis }) => analysis.nodes.get(owner)?.definition);
  return (['carried', 'inputs', 'outputs'] as const).flatMap((list) => {
    const spec = holder?.params?.[list];
    if (part === FUNCTION_PART)
      return list === 'carried' ? [] : <PortListEditor key={list} of="function" owner={owner} list={list} />;
    return spec?.kind === 'ports' ? (
      <PortListEditor key={list} of="node" owner={owner} list={list} help={spec.help} />
    ) : (
      []
    );
  });
}

export function NodeProperties({ info }: { info: NodeInfo }): ReactElement {
  const { id, entry, definition, declaration } = info;
  const problems = (useEditor(problemsOf).byNode.get(id) ?? []).filter(({ place }) => place.node === id);
  const isProgram = entry.type === FRAGMENT_OUTPUT;
  const relabel = (text: string): string | undefined =>
    labelProblem(editor.getState().document, id, text) ??
    void edit((document) => setLabel(document, id, text));
  const tools = (
    <>
      {definition?.inner && <ActionButton id="enter" />}
      <ActionButton id="duplicate" />
      <ActionButton id="delete" />
    </>
  );
  return (
    <>
      {declaration && <DeclarationEditor of={declaration} />}
      <Section title={declaration ? 'This node' : (definition?.title ?? entry.type)} tools={tools}>
        <ProblemNotes problems={problems} />
        <Field
          label={isProgram ? 'Name' : 'Label'}
          help={
            isProgram
              ? "The program's name, and that of its files."
              : 'Names the node, and its variable in the GLSL.'
          }
        >
          <TextField
            label={isProgram ? 'Program name' : 'Label'}
            placeholder={isProgram ? id : 'none'}
            value={entry.label ?? ''}
            data-rename
            onCommit={relabel}
          />
        </Field>
        {Object.entries(definition?.params ?? {})
          .filter(([, { kind }]) => kind !== 'ports' && kind !== 'code')
          .map(([name, spec]) => (
            <Field key={name} label={capital(paramLabel(name))} help={spec.help}>
              <ParamControl info={info} name={name} spec={spec} />
            </Field>
          ))}
        <Inputs info={info} />
      </Section>
      <OwnPorts info={info} />
      {definition && <NodeHelp definition={definition} />}
    </>
  );
}
