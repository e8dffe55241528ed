import { canvas, focusCanvas } from '../canvas/Canvas.tsx';
import { looksLikeGraph, selectionText } from '../editor/clipboard.ts';
import { deleteSelection } from '../editor/selection.ts';
import { editor } from '../editor/store.ts';
import type { KeyScope } from './actions/action.ts';
import { ACTIONS } from './actions/table.ts';
import { ARROW_ACTIONS } from './actions/view.ts';
import { takeText } from './clipboard.ts';
import { takeDropped, takeFiles } from './files.ts';
import { focusedPanel, panelOf, trackFocus } from './focus.ts';
import { insertionPoint } from './graph/navigation.ts';
import { chordOf } from './keys.ts';

const TEXT_FIELD = 'input:not([type=checkbox], [type=range]), textarea, [contenteditable]';
const LAYER = '[role=menu], [role=dialog]:not(.popover)';
/** These have their own use for keys that are pressed alone. */
const CONTROL = 'select, input, .popover';
const PRESSABLE = 'button, summary, a';

const focusIn = (selector: string): boolean => Boolean(document.activeElement?.closest(selector));
const isTyping = (): boolean => focusIn(`${TEXT_FIELD}, ${LAYER}`);

/** Whether the element with the focus has a use of its own for a key. */
function isTaken(chord: string): boolean {
  if (isTyping()) return true;
  if (chord.startsWith('Mod+')) return false;
  return focusIn(CONTROL) || (['Space', 'Enter'].includes(chord) && focusIn(PRESSABLE));
}

function inScope(scope: KeyScope, chord: string): boolean {
  if (scope === 'anywhere') return true;
  if (isTaken(chord)) return false;
  const panel = focusedPanel();
  if (scope === 'page' || !panel) return true;
  const listed = ['declaration', 'draw'].includes(editor.getState().selection.kind);
  return scope === 'selection' && listed && panel.querySelector('.list-row[aria-current=true]') !== null;
}

/** Whether the focus is in a field, control or panel, which Escape leaves for the canvas. */
function canLeave(): boolean {
  if (focusIn(`${LAYER}, .popover`)) return false;
  return focusedPanel() !== null || focusIn(`${TEXT_FIELD}, ${CONTROL}, ${PRESSABLE}`);
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing) return;
  const chord = chordOf(event);
  const action = [...Object.values(ACTIONS), ...ARROW_ACTIONS].find(({ keys }) => keys?.includes(chord));
  const panel = focusedPanel();
  if (chord === 'Escape' && canLeave()) {
    focusCanvas();
  } else if (action && !action.native && inScope(action.scope ?? 'canvas', chord)) {
    event.preventDefault();
    // Leaving a field commits what was typed, which belongs in a save or an export.
    if (isTaken(chord) && document.activeElement instanceof HTMLElement) document.activeElement.blur();
    if (action.enabled?.(editor.getState()) ?? true) action.run();
  } else if (chord === 'Mod+A' && panel && !isTyping()) {
    event.preventDefault();
    getSelection()?.selectAllChildren(panel.querySelector('.code-view') ?? panel);
  }
}

function onCopy(event: ClipboardEvent): void {
  const selection = getSelection();
  // Text that is still selected in a panel which the focus has left is not what is meant.
  const textSelected = selection?.toString() && !panelOf(selection.anchorNode);
  const text = isTyping() || focusedPanel() || textSelected ? undefined : selectionText();
  if (!text) return;
  event.preventDefault();
  event.clipboardData?.setData('text/plain', text);
  if (event.type === 'cut') deleteSelection();
}

/** Files and GLSL are taken anywhere, and nodes on the canvas alone. */
function onPaste(event: ClipboardEvent): void {
  if (isTyping()) return;
  const [file] = event.clipboardData?.files ?? [];
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (file) void takeFiles([file], canvas()?.pointer());
  else if (text.trim() !== '' && !(focusedPanel() && looksLikeGraph(text))) takeText(text, insertionPoint());
}

function onDrop(event: DragEvent): void {
  if (!event.dataTransfer?.files.length || event.defaultPrevented) return;
  event.preventDefault();
  const onCanvas = event.target instanceof Element && event.target.closest('.canvas');
  void takeDropped(event.dataTransfer, onCanvas ? canvas()?.toGraph(event) : undefined);
}

/** Shortcuts, and whatever is copied, pasted or dropped anywhere that has no use of its own for it. */
export function listenForInput(): void {
  trackFocus();
  addEventListener('keydown', onKeyDown);
  addEventListener('copy', onCopy);
  addEventListener('cut', onCopy);
  addEventListener('paste', onPaste);
  addEventListener(
    'dragover',
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  );
  addEventListener('drop', onDrop);
}
