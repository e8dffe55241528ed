import { LIMITS } from '../core/limits.ts';
import { decodeText } from '../core/text.ts';
import { serializeDocument } from '../document/save.ts';
import { titleOf } from '../editor/autosave.ts';
import type { Point } from '../arrange/geometry.ts';
import { openSource } from '../editor/session.ts';
import { editor } from '../editor/store.ts';
import { fileStem } from '../export/file-names.ts';
import { addImage } from './declarations/images.ts';
import { bytesOf, download } from './transfer.ts';
import { show } from './workspace.ts';

export const OPEN_FILE_ID = 'open-file';

/** The open document's title as the start of a file name. */
export function documentStem(): string {
  return fileStem(
    titleOf(editor.getState().document)
      .toLowerCase()
      .replace(/[\s,]+/g, '-'),
    'untitled',
  );
}

export function saveToFile(): void {
  download(
    `${documentStem()}.blockwire.json`,
    serializeDocument(editor.getState().document),
    'application/json',
  );
}

/** Takes whatever the user opens or drops: a graph, an image for a texture, or GLSL with blocks in it. */
export async function takeFile(file: File, at?: Point): Promise<void> {
  if (file.type.startsWith('image/')) return addImage(file, at);
  const bytes = await bytesOf(file, LIMITS.graphFileBytes);
  if (!bytes) return;
  const { text } = decodeText(bytes);
  if (/\.json$/i.test(file.name) || /^\s*\{\s*"/.test(text)) await openSource(bytes, file.name);
  else show({ dialog: { kind: 'glsl', text, file: file.name } });
}
