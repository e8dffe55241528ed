import { count, DECLARATION_KINDS, error, type Diagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { entriesOf, NONE } from '../../core/lists.ts';
import { didYouMean } from '../../core/suggest.ts';
import { parseGraphKey, TOP } from '../../document/graphs.ts';
import type { GraphDocument, NodeEntry } from '../../document/schema.ts';
import { parseWire } from '../../document/wires.ts';
import { AT_TOP, type Body, type InnerGraph } from '../define/inner.ts';
import { resolveDeclarations } from './declarations.ts';
import type { Declarations } from './declared.ts';
import { innerKeys, resolveGraphs, type Graphs } from './graphs.ts';
import { analyzeNode, unevaluated, type Inlet, type NodeInfo, type Situated } from './node.ts';
import { dependencyOrder, UNVISITED, type Cycle, type Dependent } from './order.ts';
import { TOO_HEAVY, weightOf } from './weight.ts';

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

/** A node on its way to a `NodeInfo`. */
interface Pending extends Dependent<Pending> {
  readonly entry: NodeEntry;
  readonly graph: string;
  readonly inlets: { -readonly [Key in keyof Inlet]: Inlet[Key] }[];
  /** The keys of the graphs that it holds or calls. */
  readonly keys: readonly string[];
  /** The source of each inlet, and then the Outputs nodes of those graphs. */
  dependencies: readonly (Pending | undefined)[];
  problems: readonly Diagnostic[];
  info: NodeInfo | undefined;
}

/** In the order of their ports. The list is made at its full length, as one that grows takes room for 17. */
function inletsOf({ inputs }: NodeEntry): Pending['inlets'] {
  let wires = 0;
  for (const port in inputs) if (typeof inputs[port] === 'string') wires++;
  const inlets: Pending['inlets'] = new Array(wires);
  let at = 0;
  let sorted = true;
  for (const port in inputs) {
    const input = inputs[port];
    if (typeof input !== 'string') continue;
    sorted &&= at === 0 || (inlets[at - 1]?.port ?? '') < port;
    inlets[at++] = { port, from: parseWire(input), source: undefined };
  }
  return sorted ? inlets : inlets.sort((a, b) => (a.port < b.port ? -1 : 1));
}

function pendingOf(id: string, entry: NodeEntry, { misplaced, surplus }: Graphs): Pending {
  const outOfPlace = misplaced.get(id);
  let problems: readonly Diagnostic[] = outOfPlace ? [outOfPlace] : NONE;
  if (surplus.has(id)) {
    const message = 'This graph has another Outputs node, and can have only one.';
    problems = [...problems, error('duplicate-outputs', message, { node: id })];
  }
  return {
    id,
    entry,
    graph: outOfPlace ? TOP : (entry.in ?? TOP),
    inlets: inletsOf(entry),
    keys: innerKeys(id, entry),
    dependencies: NONE,
    problems,
    visit: UNVISITED,
    info: undefined,
  };
}

/** The nodes, each after those that it depends on. One that closes a cycle gets that among its problems. */
function ordered(entries: readonly (readonly [string, NodeEntry])[], graphs: Graphs): Pending[] {
  const all = entries.map((pair) => pendingOf(pair[0], pair[1], graphs));
  const byId = new Map<string | undefined, Pending>();
  for (const pending of all) byId.set(pending.id, pending);
  for (const pending of all) {
    const sources = pending.inlets.map(({ from }) => {
      const source = byId.get(from.node);
      return source?.graph === pending.graph ? source : undefined;
    });
    for (const key of pending.keys) sources.push(byId.get(graphs.outputs.get(key)));
    pending.dependencies = sources;
  }
  return dependencyOrder(
    all,
    (pending, { id }, cycle) => (pending.problems = [...pending.problems, cycleError(pending, id, cycle)]),
    ({ keys }, { id }) => keys.some((key) => graphs.outputs.get(key) === id),
  );
}

function cycleError(
  { id, inlets }: Pending,
  dependency: string,
  { first, length, marks }: Cycle,
): Diagnostic {
  const port = inlets.find(({ from }) => from.node === dependency)?.port;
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
  { id, entry, graph, inlets, keys, dependencies }: Pending,
  graphs: Graphs,
  nodes: ReadonlyMap<string, NodeInfo>,
): Situated {
  let at = 0;
  for (const inlet of inlets) inlet.source = dependencies[at++]?.info;
  if (graph === TOP && keys.length === 0)
    return { id, entry, graph, inlets, surroundings: AT_TOP, inner: NONE };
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

  const entries = entriesOf(document.nodes);
  const graphs = resolveGraphs(document, entries, declarations, reusable?.graphs);
  const nodes = new Map<string, NodeInfo>();
  const diagnostics = new Set(declarations.diagnostics);
  let weight = 0;
  for (const pending of ordered(entries, graphs)) {
    const { id, problems } = pending;
    const situated = situate(pending, graphs, nodes);
    const before = reusable?.nodes.get(id);
    const info =
      weight > LIMITS.ports
        ? unevaluated(situated, NONE)
        : before && problems.length === 0 && unchanged(before, situated)
          ? before
          : analyzeNode(situated, problems, setting);
    nodes.set(id, (pending.info = info));
    for (const diagnostic of info.diagnostics) diagnostics.add(diagnostic);
    if (weight <= LIMITS.ports && (weight += weightOf(info)) > LIMITS.ports)
      diagnostics.add(error('limit', TOO_HEAVY, { node: id }));
  }
  return { document, declarations, graphs, nodes, diagnostics: [...diagnostics] };
}
