import type { Point } from '../../arrange/geometry.ts';
import { placementArea } from '../../canvas/viewport.ts';
import { LIMITS } from '../../core/limits.ts';
import { addDeclaration, globalNamer, updateDeclaration } from '../../editor/commands/declarations.ts';
import { notify } from '../../editor/notices.ts';
import { viewOf } from '../../editor/palette.ts';
import { place } from '../../editor/placing.ts';
import { edit, editor } from '../../editor/store.ts';

/** Room for what a graph file holds besides its images. */
const NON_IMAGE_BYTES = 4 * 2 ** 20;

function dataUrl(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(String(reader.result)),
      onerror: () => reject(reader.error),
    });
    reader.readAsDataURL(file);
  });
}

/** An image file as it is kept in a graph. Undefined, after a notice, for one that could not be used or saved. */
async function readImage(file: File, replacing?: string): Promise<string | undefined> {
  const refuse = (cause: string): undefined => void notify('error', `${file.name} ${cause}`);
  const kept = (editor.getState().document.textures ?? []).reduce(
    (sum, { name, image = '' }) => sum + (name === replacing ? 0 : image.length),
    0,
  );
  if (kept + (file.size * 4) / 3 > LIMITS.graphFileBytes - NON_IMAGE_BYTES) {
    return refuse(
      `would take the graph file over the limit of ${LIMITS.graphFileBytes / 2 ** 20} MiB. Use a smaller image.`,
    );
  }
  const bitmap = file.type.startsWith('image/')
    ? await createImageBitmap(file).catch(() => undefined)
    : undefined;
  if (!bitmap)
    return refuse('is not an image that this browser can read. PNG, JPEG and WebP work everywhere.');
  const { width, height } = bitmap;
  bitmap.close();
  if (Math.max(width, height) > LIMITS.imageSide)
    return refuse(`is ${width} × ${height} pixels, over the limit of ${LIMITS.imageSide} a side.`);
  return dataUrl(file).catch(() => refuse('cannot be read.'));
}

export async function replaceImage(name: string, file: File): Promise<void> {
  const image = await readImage(file, name);
  if (image) edit((document) => updateDeclaration(document, 'textures', name, { image, pattern: undefined }));
}

/** Declares a texture for an image, and puts its node on the canvas. */
export async function addImage(file: File, at?: Point): Promise<void> {
  const image = await readImage(file);
  if (!image) return;
  const name = globalNamer(editor.getState().document).claim(file.name.replace(/\.\w+$/, ''));
  const item = viewOf({ kind: 'textures', name }, (document) =>
    addDeclaration(document, 'textures', { name, image }),
  );
  place(item, at ?? placementArea());
}
