import type { Point } from '../arrange/geometry.ts';
import { looksLikeGraph, pasteGraph, selectionText } from '../editor/clipboard.ts';
import { notify } from '../editor/notices.ts';
import { deleteSelection } from '../editor/selection.ts';
import { keyLabel } from './keys.ts';

/** Takes whatever text is pasted on the page: nodes, or else GLSL. */
export function takeText(text: string, at: Point): void {
  if (looksLikeGraph(text)) pasteGraph(text, at);
  else void import('./glsl.ts').then(({ takeGlsl }) => takeGlsl([{ text }], true));
}

/** For a menu, where no clipboard event comes. Nothing is cut unless it was copied. */
export async function copySelection(cut: boolean): Promise<void> {
  const text = selectionText();
  try {
    if (text) await navigator.clipboard.writeText(text);
    if (text && cut) deleteSelection();
  } catch {
    notify(
      'error',
      `The browser does not let a menu use the clipboard. Press ${keyLabel(cut ? 'Mod+X' : 'Mod+C')} instead.`,
    );
  }
}

export async function pasteFromClipboard(at: Point): Promise<void> {
  try {
    takeText(await navigator.clipboard.readText(), at);
  } catch {
    notify(
      'error',
      `The browser does not let a menu read the clipboard. Press ${keyLabel('Mod+V')} instead.`,
    );
  }
}
