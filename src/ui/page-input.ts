import { canvas } from '../canvas/Canvas.tsx';
import { editor } from '../editor/store.ts';
import { ACTIONS } from './actions.ts';
import { takeFile } from './files.ts';
import { chordOf } from './keys.ts';
import { show } from './workspace.ts';

const TEXT_FIELD = 'input:not([type=checkbox], [type=range]), textarea, [contenteditable]';
const LAYER = '[role=menu], [role=dialog]:not(.popover)';
/** These have their own use for keys that are pressed alone. */
const CONTROL = 'select, input, .popover';
const PRESSABLE = 'button, summary, a';

function within({ target }: Event, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing) return;
  const chord = chordOf(event);
  const action = Object.values(ACTIONS).find(({ keys }) => keys?.includes(chord));
  if (!action) return;
  const plain = !chord.startsWith('Mod+');
  const taken =
    within(event, `${TEXT_FIELD}, ${LAYER}`) ||
    (plain && within(event, CONTROL)) ||
    (chord === 'Space' && within(event, PRESSABLE));
  if (taken && !action.anywhere) return;
  event.preventDefault();
  // Leaving a field commits what was typed, which belongs in a save or an export.
  if (taken && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  if (action.enabled?.(editor.getState()) ?? true) action.run();
}

function onPaste(event: ClipboardEvent): void {
  if (within(event, `${TEXT_FIELD}, ${LAYER}`)) return;
  const [file] = event.clipboardData?.files ?? [];
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (text.trim() !== '') show({ dialog: { kind: 'glsl', text } });
  else if (file) void takeFile(file, canvas()?.pointer());
}

function onDrop(event: DragEvent): void {
  const [file] = event.dataTransfer?.files ?? [];
  if (!file || event.defaultPrevented) return;
  event.preventDefault();
  void takeFile(file, within(event, '.canvas') ? canvas()?.toGraph(event) : undefined);
}

/** Shortcuts, and whatever is pasted or dropped anywhere that has no use of its own for it. */
export function listenForInput(): void {
  addEventListener('keydown', onKeyDown);
  addEventListener('paste', onPaste);
  addEventListener(
    'dragover',
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  );
  addEventListener('drop', onDrop);
}
