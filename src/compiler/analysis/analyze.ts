import { count, DECLARATION_KINDS, error, type Diagnostic } from '../../core/diagnostics.ts';
import { didYouMean } from '../../core/suggest.ts';
import { parseGraphKey, TOP } from '../../document/graphs.ts';
import type { GraphDocument, NodeEntry } from '../../document/schema.ts';
import { parseWire, type PortRef } from '../../document/wires.ts';
import { AT_TOP, type Body, type InnerGraph } from '../define/inner.ts';
import { resolveDeclarations } from './declarations.ts';
import type { Declarations } from './declared.ts';
import { innerKeys, resolveGraphs, type Graphs } from './graphs.ts';
import { analyzeNode, type NodeInfo, type Situated } from './node.ts';
import { dependencyOrder, type Cycle } from './order.ts';

export { outputValue, type Inlet, type NodeInfo } from './node.ts';

/** What is known about a graph apart from any target: it serves sockets, the can-connect check and compilation. */
export interface Analysis {
  readonly document: GraphDocument;
  readonly declarations: Declarations;
  readonly graphs: Graphs;
  /** Those of every graph, each after those that feed it and those that it holds or calls. */
  readonly nodes: ReadonlyMap<string, NodeInfo>;
  readonly diagnostics: readonly Diagnostic[];
}

/** Suggestions compare against every id, so only the first few problems get one. */
const MOST_SUGGESTIONS = 20;

export function sameDeclarations(a: GraphDocument, b: GraphDocument): boolean {
  return DECLARATION_KINDS.every((kind) => a[kind] === b[kind]);
}

interface Pending {
  readonly entry: NodeEntry;
  readonly graph: string;
  readonly wires: readonly { port: string; from: PortRef }[];
  /** The keys of the graphs that it holds or calls. */
  readonly keys: readonly string[];
  readonly problems: Diagnostic[];
}

function pendingOf(id: string, entry: NodeEntry, { misplaced, surplus }: Graphs): Pending {
  const wires = Object.entries(entry.inputs ?? {}).flatMap(([port, input]) =>
    typeof input === 'string' ? [{ port, from: parseWire(input) }] : [],
  );
  const outOfPlace = misplaced.get(id);
  const problems = outOfPlace ? [outOfPlace] : [];
  if (surplus.has(id))
    problems.push(
      error('duplicate-outputs', 'This graph has another Outputs node, and can have only one.', { node: id }),
    );
  return {
    entry,
    graph: outOfPlace ? TOP : (entry.in ?? TOP),
    wires: wires.sort((a, b) => (a.port < b.port ? -1 : 1)),
    keys: innerKeys(id, entry),
    problems,
  };
}

function cycleError(
  id: string,
  dependency: string,
  { wires }: Pending,
  { first, length, marks }: Cycle,
): Diagnostic {
  const port = wires.find(({ from }) => from.node === dependency)?.port;
  const path = [...first, ...(length > first.length ? [`… (${count(length, 'node')})`] : []), id].join(' → ');
  return marks > 0
    ? error(
        'cycle',
        `A function calls itself, by the cycle ${path}.`,
        { node: id },
        'GLSL has no recursion. Use a Loop.',
      )
    : error(
        'cycle',
        `The wires form a cycle: ${path}.`,
        { node: id, port },
        'A value cannot depend on itself. Remove one of them.',
      );
}

const bodies = new WeakMap<NodeInfo | InnerGraph, Body>();

function bodyOf(graph: InnerGraph, outputs: NodeInfo | undefined): Body {
  const given = (outputs?.inputs ?? []).flatMap(({ name, value }) => (value ? [[name, value] as const] : []));
  const body = bodies.get(outputs ?? graph) ?? { graph, results: new Map(given) };
  bodies.set(outputs ?? graph, body);
  return body;
}

