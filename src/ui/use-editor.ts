import { useStore } from 'zustand';
import { editor, type EditorState } from '../editor/store.ts';

/** A part of the editor's state. The selector must give the same object while that part is unchanged. */
export function useEditor<T>(selector: (state: EditorState) => T): T {
  return useStore(editor, selector);
}
