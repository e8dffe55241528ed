import { dismiss, notices, notify } from './notices.ts';
import { editor, undo } from './store.ts';

/** Tells of the edit that was just made, and offers to undo it for as long as it is the last. */
export function notifyUndoable(text: string): void {
  notify('info', text, { label: 'Undo', run: undo });
  const notice = notices.getState().list.at(-1);
  const stop = editor.subscribe((state, before) => {
    if (state.document === before.document) return;
    stop();
    if (notice) dismiss(notice.id);
  });
}
