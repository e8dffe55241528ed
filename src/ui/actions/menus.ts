import type { Hit } from '../../canvas/mount.ts';
import type { ActionId } from './table.ts';

/** A null stands for a dividing line. */
export type MenuIds = readonly (ActionId | null)[];

export const TOP_MENUS: Readonly<Record<string, MenuIds>> = {
  File: ['newGraph', 'open', 'recent', 'pasteGlsl', null, 'save', 'saveAs', 'share', 'export'],
  Edit: [
    'undo',
    'redo',
    null,
    'cut',
    'copy',
    'paste',
    'duplicate',
    'delete',
    'dissolve',
    'selectAll',
    null,
    'addNode',
    'collapse',
    'addFrame',
    'addNote',
    'arrange',
  ],
  View: [
    'find',
    'frame',
    'zoomIn',
    'zoomOut',
    null,
    'thumbnails',
    'viewAlone',
    'probe',
    null,
    'foldLeft',
    'foldInspector',
    'foldRight',
    null,
    'commands',
    'shortcuts',
  ],
};

export const CONTEXT_MENUS: Readonly<Record<Hit['kind'], MenuIds>> = {
  node: [
    'enter',
    'connect',
    'rename',
    null,
    'thumbnails',
    'viewAlone',
    null,
    'cut',
    'copy',
    'duplicate',
    null,
    'collapse',
    'addFrame',
    null,
    'dissolve',
    'delete',
  ],
  wire: ['addNode', 'delete'],
  annotation: ['rename', 'delete'],
  none: ['addNode', 'addFrame', 'addNote', 'paste', null, 'selectAll', 'arrange', 'frame', 'leave'],
};
