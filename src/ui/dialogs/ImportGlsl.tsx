import { FolderOpen } from 'lucide-react';
import { useDeferredValue, useMemo, useState, type ReactElement } from 'react';
import { Button, Segments } from '../../controls/basics.tsx';
import type { Block } from '../../core/blocks.ts';
import { count, type Diagnostic } from '../../core/diagnostics.ts';
import { own } from '../../core/values.ts';
import { filterRecord, withKey } from '../../editor/commands/records.ts';
import type { ImportResult } from '../../import/shader.ts';
import { driverDecides, layoutBlock } from '../../layout/tree.ts';
import { GlslArea } from '../code/GlslArea.tsx';
import { OPEN_FILE_ID } from '../files.ts';
import { Field, Section } from '../frame/Form.tsx';
import { ProblemText } from '../frame/Problems.tsx';
import { addBlocks, openShader, readGlsl } from '../glsl.ts';
import { show, type GlslTexts } from '../workspace.ts';
import { Modal } from './Modal.tsx';

type Slot = keyof GlslTexts;

const PLACEHOLDERS: Record<Slot, string> = {
  main: 'Paste a fragment shader, a Shadertoy mainImage, or just a block:\n\nlayout(std140) uniform Light {\n    vec3 position;\n    float weights[4];\n};',
  vertex: 'Paste the vertex shader that goes with it, if there is one.',
};

const SLOTS = [
  { value: 'main', text: 'Fragment shader or blocks' },
  { value: 'vertex', text: 'Vertex shader' },
] as const;

const slotOf = ({ place }: Diagnostic): Slot => (place.file === 'vertex' ? 'vertex' : 'main');

function summaryOf(block: Block): string {
  const { size, used } = layoutBlock(block).root;
  return [block.packing, ...(driverDecides(block) ? [] : [`${size} B`, `${size - used} of padding`])].join(
    ' · ',
  );
}

function Findings({ problems }: { problems: readonly Diagnostic[] }): ReactElement[] {
  return problems.slice(0, 30).map((problem, at) => {
    const { line, column } = problem.place;
    const place =
      line === undefined
        ? ''
        : `${slotOf(problem) === 'vertex' ? 'Vertex line' : 'Line'} ${line}, column ${column}: `;
    return (
      <p key={at} className="problem boxed">
        <ProblemText problem={{ ...problem, message: place + problem.message }} />
      </p>
    );
  });
}

function ShaderReport({ result: { document, diagnostics, report } }: { result: ImportResult }): ReactElement {
  return (
    <Section
      title={
        document ? `A graph of ${count(Object.keys(document.nodes).length, 'node')}` : 'It cannot be a graph'
      }
    >
      <Findings problems={diagnostics} />
      {report.ties.map(({ name, kind, to }) => (
        <p key={name} className="line">
          <code className="grow clip">{name}</code>
          <span className="dim">
            {kind === 'mesh' ? `the mesh's ${to}` : kind === 'texture' ? `the pattern ${to}` : `live ${to}`}
          </span>
        </p>
      ))}
    </Section>
  );
}

export default function ImportGlsl({ texts }: { texts: GlslTexts }): ReactElement {
  const [slot, setSlot] = useState<Slot>(
    texts.main.text === '' && texts.vertex.text !== '' ? 'vertex' : 'main',
  );
  const [typed, setTyped] = useState<Readonly<Record<string, string>>>({});
  const settled = useDeferredValue(texts);
  const { blocks, blockProblems, shader, missing } = useMemo(
    () =>
      readGlsl(
        settled,
        filterRecord(typed, (value) => value.trim() !== ''),
      ),
    [settled, typed],
  );
  const asked = [...new Set([...Object.keys(typed), ...missing])].sort();
  // What the shader's import has said already is not said again for its blocks.
  const ofBlocks = useMemo(
    () =>
      blockProblems.filter(
        ({ message, severity }) =>
          !shader || (severity !== 'note' && !shader.diagnostics.some((each) => each.message === message)),
      ),
    [blockProblems, shader],
  );
  const marks = useMemo(
    () => [...(shader?.diagnostics ?? []), ...ofBlocks].filter((each) => slotOf(each) === slot),
    [shader, ofBlocks, slot],
  );
  const type = (text: string): void => {
    const glslDraft = { ...texts, [slot]: { ...texts[slot], text } };
    show({ dialog: { kind: 'glsl', texts: glslDraft }, glslDraft });
  };

  return (
    <Modal
      title={texts[slot].file ?? 'Paste GLSL'}
      className="wide"
      tools={<Segments label="Text" value={slot} options={SLOTS} onChange={setSlot} />}
    >
      <div className="modal-body">
        <GlslArea
          key={slot}
          autoFocus
          label="GLSL"
          value={texts[slot].text}
          placeholder={PLACEHOLDERS[slot]}
          problems={marks}
          onChange={type}
        />
        <div className="scroll findings" tabIndex={0}>
          {asked.length > 0 && (
            <Section title="Defined elsewhere">
              {asked.map((name) => (
                <Field key={name} label={name} help={name}>
                  <input
                    className="field"
                    aria-label={`Value of ${name}`}
                    placeholder="its value"
                    value={own(typed, name) ?? ''}
                    onChange={({ target }) => setTyped(withKey(typed, name, target.value))}
                  />
                </Field>
              ))}
            </Section>
          )}
          {shader ? (
            <ShaderReport result={shader} />
          ) : (
            <Section title="No fragment shader">
              <p className="dim">
                With one, the whole shader opens as a graph. Blocks need none: they are found wherever they
                stand, and the rest is passed over.
              </p>
            </Section>
          )}
          <Section title={count(blocks.length, 'block')}>
            {blocks.slice(0, 100).map((block, at) => (
              <p key={at} className="line">
                <code className="grow clip">{block.name}</code>
                <span className="dim">{summaryOf(block)}</span>
              </p>
            ))}
            <Findings problems={ofBlocks} />
          </Section>
        </div>
      </div>
      <div className="line modal-foot">
        <Button icon={FolderOpen} onClick={() => document.getElementById(OPEN_FILE_ID)?.click()}>
          Choose files
        </Button>
        <span className="grow" />
        <Button
          className={shader?.document ? '' : 'primary'}
          disabled={blocks.length === 0 || settled !== texts}
          onClick={() => addBlocks(blocks)}
        >
          Add {blocks.length > 1 ? count(blocks.length, 'block') : 'the block'} to this graph
        </Button>
        {shader && (
          <Button
            className={shader.document ? 'primary' : ''}
            disabled={!shader.document || settled !== texts}
            onClick={() => void openShader(texts, shader)}
          >
            Open as a new graph
          </Button>
        )}
      </div>
    </Modal>
  );
}
