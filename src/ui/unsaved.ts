import { drafts } from '../controls/drafts.ts';
import { saving } from '../editor/autosave.ts';
import { saveNow, saveSoon } from '../editor/session.ts';
import { dryRun } from '../editor/store.ts';
import { useWorkspace } from './workspace.ts';

function hasUnsavedWork(): boolean {
  const { glslDraft } = useWorkspace.getState();
  return (
    ['saving', 'failed'].includes(saving.getState().status) ||
    drafts.getState().list.length > 0 ||
    Object.values(glslDraft).some(({ text }) => text.trim() !== '')
  );
}

/** Autosaves what is being typed into a field, saves when the page is hidden, and asks before unsaved work is left. */
export function guardUnsavedWork(): void {
  drafts.subscribe(({ list }) => saveSoon(dryRun(() => list.findLast(({ commit }) => commit)?.commit?.())));
  document.addEventListener('visibilitychange', () => document.hidden && saveNow());
  addEventListener('pagehide', saveNow);
  addEventListener('beforeunload', (event) => {
    if (hasUnsavedWork()) event.preventDefault();
    saveNow();
  });
}
