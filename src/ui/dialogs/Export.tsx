import { strToU8, zipSync } from 'fflate';
import { Copy, Download, FolderArchive } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { Compilation } from '../../compiler/compilation.ts';
import { Button, Segments } from '../../controls/basics.tsx';
import { isError } from '../../core/diagnostics.ts';
import { compiled } from '../../editor/derived.ts';
import { exportFiles, type ExportedFile } from '../../export/bundle.ts';
import { formatBlocks, FORMATS } from '../../export/formats/index.ts';
import { TARGET_OPTIONS } from '../code/CodePanel.tsx';
import { CodeView } from '../code/CodeView.tsx';
import { documentStem } from '../files.ts';
import { ProblemNotes } from '../frame/Problems.tsx';
import { copyText, download } from '../transfer.ts';
import { useEditor } from '../use-editor.ts';
import { show, useWorkspace } from '../workspace.ts';
import { Modal } from './Modal.tsx';

interface Listed extends ExportedFile {
  readonly label?: string;
}

function hostFiles({ blocks }: Compilation): Listed[] {
  const layouts = blocks.map(({ layout }) => layout);
  const formats = layouts.length > 0 ? FORMATS.filter(({ id }) => id !== 'json') : [];
  return formats.map(({ id, label, extension }) => ({
    name: `blocks.${extension}`,
    label,
    text: formatBlocks(layouts, id),
  }));
}

function downloadZip(files: readonly ExportedFile[], target: string): void {
  const zip = zipSync(Object.fromEntries(files.map(({ name, text }) => [name, strToU8(text)])));
  download(`${documentStem()}-${target}.zip`, Uint8Array.from(zip), 'application/zip');
}

export default function Export(): ReactElement {
  const target = useWorkspace((state) => state.target);
  const compilation = compiled(
    useEditor(({ analysis }) => analysis),
    target,
  );
  const [shaders, hosts] = useMemo(() => [exportFiles(compilation), hostFiles(compilation)], [compilation]);
  const [chosen, setChosen] = useState<string>();
  const file = [...shaders, ...hosts].find(({ name }) => name === chosen) ?? shaders[0];
  const lines = useMemo(() => (file?.text.trimEnd() ?? '').split('\n').map((text) => ({ text })), [file]);
  const errors = compilation.diagnostics.filter(isError);
  const aboutTarget = compilation.diagnostics.filter(
    ({ code }) => code === 'target-differs' || code === 'layout-replaced',
  );

  const row = ({ name, label }: Listed): ReactElement => (
    <button
      key={name}
      type="button"
      className="list-row"
      aria-current={name === file?.name}
      onClick={() => setChosen(name)}
    >
      <span className="grow clip mono">{name}</span>
      <span className="dim side-detail">{label}</span>
    </button>
  );
  return (
    <Modal
      title="Export"
      className="wide"
      tools={
        <Segments
          label="Target"
          value={target}
          options={TARGET_OPTIONS}
          onChange={(next) => show({ target: next })}
        />
      }
    >
      <div className="modal-body">
        <nav className="scroll side-list file-list" aria-label="Files">
          <h3 className="side-heading">Shaders and layout</h3>
          {shaders.map(row)}
          {hosts.length > 0 && <h3 className="side-heading">The blocks, for your host</h3>}
          {hosts.map(row)}
        </nav>
        <div className="grow modal-column">
          {errors.length + aboutTarget.length > 0 && (
            <div className="section export-notes">
              {errors.length > 0 && (
                <p className="tone-error">
                  {compilation.complete
                    ? 'The graph has errors, in parts that no program uses.'
                    : 'The graph has errors, so this export is not complete.'}
                </p>
              )}
              <ProblemNotes problems={[...errors, ...aboutTarget]} />
            </div>
          )}
          <CodeView
            key={file?.name}
            data-testid="export-text"
            aria-label={file?.name}
            lines={lines}
            colored={!/\.(json|txt)$/.test(file?.name ?? '')}
          />
        </div>
      </div>
      <div className="line modal-foot">
        <Button icon={Copy} onClick={() => file && void copyText(file.text, file.name)}>
          Copy
        </Button>
        <Button
          icon={Download}
          onClick={() => file && download(file.name, file.text, 'application/octet-stream')}
        >
          Download {file?.name}
        </Button>
        <span className="grow" />
        <Button className="primary" icon={FolderArchive} onClick={() => downloadZip(shaders, target)}>
          Shaders and layout as a zip
        </Button>
      </div>
    </Modal>
  );
}
