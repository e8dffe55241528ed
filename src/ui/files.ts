import type { Point } from '../arrange/geometry.ts';
import { LIMITS } from '../core/limits.ts';
import { decodeText } from '../core/text.ts';
import { serializeDocument } from '../document/save.ts';
import { titleOf } from '../editor/autosave.ts';
import { looksLikeGraph } from '../editor/clipboard.ts';
import { notify } from '../editor/notices.ts';
import { openSource } from '../editor/session.ts';
import { editor } from '../editor/store.ts';
import { fileStem } from '../export/file-names.ts';
import { addImage } from './declarations/images.ts';
import { bytesOf, download } from './transfer.ts';
import type { NamedText } from './workspace.ts';

export const OPEN_FILE_ID = 'open-file';

/** The file that the open document came from or was last saved to, and when it was last written. */
let home: { handle: FileSystemFileHandle; opened: number; modified: number } | undefined;

const cancelled = (thrown: unknown): boolean =>
  thrown instanceof DOMException && thrown.name === 'AbortError';

/** The open document's title as the start of a file name. */
export function documentStem(): string {
  return fileStem(
    titleOf(editor.getState().document)
      .toLowerCase()
      .replace(/[\s,]+/g, '-'),
    'untitled',
  );
}

export function downloadDocument(): void {
  download(
    `${documentStem()}.blockwire.json`,
    serializeDocument(editor.getState().document),
    'application/json',
  );
}

export const DOWNLOAD = { label: 'Download', run: downloadDocument };

async function writeTo(handle: FileSystemFileHandle): Promise<void> {
  const { document, opened } = editor.getState();
  try {
    const stream = await handle.createWritable();
    await stream.write(serializeDocument(document));
    await stream.close();
    home = { handle, opened, modified: (await handle.getFile()).lastModified };
    notify('info', `Saved to ${handle.name}.`);
  } catch {
    notify('error', `${handle.name} could not be written.`, DOWNLOAD);
  }
}

/** Writes back to the document's file where the browser gave one, and otherwise downloads. */
export async function saveToFile(): Promise<void> {
  if (home?.opened !== editor.getState().opened) return downloadDocument();
  const { handle, modified } = home;
  const now = await handle.getFile().catch(() => undefined);
  if (!now || now.lastModified === modified) return writeTo(handle);
  notify(
    'error',
    `${handle.name} was changed by another program since it was opened, so it was not saved over.`,
    { label: 'Save over it', run: () => void writeTo(handle) },
  );
}

export function canSaveInPlace(): boolean {
  return window.showSaveFilePicker !== undefined;
}

export async function saveAs(): Promise<void> {
  try {
    const types = [{ description: 'Blockwire graph', accept: { 'application/json': ['.json'] } }];
    const handle = await window.showSaveFilePicker?.({
      suggestedName: `${documentStem()}.blockwire.json`,
      types,
    });
    if (handle) await writeTo(handle);
  } catch (thrown) {
    if (!cancelled(thrown)) downloadDocument();
  }
}

/**
 * Takes whatever the user opens or drops: a graph, images for textures, or GLSL such as a pair of shaders.
 * `handle` is that of the first file.
 */
export async function takeFiles(
  files: readonly File[],
  at?: Point,
  handle?: FileSystemHandle | null,
): Promise<void> {
  const shaders: NamedText[] = [];
  for (const file of files) {
    if (file.type.startsWith('image/')) {
      await addImage(file, at);
      continue;
    }
    const bytes = await bytesOf(file, LIMITS.graphFileBytes);
    if (!bytes) continue;
    const { text } = decodeText(bytes);
    if (!/\.json$/i.test(file.name) && !looksLikeGraph(text)) {
      shaders.push({ text, file: file.name });
    } else if (
      (await openSource(bytes, file.name)) &&
      handle &&
      file === files[0] &&
      handle instanceof FileSystemFileHandle
    ) {
      home = { handle, opened: editor.getState().opened, modified: file.lastModified };
    }
  }
  if (shaders.length > 2)
    notify('error', 'Open at most two GLSL files at a time: a vertex and a fragment shader.');
  else if (shaders.length > 0) await (await import('./glsl.ts')).takeGlsl(shaders, false);
}

export async function takeDropped({ files, items: [item] }: DataTransfer, at?: Point): Promise<void> {
  await takeFiles([...files], at, await item?.getAsFileSystemHandle?.().catch(() => null));
}

export async function chooseFile(): Promise<void> {
  try {
    const handles = await window.showOpenFilePicker?.({ multiple: true });
    if (handles)
      return await takeFiles(
        await Promise.all(handles.map((handle) => handle.getFile())),
        undefined,
        handles[0],
      );
  } catch (thrown) {
    if (cancelled(thrown)) return;
  }
  document.getElementById(OPEN_FILE_ID)?.click();
}
