import { Braces, Cable, CornerDownRight, CornerLeftUp, Frame, Network, Plus, StickyNote } from 'lucide-react';
import type { Point } from '../../arrange/geometry.ts';
import { canvas } from '../../canvas/Canvas.tsx';
import { TOP } from '../../document/graphs.ts';
import { collapseSelection } from '../../editor/selection.ts';
import { editor, selectedNodes } from '../../editor/store.ts';
import { addFrame, addNote, arrangeNodes } from '../../editor/tidying.ts';
import { leaveGraph, openNode, rename, insertionPoint } from '../graph/navigation.ts';
import { show } from '../workspace.ts';
import { hasChosenNodes, hasLoneNode, hasNodes, opens, type Action } from './action.ts';

function arrange(): void {
  arrangeNodes();
  if (selectedNodes(editor.getState()).size < 2) canvas()?.view.frame();
}

const annotate =
  (add: (at: Point) => void) =>
  (at = insertionPoint()): void => {
    add(at);
    rename();
  };

export const BUILD_ACTIONS = {
  addNode: {
    title: 'Add a node',
    icon: Plus,
    keys: ['Space', 'Shift+A'],
    run: (at) => show({ nodeSearch: { at: at ?? insertionPoint(), anywhere: !at && !canvas()?.pointer() } }),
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
