import { canvas } from '../canvas/Canvas.tsx';
import { selectionText } from '../editor/clipboard.ts';
import { deleteSelection } from '../editor/selection.ts';
import { editor } from '../editor/store.ts';
import { ACTIONS } from './actions/table.ts';
import { ARROW_ACTIONS } from './actions/view.ts';
import { takeText } from './clipboard.ts';
import { takeDropped, takeFiles } from './files.ts';
import { spot } from './graph/navigation.ts';
import { chordOf } from './keys.ts';

const TEXT_FIELD = 'input:not([type=checkbox], [type=range]), textarea, [contenteditable]';
const LAYER = '[role=menu], [role=dialog]:not(.popover)';
/** These have their own use for keys that are pressed alone. */
const CONTROL = 'select, input, .popover';
const PRESSABLE = 'button, summary, a';

function within({ target }: Event, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

const isTyping = (event: Event): boolean => within(event, `${TEXT_FIELD}, ${LAYER}`);

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing) return;
  const chord = chordOf(event);
  const action = [...Object.values(ACTIONS), ...ARROW_ACTIONS].find(({ keys }) => keys?.includes(chord));
  if (!action || action.native) return;
  if (action.onGraph && !(event.target instanceof Element && event.target.matches('body, .canvas-area')))
    return;
  const plain = !chord.startsWith('Mod+') && chord !== 'Escape';
  const taken =
    isTyping(event) || (plain && within(event, CONTROL)) || (chord === 'Space' && within(event, PRESSABLE));
  if (taken && !action.anywhere) return;
  event.preventDefault();
  // Leaving a field commits what was typed, which belongs in a save or an export.
  const leavesControl = chord === 'Escape' && within(event, `${CONTROL}, ${PRESSABLE}`);
  if ((taken || leavesControl) && document.activeElement instanceof HTMLElement)
    document.activeElement.blur();
  if (!leavesControl && (action.enabled?.(editor.getState()) ?? true)) action.run();
}

function onCopy(event: ClipboardEvent): void {
  const text = isTyping(event) || getSelection()?.toString() ? undefined : selectionText();
  if (!text) return;
  event.preventDefault();
  event.clipboardData?.setData('text/plain', text);
  if (event.type === 'cut') deleteSelection();
}

function onPaste(event: ClipboardEvent): void {
  if (isTyping(event)) return;
  const [file] = event.clipboardData?.files ?? [];
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (file) void takeFiles([file], canvas()?.pointer());
  else if (text.trim() !== '') takeText(text, spot());
}

function onDrop(event: DragEvent): void {
  if (!event.dataTransfer?.files.length || event.defaultPrevented) return;
  event.preventDefault();
  void takeDropped(event.dataTransfer, within(event, '.canvas') ? canvas()?.toGraph(event) : undefined);
}

/** Shortcuts, and whatever is copied, pasted or dropped anywhere that has no use of its own for it. */
export function listenForInput(): void {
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
