import {
  ClipboardPaste,
  Copy,
  Download,
  FilePlus,
  FolderOpen,
  History,
  LayoutGrid,
  Maximize,
  Network,
  Plus,
  Redo2,
  Save,
  SquareDashed,
  Trash2,
  Undo2,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from 'lucide-react';
import { canvas } from '../canvas/Canvas.tsx';
import { inSight, viewport } from '../canvas/viewport.ts';
import { arrangeNodes, deleteSelection, duplicateSelection } from '../editor/gestures.ts';
import { openEmpty } from '../editor/session.ts';
import {
  editor,
  nodeSelection,
  NOTHING,
  redo,
  select,
  selectedNodes,
  undo,
  type EditorState,
} from '../editor/store.ts';
import { OPEN_FILE_ID, saveToFile } from './files.ts';
import { show } from './workspace.ts';

/** One thing that the user can do. Its key, its menu item and its button all come from here. */
export interface Action {
  readonly title: string;
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl or ⌘. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Its keys work inside text fields too. */
  readonly anywhere?: boolean;
  readonly enabled?: (state: EditorState) => boolean;
  readonly run: () => unknown;
}

const hasNodes = (state: EditorState): boolean => state.analysis.nodes.size > 0;
const hasChosenNodes = (state: EditorState): boolean => state.selection.kind === 'nodes';

function askForNode(): void {
  const { x, y, width, height } = inSight(viewport.getState());
  show({ asking: { at: canvas()?.pointer() ?? { x: x + width / 2, y: y + height / 3 } } });
}

async function arrange(): Promise<void> {
  await arrangeNodes();
  if (selectedNodes(editor.getState()).size < 2) canvas()?.frame();
}

const actions = {
  newGraph: { title: 'New graph', icon: FilePlus, run: openEmpty },
  open: {
    title: 'Open…',
    icon: FolderOpen,
    keys: ['Mod+O'],
    anywhere: true,
    run: () => document.getElementById(OPEN_FILE_ID)?.click(),
  },
  recent: { title: 'Recent…', icon: History, run: () => show({ dialog: { kind: 'recent' } }) },
  presets: { title: 'Presets', icon: LayoutGrid, run: () => show({ dialog: { kind: 'gallery' } }) },
  pasteGlsl: {
    title: 'Paste GLSL…',
    icon: ClipboardPaste,
    run: () => show({ dialog: { kind: 'glsl', text: '' } }),
  },
  save: { title: 'Save to a file', icon: Save, keys: ['Mod+S'], anywhere: true, run: saveToFile },
  export: {
    title: 'Export',
    icon: Download,
    keys: ['Mod+E'],
    anywhere: true,
    run: () => show({ dialog: { kind: 'export' } }),
  },

  undo: { title: 'Undo', icon: Undo2, keys: ['Mod+Z'], enabled: ({ past }) => past.length > 0, run: undo },
  redo: {
    title: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: ({ future }) => future.length > 0,
    run: redo,
  },
  addNode: { title: 'Add a node', icon: Plus, keys: ['Space', 'Shift+A'], run: askForNode },
  duplicate: {
    title: 'Duplicate',
    icon: Copy,
    keys: ['Mod+D'],
    enabled: hasChosenNodes,
    run: duplicateSelection,
  },
  delete: {
    title: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    enabled: ({ selection }) => !['none', 'scene'].includes(selection.kind),
    run: deleteSelection,
  },
  selectAll: {
    title: 'Select all',
    icon: SquareDashed,
    keys: ['Mod+A'],
    enabled: hasNodes,
    run: () => select(nodeSelection(editor.getState().analysis.nodes.keys())),
  },
  selectNone: { title: 'Select nothing', keys: ['Escape'], run: () => select(NOTHING) },

  arrange: { title: 'Arrange', icon: Network, keys: ['Shift+L'], enabled: hasNodes, run: arrange },
  frame: {
    title: 'Frame the selection, or all',
    icon: Maximize,
    keys: ['F'],
    run: () => canvas()?.frame(selectedNodes(editor.getState())),
  },
  zoomIn: { title: 'Zoom in', icon: ZoomIn, keys: ['+', '='], run: () => canvas()?.zoomBy(1.25) },
  zoomOut: { title: 'Zoom out', icon: ZoomOut, keys: ['-'], run: () => canvas()?.zoomBy(0.8) },
} satisfies Record<string, Action>;

export type ActionId = keyof typeof actions;

export const ACTIONS: Readonly<Record<ActionId, Action>> = actions;
