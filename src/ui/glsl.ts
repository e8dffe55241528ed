import { placementArea } from '../canvas/viewport.ts';
import type { Block } from '../core/blocks.ts';
import { count, formatDiagnostic, isError, listOf } from '../core/diagnostics.ts';
import { importBlocks } from '../editor/import-blocks.ts';
import { notify } from '../editor/notices.ts';
import { openDocument } from '../editor/session.ts';
import { editor } from '../editor/store.ts';
import { readBlocks, type BlocksRead } from '../import/blocks.ts';
import { blockIdentity } from '../import/identity.ts';
import { importShader, shaderKind, type ImportResult } from '../import/shader.ts';
import { NO_GLSL, show, useWorkspace, type GlslTexts, type NamedText } from './workspace.ts';

/** What can be made of some GLSL. This module brings the whole front end with it, so it is loaded on demand. */
export interface ParsedGlsl {
  readonly blocks: readonly Block[];
  /** Each names its text, `vertex` or `main`, as its file. */
  readonly blockProblems: BlocksRead['diagnostics'];
  /** Undefined unless there is a fragment shader. */
  readonly shader: ImportResult | undefined;
  readonly missing: readonly string[];
}

export function readGlsl(
  { main, vertex }: GlslTexts,
  defines: Readonly<Record<string, string>> = {},
): ParsedGlsl {
  const options = {
    defines,
    defineHint: (names: readonly string[]) => `Give ${listOf(names, 'and')} a value above.`,
  };
  const sources = Object.entries({ vertex, main }).flatMap(([file, { text }]) =>
    text.trim() === '' ? [] : { file, text },
  );
  const reads = sources.map(({ file, text }) => readBlocks(text, { ...options, file }));
  const hasFragment = ['fragment', 'both'].includes(shaderKind(main.text));
  const shader = hasFragment
    ? importShader(
        {
          vertex: sources.find(({ file }) => file === 'vertex'),
          fragment: { text: main.text, file: main.file ?? 'pasted' },
        },
        options,
      )
    : undefined;
  const blocks = new Map(
    reads.flatMap((read) => read.blocks.map(({ block }) => [blockIdentity(block), block] as const)),
  );
  return {
    blocks: [...blocks.values()],
    blockProblems: reads.flatMap(({ diagnostics }) => diagnostics),
    shader,
    missing: [...reads.flatMap(({ missingSizes }) => missingSizes), ...(shader?.report.missing ?? [])],
  };
}

export function addBlocks(blocks: readonly Block[]): boolean {
  const added = importBlocks(blocks, placementArea());
  if (added) show({ dialog: null, glslDraft: NO_GLSL, bottom: 'bytes', side: 'blocks' });
  return added;
}

/** The texts that the open document was made from, so that the other half of a pair can follow them. */
let imported: { texts: GlslTexts; opened: number } | undefined;

export async function openShader(
  texts: GlslTexts,
  { document, diagnostics, report }: ImportResult,
): Promise<void> {
  const name = texts.main.file?.replace(/\.\w+$/, '') ?? 'Pasted shader';
  if (!document || !(await openDocument({ ...document, title: document.title ?? name }))) return;
  imported = { texts, opened: editor.getState().opened };
  show({ dialog: null, glslDraft: NO_GLSL });
  const warnings = diagnostics.filter(
    ({ severity, code }) => severity === 'warning' && code !== 'code-node',
  ).length;
  const parts = [
    count(Object.keys(document.nodes).length, 'node'),
    report.codeNodes.length > 0 && count(report.codeNodes.length, 'Code node'),
    warnings > 0 && count(warnings, 'warning'),
  ];
  notify('info', `Opened ${name} as a new graph: ${parts.filter(Boolean).join(', ')}.`, {
    label: 'Report',
    run: () => show({ dialog: { kind: 'glsl', texts } }),
  });
}

/**
 * Takes GLSL that was opened, dropped or pasted. Files that leave nothing to ask are used at once, a shader as a
 * new graph and anything else for its blocks. All else goes to the dialog.
 */
export async function takeGlsl(given: readonly NamedText[], ask: boolean): Promise<void> {
  const { dialog } = useWorkspace.getState();
  const vertex = given.find(({ text }) => shaderKind(text) === 'vertex');
  const others = given.filter((each) => each !== vertex);
  if (others.length > 1)
    return notify(
      'error',
      `Neither ${listOf(others.map(({ file }) => String(file))).replace(' or ', ' nor ')} is a vertex shader. Open them one at a time.`,
    );
  const [main] = others;
  const waiting =
    dialog?.kind === 'glsl'
      ? dialog.texts
      : !main && imported?.opened === editor.getState().opened
        ? imported.texts
        : undefined;
  const texts = { vertex: vertex ?? (waiting ?? NO_GLSL).vertex, main: main ?? (waiting ?? NO_GLSL).main };
  const reading = ask || waiting || !main ? undefined : readGlsl(texts);
  if (reading?.shader?.document) return openShader(texts, reading.shader);
  const plain =
    reading && !reading.shader && reading.blocks.length > 0 && !reading.blockProblems.some(isError);
  if (!plain || !addBlocks(reading.blocks)) return show({ dialog: { kind: 'glsl', texts } });
  const [warning] = reading.blockProblems.filter(({ severity }) => severity === 'warning');
  if (warning)
    notify('info', formatDiagnostic(warning, main?.file), {
      label: 'Details',
      run: () => show({ dialog: { kind: 'glsl', texts } }),
    });
}
