import { Copy } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Line } from '../../compiler/compilation.ts';
import { fragmentOutputs, programName } from '../../compiler/compile.ts';
import { TARGET_IDS, TARGETS } from '../../compiler/targets.ts';
import { IconButton, Segments, Select } from '../../controls/basics.tsx';
import { isError } from '../../core/diagnostics.ts';
import { compiled } from '../../editor/derived.ts';
import { nodesShowing } from '../../editor/source-map.ts';
import { hover, sameRef, selectedNodes } from '../../editor/store.ts';
import { goTo, ProblemNotes } from '../frame/Problems.tsx';
import { copyText } from '../transfer.ts';
import { useEditor } from '../use-editor.ts';
import { show, useWorkspace } from '../workspace.ts';
import { CodeView } from './CodeView.tsx';

export const TARGET_OPTIONS = TARGET_IDS.map((value) => ({ value, text: TARGETS[value].title }));

const STAGES = [
  { value: 'vertex', text: 'Vertex' },
  { value: 'fragment', text: 'Fragment' },
] as const;

function pick({ nodes, declaration }: Line): void {
  if (nodes?.[0] !== undefined || declaration) goTo({ node: nodes?.[0], declaration });
}

export function CodePanel(): ReactElement {
  const analysis = useEditor((state) => state.analysis);
  const hovered = useEditor((state) => state.hovered);
  const selected = useEditor(selectedNodes);
  const target = useWorkspace((state) => state.target);
  const chosenProgram = useWorkspace((state) => state.program);
  const chosenStage = useWorkspace((state) => state.stage);

  const compilation = compiled(analysis, target);
  const outputs = fragmentOutputs(analysis);
  const output = outputs.find(({ id }) => id === chosenProgram) ?? outputs[0];
  const program = compilation.programs.find(({ node }) => node === output?.id);
  const stage =
    chosenStage ??
    (program && !program.fullScreen && program.vertex.lines.length >= program.fragment.lines.length
      ? 'vertex'
      : 'fragment');
  const shader = program?.[stage];
  const lit = program ? nodesShowing(selected, analysis, program) : selected;
  const isLit = ({ nodes, declaration }: Line): boolean =>
    hovered ? sameRef(hovered, declaration) : (nodes?.some((id) => lit.has(id)) ?? false);

  return (
    <>
      <div className="bar">
        {output && (
          <Select
            className="program-select"
            label="Program"
            value={output.id}
            options={outputs.map((each) => ({ value: each.id, text: programName(each) }))}
            onChange={(id) => show({ program: id, stage })}
          />
        )}
        <Segments label="Stage" value={stage} options={STAGES} onChange={(next) => show({ stage: next })} />
        <span className="grow" />
        <Select
          className="target-select"
          label="Target"
          value={target}
          options={TARGET_OPTIONS}
          onChange={(next) => show({ target: next })}
        />
        <IconButton
          icon={Copy}
          label="Copy this shader"
          disabled={!shader}
          onClick={() => shader && void copyText(shader.text, `the ${stage} shader`)}
        />
      </div>
      {shader ? (
        <CodeView
          data-testid="code"
          aria-label={`The ${stage} shader`}
          lines={shader.lines}
          isLit={isLit}
          onPick={pick}
          onPoint={(line) => hover(line?.declaration?.member === undefined ? null : line.declaration)}
        />
      ) : (
        <div className="scroll section code-missing" data-testid="code">
          <p className="dim">
            {output
              ? `${programName(output)} has no code until this is fixed:`
              : 'Each Fragment Output is a program, and its GLSL shows here.'}
          </p>
          {output && <ProblemNotes problems={compilation.diagnostics.filter(isError)} />}
        </div>
      )}
    </>
  );
}
