import { arrangement } from '../arrange/columns.ts';
import { arrangeDocument } from '../arrange/document.ts';
import {
  boundsOf,
  boxOf,
  contains,
  HEADER_HEIGHT,
  nodesByGraph,
  shapeOf,
  type Point,
  type Rect,
} from '../arrange/geometry.ts';
import { boxesOf, freeSpot } from '../arrange/placement.ts';
import { analyze, type NodeInfo } from '../compiler/analysis/analyze.ts';
import { innerKeys } from '../compiler/analysis/graphs.ts';
import { accepts, type PortSpec } from '../compiler/define/ports.ts';
import { listOf, type DeclarationRef } from '../core/diagnostics.ts';
import type { Phase } from '../core/phase.ts';
import { isScalarOrVector } from '../core/types.ts';
import { own } from '../core/values.ts';
import type { NodeEntry } from '../document/schema.ts';
import type { PortRef } from '../document/wires.ts';
import { boxFor, mapAnnotations, rectOf, updateAnnotation, type Annotation } from './commands/annotations.ts';
import { removeDeclaration, usersOfStruct } from './commands/declarations.ts';
import { addNode, freshId, moveNodes, removeNodes, setInput } from './commands/graph.ts';
import { collapse, furnish, isBoundary } from './commands/inner-graphs.ts';
import { mapRecord } from './commands/records.ts';
import { drawsOf, updateScene } from './commands/scene.ts';
import { notify } from './notices.ts';
import type { PaletteItem } from './palette.ts';
import { bestWire, dissolve, splice, wired, type LooseEnd } from './splicing.ts';
import { edit, editor, nodeSelection, NOTHING, selectedNodes, type EditorState } from './store.ts';

/** The nodes of the graph that the canvas shows. */
export function shownNodes({
  analysis,
  graph,
}: Pick<EditorState, 'analysis' | 'graph'>): readonly NodeInfo[] {
  return nodesByGraph(analysis).get(graph) ?? [];
}

/** The selected nodes that can be copied or removed, which a graph's own Inputs and Outputs cannot. */
export function looseSelection(state: EditorState): Set<string> {
  const kept = (info: NodeInfo | undefined): boolean =>
    info !== undefined &&
    isBoundary(info.entry) &&
    info.graph !== '' &&
    !state.analysis.graphs.surplus.has(info.id);
  return new Set([...selectedNodes(state)].filter((id) => !kept(state.analysis.nodes.get(id))));
}

/** How well a palette item suits a loose end with no conversion. It is `made` for it if it takes little else. */
export function fitOf(item: PaletteItem, { node, port, side }: LooseEnd): 'made' | 'fits' | undefined {
  const { document, analysis } = editor.getState();
  const end = analysis.nodes.get(node)?.[`${side}s`].find(({ name }) => name === port);
  const { document: declared, entry } = item.create(document);
  // The node is analysed alone, so that trying the whole palette stays quick beside a large graph.
  const info = analyze({ ...declared, nodes: { trial: entry } }, analysis).nodes.get('trial');
  if (!end || !info) return 'fits';
  const numeric = ({ type, family }: PortSpec): boolean =>
    family ? family.sizes.length > 0 : isScalarOrVector(type);
  // A generic output can take whichever numeric type the input needs, once its own inputs are wired.
  const ports =
    side === 'output'
      ? info.inputs.filter(({ spec }) => !end.type || accepts(spec, end.type))
      : info.outputs.filter(
          ({ type, spec }) =>
            (type && accepts(end.spec, type)) || (spec.family && numeric(spec) && numeric(end.spec)),
        );
  const special = side === 'output' ? end.type && !isScalarOrVector(end.type) : !numeric(end.spec);
  return ports.length === 0
    ? undefined
    : special && ports.some(({ spec }) => !numeric(spec))
      ? 'made'
      : 'fits';
}

export interface Placing {
  /** A wire in the user's hand, which the node takes. */
  readonly end?: LooseEnd;
  /** The input at the end of a wire that the node goes into, if it fits. */
  readonly onWire?: PortRef;
  readonly phase?: Phase;
}

/** Adds a node to the shown graph and selects it: at a point, or at a free place in the middle of a part of the canvas. */
export function place(
  item: Pick<PaletteItem, 'create'>,
  where: Point | Rect,
  { end, onWire, phase }: Placing = {},
): string {
  const state = editor.getState();
  const { document: declared, entry: fresh, wish: name } = item.create(state.document);
  const entry = { ...fresh, in: state.graph || undefined };
  const id = freshId(declared, name);
  const brought = (each: NodeEntry, key: string): NodeEntry =>
    each.in || own(state.document.nodes, key) ? each : { ...each, in: entry.in };
  const added = furnish(
    addNode({ ...declared, nodes: mapRecord(declared.nodes, brought) }, id, entry, [0, 0]),
    innerKeys(id, entry),
  );
  const analysis = analyze(added, state.analysis);
  const info = analysis.nodes.get(id);
  const { width, height } = info ? shapeOf(info) : { width: 0, height: 0 };
  const area = 'width' in where ? where : undefined;
  const wish = area
    ? { x: area.x + (area.width - width) / 2, y: area.y + (area.height - height) / 2 }
    : { x: where.x - (end ? (end.side === 'input' ? width : 0) : width / 2), y: where.y - HEADER_HEIGHT / 2 };
  const position = freeSpot({ ...wish, width, height }, boxesOf(state, state.graph), area);
  // An item may have brought further nodes, which go beside this one.
  const placed = { document: arrangeDocument(moveNodes(added, [[id, position]]), analysis), analysis };
  const wire = end && bestWire(analysis, id, end);
  const document = wire
    ? wired(placed, wire.from, wire.to, wire.verdict)
    : ((onWire && splice(placed, id, onWire)) ?? placed.document);
  edit(() => document, phase, nodeSelection([id]));
  return id;
}

export function deleteDeclaration(ref: DeclarationRef): void {
  const users = ref.kind === 'structs' ? usersOfStruct(editor.getState().document, ref.name) : [];
  if (users.length > 0)
    notify(
      'error',
      `${ref.name} is still used by ${listOf(users, 'and')}. Give those members another type first.`,
    );
  else edit((document) => removeDeclaration(document, ref));
}

export function deleteSelection(): void {
  const state = editor.getState();
  const { selection } = state;
  if (selection.kind === 'nodes') edit((document) => removeNodes(document, looseSelection(state)));
  if (selection.kind === 'wire') edit((document) => setInput(document, selection.to, undefined));
  if (selection.kind === 'declaration') deleteDeclaration(selection.ref);
  if (selection.kind === 'annotation')
    edit((document) => updateAnnotation(document, selection.ref, undefined), 'commit', NOTHING);
  if (selection.kind === 'draw')
    edit(
      (document, analysis) =>
        updateScene(document, { draws: drawsOf(analysis).toSpliced(selection.index, 1) }),
      'commit',
      NOTHING,
    );
}

export function dissolveSelection(): void {
  edit((document, analysis) => dissolve({ document, analysis }, looseSelection(editor.getState())));
}

export function collapseSelection(): void {
  const state = editor.getState();
  const result = collapse(state.document, state.analysis, selectedNodes(state));
  if (typeof result === 'string') notify('error', result);
  else edit(() => result.document, 'commit', nodeSelection([result.id]));
}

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
      list === 'frames' && (each.in ?? '') === before.graph
        ? shownNodes(before).filter((info) => contains(rectOf(each), boxOf(before, info)))
        : [];
    const inner = boundsOf(held.map((info) => boxOf({ document }, info)));
    return inner ? { ...each, box: boxAround(inner) } : each;
  });
}