function situate(
  id: string,
  { entry, graph, wires, keys }: Pending,
  graphs: Graphs,
  nodes: ReadonlyMap<string, NodeInfo>,
): Situated {
  const inlets = wires.map(({ port, from }) => {
    const source = nodes.get(from.node);
    return { port, from, source: source?.graph === graph ? source : undefined };
  });
  if (graph === TOP && keys.length === 0)
    return { id, entry, graph, inlets, surroundings: AT_TOP, inner: [] };
  const inner: NodeInfo[] = [];
  const held = keys.map((key) => {
    const [known, outputsId] = [graphs.byKey.get(key)?.graph, graphs.outputs.get(key)];
    const outputs = outputsId === undefined ? undefined : nodes.get(outputsId);
    if (outputs) inner.push(outputs);
    return [
      parseGraphKey(key).part,
      known && (outputsId === undefined || outputs?.failed === false) ? bodyOf(known, outputs) : null,
    ] as const;
  });
  return {
    id,
    entry,
    graph,
    inlets,
    inner,
    surroundings: { graph: graphs.byKey.get(graph)?.graph, bodies: new Map(held) },
  };
}

function unchanged(before: NodeInfo, now: Situated): boolean {
  const [a, b] = [before.surroundings, now.surroundings];
  const sameBodies =
    a === b ||
    (a.graph === b.graph && [...b.bodies].every(([part, body]) => body && body === a.bodies.get(part)));
  const sameSources = now.inlets.every(({ source }, at) => source && source === before.inlets[at]?.source);
  return (
    before.entry === now.entry && before.graph === now.graph && !before.failed && sameBodies && sameSources
  );
}

/**
 * Types every node and collects every problem. A failed node silences those it feeds. With `previous`, a sound node
 * whose entry and sources did not change keeps its very `NodeInfo`, which lets views skip it; the result is the same.
 */
export function analyze(document: GraphDocument, previous?: Analysis): Analysis {
  const reusable = previous && sameDeclarations(previous.document, document) ? previous : undefined;
  const declarations = reusable?.declarations ?? resolveDeclarations(document);
  let suggestions = 0;
  const suggest: typeof didYouMean = (word, candidates) =>
    suggestions++ < MOST_SUGGESTIONS ? didYouMean(word, candidates) : undefined;
  const setting = { document, declarations, suggest };

  const entries = Object.entries(document.nodes);
  const graphs = resolveGraphs(document, entries, declarations, reusable?.graphs);
  const pending = new Map(entries.map(([id, entry]) => [id, pendingOf(id, entry, graphs)]));
  const dependenciesOf = (id: string): string[] => {
    const { wires = [], keys = [], graph } = pending.get(id) ?? {};
    const sources = wires
      .map(({ from }) => from.node)
      .filter((source) => pending.get(source)?.graph === graph);
    return keys.length === 0
      ? sources
      : [...sources, ...keys.flatMap((key) => graphs.outputs.get(key) ?? [])];
  };
  const entersGraph = (id: string, dependency: string): boolean =>
    pending.get(id)?.keys.some((key) => graphs.outputs.get(key) === dependency) ?? false;
  const order = dependencyOrder(
    pending.keys(),
    dependenciesOf,
    (id, dependency, cycle) => {
      const known = pending.get(id);
      known?.problems.push(cycleError(id, dependency, known, cycle));
    },
    entersGraph,
  );

  const nodes = new Map<string, NodeInfo>();
  const diagnostics = new Set(declarations.diagnostics);
  for (const id of order) {
    const known = pending.get(id);
    if (!known) continue;
    const situated = situate(id, known, graphs, nodes);
    const before = reusable?.nodes.get(id);
    const info =
      before && known.problems.length === 0 && unchanged(before, situated)
        ? before
        : analyzeNode(situated, known.problems, setting);
    nodes.set(id, info);
    for (const diagnostic of info.diagnostics) diagnostics.add(diagnostic);
  }
  return { document, declarations, graphs, nodes, diagnostics: [...diagnostics] };
}
