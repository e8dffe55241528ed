import { arrangement } from '../arrange/columns.ts';
import { boundsOf, boxOf, contains, type Point, type Rect } from '../arrange/geometry.ts';
import { TOP } from '../document/graphs.ts';
import { boxFor, mapAnnotations, rectOf, type Annotation } from './commands/annotations.ts';
import { moveNodes } from './commands/graph.ts';
import { edit, editor, selectedNodes, shownNodes, type EditorState } from './store.ts';

const FRAME_PADDING = { side: 16, top: 40 };

function boxAround({ x, y, width, height }: Rect): Annotation['box'] {
  const { side, top } = FRAME_PADDING;
  return boxFor({ x: x - side, y: y - top, width: width + 2 * side, height: height + top + side });
}

/** Puts a frame around the selected nodes, or an empty one at a point. */
export function addFrame(at: Point): void {
  const state = editor.getState();
  const inner = boundsOf(
    shownNodes(state)
      .filter(({ id }) => selectedNodes(state).has(id))
      .map((info) => boxOf(state, info)),
  ) ?? { ...at, width: 280, height: 160 };
  const box = boxAround(inner);
  const { frames = [] } = state.document;
  edit(
    (document) => ({
      ...document,
      frames: [...frames, { title: 'Frame', in: state.graph || undefined, box }],
    }),
    'commit',
    { kind: 'annotation', ref: { list: 'frames', index: frames.length } },
  );
}

export function addNote(at: Point): void {
  const {
    document: { notes = [] },
    graph,
  } = editor.getState();
  const note = { text: '', in: graph || undefined, box: boxFor({ ...at, width: 200, height: 80 }) };
  edit((document) => ({ ...document, notes: [...notes, note] }), 'commit', {
    kind: 'annotation',
    ref: { list: 'notes', index: notes.length },
  });
}

/** Arranges the selected nodes where they are, or all that are shown if at most one is selected. */
export function arrangeNodes(): void {
  const state = editor.getState();
  const chosen = selectedNodes(state);
  const nodes = shownNodes(state).filter(({ id }) => chosen.size < 2 || chosen.has(id));
  const bounds = boundsOf(nodes.map((info) => boxOf(state, info)));
  const positions = bounds && arrangement(nodes, [bounds.x, bounds.y]);
  if (positions) edit((document) => refitFrames(state, moveNodes(document, positions)));
}

/** Each frame follows the nodes that it was around. */
function refitFrames(before: EditorState, document: EditorState['document']): EditorState['document'] {
  return mapAnnotations(document, (each, { list }) => {
    const held =
      list === 'frames' && (each.in ?? TOP) === before.graph
        ? shownNodes(before).filter((info) => contains(rectOf(each), boxOf(before, info)))
        : [];
    const inner = boundsOf(held.map((info) => boxOf({ document }, info)));
    return inner ? { ...each, box: boxAround(inner) } : each;
  });
}
