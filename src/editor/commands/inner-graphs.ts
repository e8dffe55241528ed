import { boundsOf, boxOf, headingOf } from '../../arrange/geometry.ts';
import type { Analysis } from '../../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { vertexSinks } from '../../compiler/analysis/connect.ts';
import { Namer } from '../../core/namer.ts';
import { FUNCTION_PART, GRAPH_INPUTS, GRAPH_OUTPUTS, graphKey } from '../../document/graphs.ts';
import type { GraphDocument, NodeEntry, PortEntry, Position } from '../../document/schema.ts';
import { parseWire, wireText, type PortRef } from '../../document/wires.ts';
import { addDeclaration, globalNamer } from './declarations.ts';
import { addNode, freshId, mapInputs } from './graph.ts';
import { mapRecord } from './records.ts';

const BOUNDARY_GAP = 520;

/** Gives graphs their Inputs and Outputs nodes, where they have none. */
export function addBoundaryNodes(start: GraphDocument, keys: readonly string[]): GraphDocument {
  let document = start;
  for (const key of keys) {
    for (const [type, preferredName, x] of [
      [GRAPH_INPUTS, 'inputs', 0],
      [GRAPH_OUTPUTS, 'outputs', BOUNDARY_GAP],
    ] as const) {
      if (Object.values(document.nodes).some((each) => each.in === key && each.type === type)) continue;
      document = addNode(document, freshId(document, preferredName), { type, in: key }, [x, 0]);
    }
  }
  return document;
}

export function isBoundary({ type }: NodeEntry): boolean {
  return type === GRAPH_INPUTS || type === GRAPH_OUTPUTS;
}

/** A name for the port that will carry what an output gives. */
export function preferredPortName({ id, entry, outputs, declaration }: NodeInfo, port: string): string {
  const descriptive =
    outputs.find(({ name }) => name === port)?.spec.member ?? !['result', 'value', 'sampler'].includes(port);
  return descriptive
    ? port
    : entry.label || (declaration && declaration.kind !== 'functions' ? declaration.name : id);
}

function collapseProblem(
  analysis: Analysis,
  chosen: readonly NodeInfo[],
  ids: ReadonlySet<string>,
): string | undefined {
  const immovable = chosen.find(({ entry, definition }) => definition?.topOnly || isBoundary(entry));
  if (immovable)
    return `${immovable.definition?.title} cannot move into a function. Leave it out of the selection.`;
  const broken = chosen.find(({ failed }) => failed);
  if (broken) return `${headingOf(broken)} has a problem, so the function's types are unknown. Fix it first.`;
  const sinks = vertexSinks(analysis);
  const [early, late] = [
    chosen.find(({ id }) => sinks.has(id)),
    chosen.find(({ fragmentOnly }) => fragmentOnly),
  ];
  if (early && late)
    return `${headingOf(early)} is needed in the vertex stage and ${headingOf(late)} exists only in the fragment stage. One call cannot be in both.`;
  // A node that the selection both feeds and is fed by would have to come before and after the call.
  const fed = new Set<string>();
  for (const info of analysis.nodes.values()) {
    const between = ids.has(info.id) && info.inlets.find(({ from }) => fed.has(from.node))?.source;
    if (between) return `${headingOf(between)} lies between the selected nodes. Select it too.`;
    if (!ids.has(info.id) && info.inlets.some(({ from }) => ids.has(from.node) || fed.has(from.node)))
      fed.add(info.id);
  }
  return undefined;
}

/** Moves nodes into a new function and puts a call in their place. A string says why they cannot go. */
export function collapse(
  start: GraphDocument,
  analysis: Analysis,
  ids: ReadonlySet<string>,
): { document: GraphDocument; id: string } | string {
  const chosen = [...analysis.nodes.values()].filter(({ id }) => ids.has(id));
  const [last, bounds] = [chosen.at(-1), boundsOf(chosen.map((info) => boxOf({ document: start }, info)))];
  const problem = collapseProblem(analysis, chosen, ids);
  if (problem || !last || !bounds) return problem ?? 'Select the nodes first.';

  /** A port for each distinct output, by the output's wire text. */
  const portsFor = (outputs: readonly PortRef[], lone?: string): Map<string, PortEntry> => {
    const namer = new Namer([], undefined, 'member');
    const distinct = new Map(outputs.map((from) => [wireText(from), from]));
    const ports = [...distinct].flatMap(([text, { node, port }]) => {
      const source = analysis.nodes.get(node);
      const type = source?.outputs.find(({ name }) => name === port)?.type;
      return source && type
        ? [
            [
              text,
              {
                name: namer.claim((distinct.size === 1 && lone) || preferredPortName(source, port)),
                type: type.name,
              },
            ] as const,
          ]
        : [];
    });
    return new Map(ports);
  };
  const crossing = (nodes: Iterable<NodeInfo>, inward: boolean): PortRef[] =>
    [...nodes]
      .filter(({ id }) => ids.has(id) === inward)
      .flatMap(({ inlets }) => inlets.map(({ from }) => from).filter(({ node }) => ids.has(node) !== inward));
  const inputs = portsFor(crossing(chosen, true));
  const used = crossing(analysis.nodes.values(), false);
  const outputs = portsFor(
    used.length > 0 ? used : last.outputs.slice(0, 1).map(({ name }) => ({ node: last.id, port: name })),
    'result',
  );
  if ([...outputs.values()].some(({ type }) => type.includes('sampler')))
    return 'A function cannot give a sampler. Leave the texture out of the selection.';

  const name = globalNamer(start).claim(last.entry.label || 'shade');
  const key = graphKey(name, FUNCTION_PART);
  const [parent, exit, id] = [
    freshId(start, 'inputs'),
    freshId(start, 'outputs'),
    freshId(start, `${name} value`),
  ];
  let document = addDeclaration(start, 'functions', {
    name,
    inputs: [...inputs.values()],
    outputs: [...outputs.values()],
  });
  document = mapInputs(document, (input, to) => {
    if (typeof input !== 'string' || ids.has(to.node) === ids.has(parseWire(input).node)) return input;
    const port = (ids.has(to.node) ? inputs : outputs).get(input);
    return port && wireText({ node: ids.has(to.node) ? parent : id, port: port.name });
  });
  document = {
    ...document,
    nodes: mapRecord(document.nodes, (entry, each) => (ids.has(each) ? { ...entry, in: key } : entry)),
  };
  const wires = (ports: Map<string, PortEntry>): NodeEntry['inputs'] =>
    Object.fromEntries([...ports].map(([text, port]) => [port.name, text]));
  const middle: Position = [bounds.x + bounds.width / 2 - 70, bounds.y + bounds.height / 2 - 40];
  document = addNode(document, parent, { type: GRAPH_INPUTS, in: key }, [bounds.x - 220, middle[1]]);
  document = addNode(document, exit, { type: GRAPH_OUTPUTS, in: key, inputs: wires(outputs) }, [
    bounds.x + bounds.width + 60,
    middle[1],
  ]);
  const call = {
    type: 'flow.call',
    in: last.entry.in,
    params: { function: name },
    inputs: inputs.size > 0 ? wires(inputs) : undefined,
  };
  return { document: addNode(document, id, call, middle), id };
}
