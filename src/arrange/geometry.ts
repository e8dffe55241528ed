import type { Analysis } from '../compiler/analysis/analyze.ts';
import type { NodeInfo, PortInfo } from '../compiler/analysis/info.ts';
import { categoryOf } from '../compiler/define/categories.ts';
import type { ParamSpec } from '../compiler/define/params.ts';
import { portLabel, values, VERTEX_STAGE } from '../compiler/define/ports.ts';
import type { GlslType } from '../core/types.ts';
import { own } from '../core/values.ts';
import { FRAGMENT_OUTPUT, GRAPH_INPUTS, GRAPH_OUTPUTS, TOP } from '../document/graphs.ts';
import type { GraphDocument, Position } from '../document/schema.ts';
import type { PortRef } from '../document/wires.ts';
import { literalOf, type Literal } from './literals.ts';

/**
 * The size of every node and the place of every socket, worked out without the DOM. Views follow these numbers, so
 * wires, hit tests and arranging work as well for nodes that are not mounted.
 */
export const HEADER_HEIGHT = 28;
const ROW_HEIGHT = 22;
export const THUMBNAIL_HEIGHT = 96;
const REROUTE_WIDTH = 44;
const BODY_PADDING = 4;
const WIDTHS = { least: 112, most: 280 };

export type Side = 'input' | 'output';

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A row holds a setting, an output, an input, or both ends of a member that crosses an interface block. */
export interface Row {
  readonly key: string;
  readonly top: number;
  readonly height: number;
  readonly param?: readonly [string, ParamSpec];
  readonly input?: PortInfo;
  readonly output?: PortInfo;
  readonly literal?: Literal;
}

export interface NodeGeometry {
  readonly width: number;
  readonly height: number;
  /** A lone output has its socket on the header. */
  readonly headerOutput: PortInfo | undefined;
  /** A reroute has no rows, and so its input is there too. */
  readonly headerInput?: PortInfo;
  readonly rows: readonly Row[];
}

export const REROUTE = 'flow.reroute';

/** A Fragment Output goes by its program's name. */
export function headingOf({ id, entry, caption }: NodeInfo): string {
  return entry.label?.trim() || (entry.type === FRAGMENT_OUTPUT ? id : caption);
}

/** What a labelled node is, which its label alone would hide. */
export function kindBesideLabel({ entry, caption }: NodeInfo): string {
  return entry.label?.trim() && entry.type !== FRAGMENT_OUTPUT ? caption : '';
}

/** The small print at the right of a header: the type of a lone output, or what a program is. */
export function headerNote(info: NodeInfo, output: PortInfo | undefined): string {
  return info.entry.type === FRAGMENT_OUTPUT ? 'fragment' : typeText(output?.type);
}

const grouped = new WeakMap<Analysis, Map<string, NodeInfo[]>>();

/** The nodes of each graph by its key, in the analysis's order. */
export function nodesByGraph(analysis: Analysis): ReadonlyMap<string, readonly NodeInfo[]> {
  let graphs = grouped.get(analysis);
  if (graphs) return graphs;
  grouped.set(analysis, (graphs = new Map()));
  for (const info of analysis.nodes.values()) {
    const nodes = graphs.get(info.graph) ?? [];
    graphs.set(info.graph, nodes);
    nodes.push(info);
  }
  return graphs;
}

/** The text beside a socket. The wire between the stages needs none. */
export function typeText(type: GlslType | undefined): string {
  return !type || type === VERTEX_STAGE ? '' : type.name;
}

/** Whether a literal's fields go on a line of their own, under the label. */
export function needsSecondLine(input: PortInfo, { type, unset }: Literal): boolean {
  return !unset && type.kind === 'vector' && !(input.spec.color && type.size > 2);
}

// Average advances of the two fonts at the sizes that nodes use.
const textWidth = (text: string): number => text.length * 6.5;
const codeWidth = (text: string): number => text.length * 6.1;

function rowWidth({ param, input, output, literal }: Omit<Row, 'top' | 'height'>): number {
  if (param) {
    const [name, spec] = param;
    const longest = spec.kind === 'choice' ? Math.max(...spec.options.map(textWidth)) + 34 : 56;
    return spec.kind === 'ramp'
      ? 160
      : Math.max(longest, spec.kind === 'choice' ? 0 : textWidth(name) + 76) + 20;
  }
  const port = input ?? output;
  if (!port) return 0;
  const label = textWidth(portLabel(port.name, port.spec)) + (port.spec.member ? 14 : 0) + 30;
  if (!literal || !input || output) return label + codeWidth(typeText(port.type)) + 6;
  if (literal.unset) return label + 22 + codeWidth(input.spec.fallback ?? '');
  const chip = (literal.types.length > 0 ? 38 : 0) + (input.spec.optional ? 24 : 0);
  if (literal.type.kind === 'vector' && needsSecondLine(input, literal))
    return Math.max(label + chip + 20, literal.type.size * 42 + 20);
  return label + chip + (literal.type.name === 'bool' ? 16 : 50);
}

/** The name of the socket that becomes a new port when a wire is let go on it. No real port can have it. */
export const SPARE_PORT = '+';

