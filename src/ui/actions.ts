import {
  Braces,
  Cable,
  ClipboardPaste,
  Command,
  Copy,
  CopyPlus,
  CornerDownRight,
  CornerLeftUp,
  Download,
  FilePlus,
  FolderOpen,
  Frame,
  History,
  Keyboard,
  LayoutGrid,
  Link,
  Maximize,
  Network,
  PanelBottom,
  PanelLeft,
  PanelRight,
  Pencil,
  Plus,
  Redo2,
  Save,
  Scissors,
  Search,
  SquareDashed,
  StickyNote,
  Trash2,
  Undo2,
  Unlink,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from 'lucide-react';
import type { Point } from '../arrange/geometry.ts';
import { canvas } from '../canvas/Canvas.tsx';
import type { Hit } from '../canvas/mount.ts';
import { TOP } from '../document/graphs.ts';
import { duplicateSelection } from '../editor/clipboard.ts';
import {
  addFrame,
  addNote,
  arrangeNodes,
  collapseSelection,
  deleteSelection,
  dissolveSelection,
  shownNodes,
} from '../editor/gestures.ts';
import { openDocument } from '../editor/session.ts';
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
import { copySelection, pasteFromClipboard } from './clipboard.ts';
import { canSaveInPlace, chooseFile, saveAs, saveToFile, shareLink } from './files.ts';
import { toggleFold } from './frame/folding.ts';
import { leaveGraph, loneNode, nudge, openNode, rename, spot, step } from './graph/navigation.ts';
import { DEBUG_ACTIONS } from './preview/actions.ts';
import { show, useWorkspace, type OpenDialog } from './workspace.ts';

/** One thing that the user can do. Its key, its menu item, its button and its entry in the command palette all come from here. */
export interface Action {
  readonly title: string;
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl or ⌘. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Its keys work inside text fields too. */
  readonly anywhere?: boolean;
  /** Its keys work only while the keyboard is on the graph, as other controls have a use for them. */
  readonly onGraph?: boolean;
  /** The browser turns its keys into a clipboard event, which is handled instead. */
  readonly native?: boolean;
  readonly enabled?: (state: EditorState) => boolean;
  /** `at` is the point of the graph where a context menu was opened. */
  readonly run: (at?: Point) => unknown;
}

const hasNodes = (state: EditorState): boolean => shownNodes(state).length > 0;
const hasChosenNodes = (state: EditorState): boolean => state.selection.kind === 'nodes';
const hasLoneNode = (state: EditorState): boolean => loneNode(state) !== undefined;
const opens = (kind: Exclude<OpenDialog['kind'], 'glsl'>) => (): void => show({ dialog: { kind } });

function arrange(): void {
  arrangeNodes();
  if (selectedNodes(editor.getState()).size < 2) canvas()?.view.frame();
}

const annotate =
  (add: (at: Point) => void) =>
  (at = spot()): void => {
    add(at);
    rename();
  };

const file = {
  newGraph: { title: 'New graph', icon: FilePlus, run: () => openDocument() },
  open: { title: 'Open…', icon: FolderOpen, keys: ['Mod+O'], anywhere: true, run: chooseFile },
  recent: { title: 'Recent…', icon: History, run: opens('recent') },
  presets: { title: 'Presets', icon: LayoutGrid, run: opens('gallery') },
  pasteGlsl: {
    title: 'Paste GLSL…',
    icon: ClipboardPaste,
    run: () => show({ dialog: { kind: 'glsl', texts: useWorkspace.getState().glslDraft } }),
  },
  save: { title: 'Save to a file', icon: Save, keys: ['Mod+S'], anywhere: true, run: saveToFile },
  saveAs: {
    title: 'Save as…',
    icon: Save,
    keys: ['Mod+Shift+S'],
    anywhere: true,
    enabled: canSaveInPlace,
    run: saveAs,
  },
  share: { title: 'Copy a link', icon: Link, run: shareLink },
  export: { title: 'Export', icon: Download, keys: ['Mod+E'], anywhere: true, run: opens('export') },
  commands: {
    title: 'All commands…',
    icon: Command,
    keys: ['Mod+K'],
    anywhere: true,
    run: opens('commands'),
  },
  shortcuts: { title: 'Keys and gestures', icon: Keyboard, keys: ['?'], run: opens('shortcuts') },
} satisfies Record<string, Action>;

const editing = {
  undo: { title: 'Undo', icon: Undo2, keys: ['Mod+Z'], enabled: ({ past }) => past.length > 0, run: undo },
  redo: {
    title: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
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
    run: (at = spot()) => pasteFromClipboard(at),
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

const building = {
  addNode: {
    title: 'Add a node',
    icon: Plus,
    keys: ['Space', 'Shift+A'],
    run: (at) => show({ asking: { at: at ?? spot(), anywhere: !at && !canvas()?.pointer() } }),
  },
  connect: { title: 'Wire this node…', icon: Cable, keys: ['W'], enabled: hasLoneNode, run: opens('wires') },
  collapse: {
    title: 'Collapse into a function',
    icon: Braces,
    keys: ['Mod+G'],
    enabled: hasChosenNodes,
    run: collapseSelection,
  },
  enter: {
    title: 'Go into the node',
    icon: CornerDownRight,
    keys: ['Enter'],
    onGraph: true,
    enabled: hasLoneNode,
    run: () => openNode(),
  },
  leave: {
    title: 'Go back out',
    icon: CornerLeftUp,
    keys: ['Shift+Enter'],
    enabled: ({ graph }) => graph !== TOP,
    run: leaveGraph,
  },
  addFrame: { title: 'Add a frame', icon: Frame, keys: ['Shift+F'], run: annotate(addFrame) },
  addNote: { title: 'Add a note', icon: StickyNote, keys: ['N'], run: annotate(addNote) },
  arrange: { title: 'Arrange', icon: Network, keys: ['Shift+L'], enabled: hasNodes, run: arrange },
} satisfies Record<string, Action>;

const looking = {
  find: { title: 'Find a node…', icon: Search, keys: ['Mod+F'], run: opens('find') },
  frame: {
    title: 'Show the selection, or all',
    icon: Maximize,
    keys: ['F'],
    run: () => canvas()?.view.frame(selectedNodes(editor.getState())),
  },
  zoomIn: { title: 'Zoom in', icon: ZoomIn, keys: ['+', '='], run: () => canvas()?.view.zoomBy(1.25) },
  zoomOut: { title: 'Zoom out', icon: ZoomOut, keys: ['-'], run: () => canvas()?.view.zoomBy(0.8) },
  ...DEBUG_ACTIONS,
  foldLeft: {
    title: 'Fold or unfold the left side',
    icon: PanelLeft,
    keys: ['['],
    run: () => toggleFold('left'),
  },
  foldInspector: {
    title: 'Fold or unfold the inspector',
    icon: PanelBottom,
    keys: ['B'],
    run: () => toggleFold('inspector'),
  },
  foldRight: {
    title: 'Fold or unfold the right side',
    icon: PanelRight,
    keys: [']'],
    run: () => toggleFold('right'),
  },
} satisfies Record<string, Action>;

const DIRECTIONS = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] } as const;

/** These have keys alone. */
export const ARROW_ACTIONS: readonly Action[] = Object.entries(DIRECTIONS).flatMap(([name, [dx, dy]]) => [
  { title: `Select the next node ${name}`, keys: [`Arrow${name}`], onGraph: true, run: () => step(dx, dy) },
  { title: `Move the nodes ${name}`, keys: [`Shift+Arrow${name}`], onGraph: true, run: () => nudge(dx, dy) },
]);

const actions = { ...file, ...editing, ...building, ...looking };

export type ActionId = keyof typeof actions;

export const ACTIONS: Readonly<Record<ActionId, Action>> = actions;

export const ACTION_GROUPS: Readonly<Record<string, Readonly<Record<string, Action>>>> = {
  File: file,
  Edit: editing,
  Build: building,
  View: looking,
};

/** A null stands for a dividing line. */
export const CONTEXT_MENUS: Readonly<Record<Hit['kind'], readonly (ActionId | null)[]>> = {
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
