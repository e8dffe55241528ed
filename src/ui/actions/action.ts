import type { LucideIcon } from 'lucide-react';
import type { Point } from '../../arrange/geometry.ts';
import { loneNode, shownNodes, type EditorState } from '../../editor/store.ts';
import { show, type OpenDialog } from '../workspace.ts';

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

export const hasNodes = (state: EditorState): boolean => shownNodes(state).length > 0;
export const hasChosenNodes = (state: EditorState): boolean => state.selection.kind === 'nodes';
export const hasLoneNode = (state: EditorState): boolean => loneNode(state) !== undefined;
export const opens = (kind: Exclude<OpenDialog['kind'], 'glsl'>) => (): void => show({ dialog: { kind } });
