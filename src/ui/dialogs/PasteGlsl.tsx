import { FolderOpen } from 'lucide-react';
import { useDeferredValue, useMemo, useState, type DragEvent, type ReactElement } from 'react';
import { inSight, viewport } from '../../canvas/viewport.ts';
import { Button } from '../../controls/basics.tsx';
import type { Block } from '../../core/blocks.ts';
import { count, listOf } from '../../core/diagnostics.ts';
import { own } from '../../core/values.ts';
import { withKey } from '../../editor/commands/records.ts';
import { bringBlocks } from '../../editor/bring-blocks.ts';
import { readBlocks } from '../../import/blocks.ts';
import { driverDecides, layoutBlock } from '../../layout/tree.ts';
import { GlslArea } from '../code/GlslArea.tsx';
import { takeFile } from '../files.ts';
import { Field, Section } from '../frame/Form.tsx';
import { ProblemText } from '../frame/Problems.tsx';
import { pickFile } from '../transfer.ts';
import { show } from '../workspace.ts';
import { closeDialog, Modal } from './Modal.tsx';

const PLACEHOLDER =
  'Paste a block, or a whole shader of any version:\n\nlayout(std140) uniform Light {\n    vec3 position;\n    float weights[4];\n};';

function summaryOf(block: Block): string {
  const { size, used } = layoutBlock(block).root;
  return [block.packing, ...(driverDecides(block) ? [] : [`${size} B`, `${size - used} of padding`])].join(
    ' · ',
  );
}

function onDrop(event: DragEvent): void {
  if (event.dataTransfer.files[0]) void takeFile(event.dataTransfer.files[0]);
  event.preventDefault();
}

export default function PasteGlsl({
  initial,
  file,
}: {
  initial: string;
  file: string | undefined;
}): ReactElement {
  const [text, setText] = useState(initial);
  const [typed, setTyped] = useState<Readonly<Record<string, string>>>({});
  const source = useDeferredValue(text);
  const { blocks, diagnostics, missingSizes } = useMemo(() => {
    const defines = Object.fromEntries(Object.entries(typed).filter(([, value]) => value.trim() !== ''));
    return readBlocks(source, {
      defines,
      defineHint: (names) => `Give ${listOf(names, 'and')} a value above.`,
    });
  }, [source, typed]);
  const asked = [...new Set([...Object.keys(typed), ...missingSizes])].sort();

  const add = (): void => {
    if (
      !bringBlocks(
        blocks.map(({ block }) => block),
        inSight(viewport.getState(), -16),
      )
    )
      return;
    closeDialog();
    show({ bottom: 'bytes', side: 'blocks' });
  };
  return (
    <Modal title={file ? `Blocks in ${file}` : 'Paste GLSL'} className="wide">
      <div className="modal-body" onDrop={onDrop}>
        <GlslArea
          autoFocus
          label="GLSL"
          value={text}
          placeholder={PLACEHOLDER}
          problems={diagnostics}
          onChange={setText}
        />
        <div className="scroll findings">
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
          <Section title={count(blocks.length, 'block')}>
            {blocks.length === 0 && diagnostics.length === 0 && (
              <p className="dim">
                Uniform, buffer and push-constant blocks are found wherever they stand. The rest of the text
                is passed over.
              </p>
            )}
            {blocks.slice(0, 100).map(({ block }, at) => (
              <p key={at} className="line">
                <code className="grow clip">{block.name}</code>
                <span className="dim">{summaryOf(block)}</span>
              </p>
            ))}
            {source.trim() !== '' &&
              diagnostics.slice(0, 30).map((problem, at) => {
                const { line, column } = problem.place;
                const message =
                  line === undefined ? problem.message : `Line ${line}, column ${column}: ${problem.message}`;
                return (
                  <p key={at} className="problem boxed">
                    <ProblemText problem={{ ...problem, message }} />
                  </p>
                );
              })}
          </Section>
        </div>
      </div>
      <div className="line modal-foot">
        <Button icon={FolderOpen} onClick={() => pickFile('', (picked) => void takeFile(picked))}>
          Choose a file
        </Button>
        <span className="grow" />
        <Button className="primary" disabled={blocks.length === 0 || source !== text} onClick={add}>
          Add {blocks.length > 1 ? count(blocks.length, 'block') : 'the block'}
        </Button>
      </div>
    </Modal>
  );
}