const SPARE: PortInfo = {
  name: SPARE_PORT,
  spec: values(undefined, { label: 'new port', help: 'Wire it to add a port of that type.' }),
  type: undefined,
  value: undefined,
};

function spareRow({ entry, definition, graph }: NodeInfo): Omit<Row, 'top' | 'height'>[] {
  if (graph !== TOP && entry.type === GRAPH_INPUTS) return [{ key: SPARE_PORT, output: SPARE }];
  return definition?.inner || (graph !== TOP && entry.type === GRAPH_OUTPUTS)
    ? [{ key: SPARE_PORT, input: SPARE }]
    : [];
}

const geometries = new WeakMap<NodeInfo, NodeGeometry>();

export function geometryOf(info: NodeInfo): NodeGeometry {
  const known = geometries.get(info);
  if (known) return known;
  const { inputs, outputs, entry, definition } = info;
  const [only] = outputs;
  if (entry.type === REROUTE)
    return {
      width: REROUTE_WIDTH,
      height: HEADER_HEIGHT,
      headerOutput: only,
      headerInput: inputs[0],
      rows: [],
    };
  // An output that the user named keeps its row.
  const headerOutput =
    outputs.length === 1 && !only?.spec.member && (only?.spec.label ?? 'result') === 'result'
      ? only
      : undefined;
  const crossing = (port: PortInfo): PortInfo | undefined =>
    port.spec.member && outputs.find(({ name, spec }) => name === port.name && spec.member);
  const crossed = new Set(inputs.map(crossing));
  // Which declaration a node shows, and the fine print of an output, are set in the properties panel.
  const params = Object.entries(definition?.params ?? {}).filter(
    ([, spec]) =>
      !['declaration', 'code', 'ports'].includes(spec.kind) &&
      !spec.stylistic &&
      !definition?.inner &&
      categoryOf(entry.type)?.id !== 'output',
  );

  const contents: Omit<Row, 'top' | 'height'>[] = [
    ...outputs
      .filter((output) => output !== headerOutput && !crossed.has(output))
      .map((output) => ({ key: `out ${output.name}`, output })),
    ...params.map((param) => ({ key: `param ${param[0]}`, param })),
    ...inputs.map((input) => {
      const output = crossing(input);
      return {
        key: `in ${input.name}`,
        input,
        output,
        literal: output ? undefined : literalOf(entry, input),
      };
    }),
    ...spareRow(info),
  ];
  let top = HEADER_HEIGHT + BODY_PADDING;
  const rows = contents.map((content) => {
    const height =
      content.input && content.literal && needsSecondLine(content.input, content.literal)
        ? ROW_HEIGHT * 2
        : ROW_HEIGHT;
    return { ...content, height, top: (top += height) - height };
  });
  const header =
    textWidth(headingOf(info)) * 1.08 +
    (kindBesideLabel(info) ? textWidth(kindBesideLabel(info)) + 4 : 0) +
    codeWidth(headerNote(info, headerOutput)) +
    38;
  const widest = contents.reduce((most, content) => Math.max(most, rowWidth(content)), header);
  const width = Math.min(Math.max(Math.ceil(widest / 8) * 8, WIDTHS.least), WIDTHS.most);
  const geometry = {
    width,
    height: (rows.length > 0 ? top + BODY_PADDING : HEADER_HEIGHT) + (entry.thumbnail ? THUMBNAIL_HEIGHT : 0),
    headerOutput,
    rows,
  };
  geometries.set(info, geometry);
  return geometry;
}

export interface PositionedGraph {
  readonly document: Pick<GraphDocument, 'positions'>;
  readonly analysis: Analysis;
}

export function boxOf({ document }: Pick<PositionedGraph, 'document'>, info: NodeInfo): Rect {
  const [x, y] = own(document.positions, info.id) ?? [0, 0];
  const { width, height } = geometryOf(info);
  return { x, y, width, height };
}

/** How far below a node's top a wire meets it. One to a port that the node lacks ends at the header. */
export function socketOffset(info: NodeInfo, side: Side, port: string): number {
  const row = geometryOf(info).rows.find((each) => each[side]?.name === port);
  return row ? row.top + ROW_HEIGHT / 2 : HEADER_HEIGHT / 2;
}

export function socketPoint(placed: PositionedGraph, side: Side, { node, port }: PortRef): Point | undefined {
  const info = placed.analysis.nodes.get(node);
  if (!info) return undefined;
  const { x, y, width } = boxOf(placed, info);
  return { x: side === 'output' ? x + width : x, y: y + socketOffset(info, side, port) };
}

export function overlaps(a: Rect, b: Rect, gap = 0): boolean {
  return (
    a.x < b.x + b.width + gap &&
    b.x < a.x + a.width + gap &&
    a.y < b.y + b.height + gap &&
    b.y < a.y + a.height + gap
  );
}

export function boundsOf(rects: Iterable<Rect>): Rect | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return left > right ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}

export function contains(outer: Rect, { x, y, width, height }: Rect): boolean {
  return (
    x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height
  );
}

/** A position as it is stored: whole, and never -0. */
export function rounded([x, y]: readonly [number, number]): Position {
  return [Math.round(x) || 0, Math.round(y) || 0];
}
