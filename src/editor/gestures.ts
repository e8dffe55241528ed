import type { Phase } from '../core/phase.ts';
import { accepts } from '../compiler/define/ports.ts';
import { analyze, type Analysis } from '../compiler/analysis/analyze.ts';
import { wireJudge, type Verdict } from '../compiler/analysis/connect.ts';
import type { GraphDocument } from '../document/schema.ts';
import type { PortRef, Wire } from '../document/wires.ts';
import { addedProblem, removeDeclaration } from './commands/declarations.ts';
import {
  addNode,
  connect,
  duplicateNodes,
  freshId,
  moveNodes,
  removeNodes,
  setInput,
} from './commands/graph.ts';
import { drawsOf, updateScene } from './commands/scene.ts';
import {
  boundsOf,
  boxOf,
  HEADER_HEIGHT,
  shapeOf,
  socketPoint,
  type Placed,
  type Point,
  type Rect,
  type Side,
} from '../arrange/geometry.ts';
import { notify } from './notices.ts';
import type { PaletteItem } from './palette.ts';
import { arrangement, boxesOf, freeSpot } from '../arrange/placement.ts';
import { edit, editor, nodeSelection, NOTHING, selectedNodes } from './store.ts';
import { listOf, type DeclarationRef } from '../core/diagnostics.ts';
import { resolveDeclarations } from '../compiler/analysis/declarations.ts';

/** The end of a wire that is in the user's hand. */
export interface LooseEnd extends PortRef {
  readonly side: Side;
}

/** Makes a wire that `verdict` allows. A Convert node that it needs goes halfway along. */
export function wired(
  placed: Placed & { document: GraphDocument },
  from: PortRef,
  to: PortRef,
  verdict: Verdict,
): GraphDocument {
  if (!verdict.ok) return placed.document;
  if (!verdict.convert) return connect(placed.document, from, to);
  const [a, b] = [socketPoint(placed, 'output', from), socketPoint(placed, 'input', to)];
  const middle = a && b ? { x: (a.x + b.x) / 2 - 60, y: (a.y + b.y) / 2 - 40 } : { x: 0, y: 0 };
  const position = freeSpot(
    { ...middle, width: 128, height: 124 },
    boxesOf(placed, placed.analysis.nodes.get(to.node)?.graph ?? ''),
  );
  return connect(placed.document, from, to, { type: verdict.convert.name, position });
}

/** The wire between a loose end and a node: through its first port that fits, or else fits with a conversion. */
function bestWire(
  analysis: Analysis,
  id: string,
  loose: LooseEnd,
): (Wire & { verdict: Verdict }) | undefined {
  const info = analysis.nodes.get(id);
  const judge = wireJudge(analysis, loose);
  const options = ((loose.side === 'output' ? info?.inputs : info?.outputs) ?? []).map(({ name }) => {
    const [from, to] =
      loose.side === 'output' ? [loose, { node: id, port: name }] : [{ node: id, port: name }, loose];
    return { from, to, verdict: judge(from, to) };
  });
  return (
    options.find(({ verdict }) => verdict.ok && !verdict.convert) ?? options.find(({ verdict }) => verdict.ok)
  );
}

/** Whether a palette item has a port whose type suits a loose end with no conversion. */
export function fitsEnd(item: PaletteItem, { node, port, side }: LooseEnd): boolean {
  const { document, analysis } = editor.getState();
  const end = analysis.nodes.get(node)?.[`${side}s`].find(({ name }) => name === port);
  const { document: declared, entry } = item.create(document);
  // The node is analysed alone, so that trying the whole palette stays quick beside a large graph.
  const info = analyze({ ...declared, nodes: { trial: entry } }, analysis).nodes.get('trial');
  if (!end || !info) return false;
  if (side === 'output') return info.inputs.some(({ spec }) => !end.type || accepts(spec, end.type));
  const { family } = end.spec;
  // A generic output can take whichever type the input needs, once its own inputs are wired.
  return info.outputs.some(
    ({ type, spec }) =>
      (type && accepts(end.spec, type)) || (spec.family && (family ?? accepts(spec, end.spec.type))),
  );
}

/** Adds a node and selects it: at a point, or at a free place in the middle of a part of the canvas. */
export function place(
  item: Pick<PaletteItem, 'create'>,
  where: Point | Rect,
  loose?: LooseEnd,
  phase: Phase = 'commit',
): string {
  const state = editor.getState();
  const { document: declared, entry, wish } = item.create(state.document);
  const id = freshId(declared, wish);
  const added = addNode(declared, id, entry, [0, 0]);
  const analysis = analyze(added, state.analysis);
  const info = analysis.nodes.get(id);
  const { width, height } = info ? shapeOf(info) : { width: 0, height: 0 };
  const position =
    'width' in where
      ? freeSpot(
          { x: where.x + (where.width - width) / 2, y: where.y + (where.height - height) / 2, width, height },
          boxesOf(state, ''),
          where,
        )
      : ([
          where.x - (loose ? (loose.side === 'input' ? width : 0) : width / 2),
          where.y - HEADER_HEIGHT / 2,
        ] as const);
  const document = moveNodes(added, [[id, position]]);
  const wire = loose && bestWire(analysis, id, loose);
  edit(
    () => (wire ? wired({ document, analysis }, wire.from, wire.to, wire.verdict) : document),
    phase,
    nodeSelection([id]),
  );
  return id;
}

export function deleteDeclaration(ref: DeclarationRef): void {
  const { document } = editor.getState();
  const removed = removeDeclaration(document, ref);
  if (!addedProblem(document, removed)) return edit(() => removed);
  const users = resolveDeclarations(removed).diagnostics.flatMap(({ code, place }) =>
    code === 'unknown-type' && place.declaration ? [place.declaration.name] : [],
  );
  notify(
    'error',
    `${ref.name} is still used by ${listOf([...new Set(users)], 'and')}. Give those members another type first.`,
  );
}

export function deleteSelection(): void {
  const { selection } = editor.getState();
  if (selection.kind === 'nodes') edit((document) => removeNodes(document, selection.ids));
  if (selection.kind === 'wire') edit((document) => setInput(document, selection.to, undefined));
  if (selection.kind === 'declaration') deleteDeclaration(selection.ref);
  if (selection.kind === 'draw')
    edit(
      (document, analysis) =>
        updateScene(document, { draws: drawsOf(analysis).toSpliced(selection.index, 1) }),
      'commit',
      NOTHING,
    );
}

export function duplicateSelection(): void {
  const state = editor.getState();
  const { document, ids } = duplicateNodes(state.document, selectedNodes(state), [32, 32]);
  if (ids.length > 0) edit(() => document, 'commit', nodeSelection(ids));
}

/** Arranges the selected nodes where they are, or all nodes if at most one is selected. */
export async function arrangeNodes(): Promise<void> {
  const state = editor.getState();
  const chosen = selectedNodes(state);
  const nodes = [...state.analysis.nodes.values()].filter(({ id }) => chosen.size < 2 || chosen.has(id));
  const bounds = boundsOf(nodes.map((info) => boxOf(state, info)));
  const positions = bounds && (await arrangement(nodes, [bounds.x, bounds.y]));
  if (positions && editor.getState().analysis === state.analysis)
    edit((document) => moveNodes(document, positions));
}
