import { Maximize, PanelBottom, PanelLeft, PanelRight, Search, ZoomIn, ZoomOut } from 'lucide-react';
import { canvas } from '../../canvas/Canvas.tsx';
import { editor, selectedNodes } from '../../editor/store.ts';
import { toggleFold } from '../frame/folding.ts';
import { nudge, step } from '../graph/navigation.ts';
import { opens, type Action } from './action.ts';
import { DEBUG_ACTIONS } from './debug.ts';

export const VIEW_ACTIONS = {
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
    scope: 'page',
    run: () => toggleFold('left'),
  },
  foldInspector: {
    title: 'Fold or unfold the inspector',
    icon: PanelBottom,
    keys: ['B'],
    scope: 'page',
    run: () => toggleFold('inspector'),
  },
  foldRight: {
    title: 'Fold or unfold the right side',
    icon: PanelRight,
    keys: [']'],
    scope: 'page',
    run: () => toggleFold('right'),
  },
} satisfies Record<string, Action>;

const DIRECTIONS = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] } as const;

/** These have keys alone. */
export const ARROW_ACTIONS: readonly Action[] = Object.entries(DIRECTIONS).flatMap(([name, [dx, dy]]) => [
  { title: `Select the next node ${name}`, keys: [`Arrow${name}`], run: () => step(dx, dy) },
  { title: `Move the nodes ${name}`, keys: [`Shift+Arrow${name}`], run: () => nudge(dx, dy) },
]);
