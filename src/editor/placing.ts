import { arrangeDocument } from '../arrange/document.ts';
import { HEADER_HEIGHT, geometryOf, type Point, type Rect } from '../arrange/geometry.ts';
import { boxesOf, freePosition } from '../arrange/placement.ts';
import { analyze } from '../compiler/analysis/analyze.ts';
import { innerKeys } from '../compiler/analysis/graphs.ts';
import { accepts, type PortSpec } from '../compiler/define/ports.ts';
import type { Phase } from '../core/phase.ts';
import { isScalarOrVector, type GlslType } from '../core/types.ts';
import { own } from '../core/values.ts';
import type { NodeEntry } from '../document/schema.ts';
import type { PortRef } from '../document/wires.ts';
import { addNode, freshId, moveNodes } from './commands/graph.ts';
import { addBoundaryNodes } from './commands/inner-graphs.ts';
import { mapRecord } from './commands/records.ts';
import { retypablePorts } from './commands/retyping.ts';
import type { PaletteItem } from './palette.ts';
import { splice } from './splicing.ts';
import { edit, editor, nodeSelection } from './store.ts';
import { bestWire, wired, type LooseEnd } from './wiring.ts';

/** How well a palette item suits a loose end with no conversion. It is `made` for it if it takes little else. */
export function fitOf(item: PaletteItem, { node, port, side }: LooseEnd): 'made' | 'fits' | undefined {
  const { document, analysis } = editor.getState();
  const end = analysis.nodes.get(node)?.[`${side}s`].find(({ name }) => name === port);
  const { document: declared, entry } = item.create(document);
  // The node is analysed alone, so that trying the whole palette stays quick beside a large graph.
  const trial = analyze({ ...declared, nodes: { trial: entry } }, analysis);
  const info = trial.nodes.get('trial');
  if (!end || !info) return 'fits';
  const numeric = ({ type, family }: PortSpec): boolean =>
    family ? family.sizes.length > 0 : isScalarOrVector(type);
  // A function that is declared already has calls and a body, which the trial does not see.
  const isNew = info.declaration === undefined || declared !== document;
  const takesType = (name: string, type: GlslType): boolean =>
    isNew && isScalarOrVector(type) && retypablePorts(trial, { node: 'trial', port: name }) !== undefined;
  // A generic output can take whichever numeric type the input needs, once its own inputs are wired.
  const ports =
    side === 'output'
      ? info.inputs.filter(
          ({ name, spec }) => !end.type || accepts(spec, end.type) || takesType(name, end.type),
        )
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

export interface PlacementOptions {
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
  { end, onWire, phase }: PlacementOptions = {},
): string {
  const state = editor.getState();
  const { document: declared, entry: fresh, preferredName: name } = item.create(state.document);
  const entry = { ...fresh, in: state.graph || undefined };
  const id = freshId(declared, name);
  const brought = (each: NodeEntry, key: string): NodeEntry =>
    each.in || own(state.document.nodes, key) ? each : { ...each, in: entry.in };
  const added = addBoundaryNodes(
    addNode({ ...declared, nodes: mapRecord(declared.nodes, brought) }, id, entry, [0, 0]),
    innerKeys(id, entry),
  );
  const analysis = analyze(added, state.analysis);
  const info = analysis.nodes.get(id);
  const { width, height } = info ? geometryOf(info) : { width: 0, height: 0 };
  const area = 'width' in where ? where : undefined;
  const preferred = area
    ? { x: area.x + (area.width - width) / 2, y: area.y + (area.height - height) / 2 }
    : { x: where.x - (end ? (end.side === 'input' ? width : 0) : width / 2), y: where.y - HEADER_HEIGHT / 2 };
  const position = freePosition({ ...preferred, width, height }, boxesOf(state, state.graph), area);
  // An item may have brought further nodes, which go beside this one.
  const placed = { document: arrangeDocument(moveNodes(added, [[id, position]]), analysis), analysis };
  const wire = end && bestWire(analysis, id, end);
  const document = wire
    ? wired(placed, wire.from, wire.to, wire.verdict)
    : ((onWire && splice(placed, id, onWire)) ?? placed.document);
  edit(() => document, phase, nodeSelection([id]));
  return id;
}
