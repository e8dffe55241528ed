import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  Pencil,
  Redo2,
  Scissors,
  SquareDashed,
  Trash2,
  Undo2,
  Unlink,
} from 'lucide-react';
import { duplicateSelection } from '../../editor/clipboard.ts';
import { deleteSelection, dissolveSelection } from '../../editor/selection.ts';
import { editor, nodeSelection, NOTHING, redo, select, shownNodes, undo } from '../../editor/store.ts';
import { copySelection, pasteFromClipboard } from '../clipboard.ts';
import { rename, insertionPoint } from '../graph/navigation.ts';
import { hasChosenNodes, hasLoneNode, hasNodes, type Action } from './action.ts';

export const EDIT_ACTIONS = {
  undo: {
    title: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    scope: 'page',
    enabled: ({ past }) => past.length > 0,
    run: undo,
  },
  redo: {
    title: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    scope: 'page',
    enabled: ({ future }) => future.length > 0,
    run: redo,
  },
  cut: {
    title: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    native: true,
    enabled: hasChosenNodes,
    run: () => copySelection(true),
  },
  copy: {
    title: 'Copy',
    icon: Copy,
    keys: ['Mod+C'],
    native: true,
    enabled: hasChosenNodes,
    run: () => copySelection(false),
  },
  paste: {
    title: 'Paste',
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    native: true,
    run: (at = insertionPoint()) => pasteFromClipboard(at),
  },
  duplicate: {
    title: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    enabled: hasChosenNodes,
    run: duplicateSelection,
  },
  delete: {
    title: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    scope: 'selection',
    enabled: ({ selection }) => !['none', 'scene'].includes(selection.kind),
    run: deleteSelection,
  },
  dissolve: {
    title: 'Delete and reconnect',
    icon: Unlink,
    keys: ['Shift+Delete', 'Shift+Backspace'],
    enabled: hasChosenNodes,
    run: dissolveSelection,
  },
  rename: {
    title: 'Rename',
    icon: Pencil,
    keys: ['F2'],
    scope: 'selection',
    enabled: (state) => hasLoneNode(state) || ['annotation', 'declaration'].includes(state.selection.kind),
    run: rename,
  },
  selectAll: {
    title: 'Select all',
    icon: SquareDashed,
    keys: ['Mod+A'],
    enabled: hasNodes,
    run: () => select(nodeSelection(shownNodes(editor.getState()).map(({ id }) => id))),
  },
  selectNone: { title: 'Select nothing', keys: ['Escape'], run: () => select(NOTHING) },
} satisfies Record<string, Action>;
