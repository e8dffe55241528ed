import type { Point } from '../arrange/geometry.ts';
import { count } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { decodeText } from '../core/text.ts';
import { serializeDocument } from '../document/save.ts';
import { titleOf } from '../editor/autosave.ts';
import { looksLikeGraph } from '../editor/clipboard.ts';
import { linkFragment } from '../editor/links.ts';
import { notify } from '../editor/notices.ts';
import { openSource } from '../editor/session.ts';
import { editor } from '../editor/store.ts';
import { fileStem } from '../export/file-names.ts';
import { addImage } from './declarations/images.ts';
import { bytesOf, download } from './transfer.ts';
import { show } from './workspace.ts';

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

const DOWNLOAD = { label: 'Download', run: downloadDocument };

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

/** Takes whatever the user opens or drops: a graph, an image for a texture, or GLSL. */
export async function takeFile(file: File, at?: Point, handle?: FileSystemHandle | null): Promise<void> {
  if (file.type.startsWith('image/')) return addImage(file, at);
  const bytes = await bytesOf(file, LIMITS.graphFileBytes);
  if (!bytes) return;
  const { text } = decodeText(bytes);
  if (!/\.json$/i.test(file.name) && !looksLikeGraph(text))
    return show({ dialog: { kind: 'glsl', text, file: file.name } });
  const opened = await openSource(bytes, file.name);
  if (opened && handle && handle instanceof FileSystemFileHandle)
    home = { handle, opened: editor.getState().opened, modified: file.lastModified };
}

export async function takeDropped({ files: [file], items: [item] }: DataTransfer, at?: Point): Promise<void> {
  if (file) await takeFile(file, at, await item?.getAsFileSystemHandle?.().catch(() => null));
}

export async function chooseFile(): Promise<void> {
  try {
    const [handle] = (await window.showOpenFilePicker?.()) ?? [];
    if (handle) return await takeFile(await handle.getFile(), undefined, handle);
  } catch (thrown) {
    if (cancelled(thrown)) return;
  }
  document.getElementById(OPEN_FILE_ID)?.click();
}

/** Some chat and mail programs cut a link that is longer. */
const SAFE_LINK = 4000;

export async function shareLink(): Promise<void> {
  const fragment = await linkFragment(editor.getState().document);
  if (!fragment)
    return notify(
      'error',
      `The graph is too large for a link, whose limit is ${count(LIMITS.linkLength, 'character')}. Send its file instead.`,
      DOWNLOAD,
    );
  const link = new URL(location.pathname + fragment, location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    const caution =
      link.length > SAFE_LINK
        ? ` It has ${count(link.length, 'character')}, which some chat and mail programs cut short.`
        : '';
    notify('info', `Copied a link that holds the whole graph. Nothing was uploaded.${caution}`);
  } catch {
    prompt('Copy this link. It holds the whole graph.', link);
  }
}
