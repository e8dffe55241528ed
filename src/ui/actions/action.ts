import type { LucideIcon } from 'lucide-react';
import type { Point } from '../../arrange/geometry.ts';
import { loneNode, shownNodes, type EditorState } from '../../editor/store.ts';
import { show, type OpenDialog } from '../workspace.ts';

/**
 * `selection` is the canvas, and the list that holds a selected declaration or draw. `page` is any panel, and `anywhere`
 * takes in text fields and dialogs too.
 */
export type KeyScope = 'canvas' | 'selection' | 'page' | 'anywhere';

/** One thing that the user can do. Its key, its menu item, its button and its entry in the command palette all come from here. */
export interface Action {
  readonly title: string;
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl or ⌘. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Where the focus may be for its keys to work. The default is `canvas`. */
  readonly scope?: KeyScope;
  /** The browser turns its keys into a clipboard event, which is handled instead. */
  readonly native?: boolean;
  readonly enabled?: (state: EditorState) => boolean;
  /** `at` is the point of the graph where a context menu was opened. */
  readonly run: (at?: Point) => unknown;
}

export const hasNodes = (state: EditorState): boolean => shownNodes(state).length > 0;
export const hasChosenNodes = (state: EditorState): boolean => state.selection.kind === 'nodes';
export const hasLoneNode = (state: EditorState): boolean => loneNode(state) !== undefined;
export const opens = (kind: Exclude<OpenDialog['kind'], 'glsl'>) => (): void => show({ dialog: { kind } });
