import { strToU8, zipSync } from 'fflate';
import { Copy, Download, FolderArchive } from 'lucide-react';
import { Fragment, useMemo, useState, type ReactElement } from 'react';
import type { Analysis } from '../../compiler/analysis/analyze.ts';
import { TARGETS, type TargetId } from '../../compiler/targets.ts';
import { Button, Segments } from '../../controls/basics.tsx';
import { isError } from '../../core/diagnostics.ts';
import type { GraphDocument } from '../../document/schema.ts';
import { compiled } from '../../editor/derived.ts';
import { exportFiles, type ExportedFile } from '../../export/bundle.ts';
import { formatBlocks, FORMATS } from '../../export/formats/index.ts';
import { HOST_IDS, HOSTS, hostTarget } from '../../export/hosts/catalog.ts';
import { hostFile } from '../../export/hosts/index.ts';
import { TARGET_OPTIONS } from '../code/CodePanel.tsx';
import { CodeView } from '../code/CodeView.tsx';
import { documentStem } from '../files.ts';
import { ProblemNotes } from '../frame/Problems.tsx';
import { copyText, download } from '../transfer.ts';
import { useEditor } from '../use-editor.ts';
import { show, useWorkspace } from '../workspace.ts';
import { Modal } from './Modal.tsx';

interface ExportFile {
  readonly name: string;
  readonly label?: string;
  /** Works the text out, which for a host is worth doing only once it is chosen. */
  readonly write: () => string;
}

/** Longer lines, such as an embedded image or a bundled script, are cut in the view and whole in the file. */
const LONGEST_SHOWN = 400;

function listFiles(
  document: GraphDocument,
  analysis: Analysis,
  target: TargetId,
): Record<string, ExportFile[]> {
  const compilation = compiled(analysis, target);
  const layouts = compilation.blocks.map(({ layout }) => layout);
  // The declarations keep their binding qualifiers, which the older targets refuse.
  const needsNewer = !compilation.target.bindings && layouts.some(({ block }) => block.binding !== null);
  const hosts = compilation.complete && compilation.programs.length > 0 ? HOST_IDS : [];
  return {
    'Shaders and layout': exportFiles(compilation).map(({ name, text }) => ({ name, write: () => text })),
    'The blocks, for your host': (layouts.length > 0 ? FORMATS : [])
      .filter(({ id }) => id !== 'json')
      .map(({ id, label, extension }) => ({
        name: `blocks.${extension}`,
        label: id === 'glsl' && needsNewer ? TARGETS.gl420.title : label,
        write: () => formatBlocks(layouts, id),
      })),
    'Ready to run': hosts.flatMap((host) => {
      const hosted = compiled(analysis, hostTarget(host, target));
      return hosted.complete
        ? {
            name: HOSTS[host].file,
            label: hosted.target.title,
            write: () => hostFile(host, hosted, document).text,
          }
        : [];
    }),
  };
}

function downloadZip(files: readonly ExportedFile[], target: string): void {
  const zip = zipSync(Object.fromEntries(files.map(({ name, text }) => [name, strToU8(text)])));
  download(`${documentStem()}-${target}.zip`, Uint8Array.from(zip), 'application/zip');
}

export default function Export(): ReactElement {
  const target = useWorkspace((state) => state.target);
  const analysis = useEditor((state) => state.analysis);
  const document = useEditor((state) => state.document);
  const compilation = compiled(analysis, target);
  const groups = useMemo(() => listFiles(document, analysis, target), [document, analysis, target]);
  const [chosen, setChosen] = useState<string>();
  const all = Object.values(groups).flat();
  const listed = all.find(({ name }) => name === chosen) ?? all[0];
  const file = useMemo(() => listed && { name: listed.name, text: listed.write() }, [listed]);
  const lines = useMemo(
    () =>
      (file?.text.trimEnd() ?? '')
        .split('\n')
        .map((text) => ({ text: text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text })),
    [file],
  );
  const errors = compilation.diagnostics.filter(isError);
  const aboutTarget = compilation.diagnostics.filter(
    ({ code }) => code === 'target-differs' || code === 'layout-replaced',
  );

  const row = ({ name, label }: ExportFile): ReactElement => (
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
          {Object.entries(groups).map(
            ([title, files]) =>
              files.length > 0 && (
                <Fragment key={title}>
                  <h3 className="side-heading">{title}</h3>
                  {files.map(row)}
                </Fragment>
              ),
          )}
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
            colored={!/\.(json|txt|html)$/.test(file?.name ?? '')}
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
          <span className="clip file-name">Download {file?.name}</span>
        </Button>
        <span className="grow" />
        <Button
          className="primary"
          icon={FolderArchive}
          onClick={() => downloadZip(exportFiles(compilation), target)}
        >
          Shaders and layout as a zip
        </Button>
      </div>
    </Modal>
  );
}
