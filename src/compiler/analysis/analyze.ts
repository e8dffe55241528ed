import {
  count,
  error,
  listOf,
  quote,
  type DeclarationKind,
  type Diagnostic,
} from '../../core/diagnostics.ts';
import { didYouMean } from '../../core/suggest.ts';
import { own } from '../../core/values.ts';
import type { GraphDocument, NodeEntry } from '../../document/schema.ts';
import { parseWire, wireText, type PortRef } from '../../document/wires.ts';
import type { Expr } from '../../ir/expr.ts';
import type { NodeDefinition } from '../define/node.ts';
import { LIBRARY } from '../library.ts';
import { resolveDeclarations } from './declarations.ts';
import type { Declarations } from './declared.ts';
import { evaluate, type Evaluation } from './evaluate.ts';
import { dependencyOrder } from './order.ts';
import { stageClash, type FragmentOnly } from './stages.ts';

/** A wire into a node. `source` is undefined when the wire dangles or closes a cycle. */
export interface Inlet {
  readonly port: string;
  readonly from: PortRef;
  readonly source: NodeInfo | undefined;
}

export interface NodeInfo extends Evaluation {
  readonly id: string;
  readonly entry: NodeEntry;
  /** Undefined for a type that this version does not know. */
  readonly definition: NodeDefinition | undefined;
  readonly inlets: readonly Inlet[];
  /** Why the outputs exist only in the fragment stage, if they do. */
  readonly fragmentOnly: FragmentOnly | undefined;
}

/** What is known about a graph apart from any target: it serves sockets, the can-connect check and compilation. */
export interface Analysis {
  readonly document: GraphDocument;
  readonly declarations: Declarations;
  /** Each node after those that feed it. */
  readonly nodes: ReadonlyMap<string, NodeInfo>;
  readonly diagnostics: readonly Diagnostic[];
}

const DECLARATION_KINDS: readonly DeclarationKind[] = [
  'structs',
  'blocks',
  'interfaces',
  'uniforms',
  'textures',
];

/** Suggestions compare against every id, so only the first few problems get one. */
const MOST_SUGGESTIONS = 20;

export function sameDeclarations(a: GraphDocument, b: GraphDocument): boolean {
  return DECLARATION_KINDS.every((kind) => a[kind] === b[kind]);
}

export function outputValue(node: NodeInfo | undefined, port: string): Expr | null {
  return (node && !node.failed && node.outputs.find(({ name }) => name === port)?.value) || null;
}

interface Context {
  readonly document: GraphDocument;
  readonly declarations: Declarations;
  readonly suggest: typeof didYouMean;
}

function danglingWire(
  node: string,
  { port, from, source }: Inlet,
  { document, suggest }: Context,
): Diagnostic | undefined {
  const wire = `The wire ${quote(from.port ? wireText(from) : from.node)}`;
  const refuse = (message: string, hint?: string): Diagnostic =>
    error('dangling-wire', message, { node, port }, hint);
  if (!own(document.nodes, from.node)) {
    const ids = { [Symbol.iterator]: () => Object.keys(document.nodes).values() };
    const hint = from.port
      ? suggest(from.node, ids)
      : 'A wire is written "node.port", and a number has no quotes.';
    return refuse(`${wire} is dangling: there is no node ${quote(from.node)}.`, hint);
  }
  // A source whose ports could not be worked out has its own message.
  if (!source || (source.failed && source.outputs.length === 0)) return undefined;
  if (source.outputs.some(({ name }) => name === from.port)) return undefined;
  const names = source.outputs.slice(0, 12).map(({ name }) => name);
  const cause = from.port ? `${source.caption} has no output ${quote(from.port)}` : 'it names no port';
  return refuse(
    `${wire} is dangling: ${cause}.`,
    names.length > 0 ? `It has ${listOf(names, 'and')}.` : undefined,
  );
}

function analyzeNode(
  id: string,
  entry: NodeEntry,
  inlets: readonly Inlet[],
  cycles: readonly Diagnostic[],
  context: Context,
): NodeInfo {
  const definition = LIBRARY.get(entry.type);
  const found = [...cycles, ...inlets.flatMap((inlet) => danglingWire(id, inlet, context) ?? [])];
  if (!definition) {
    const hint =
      context.suggest(entry.type, LIBRARY.keys()) ?? 'It may be from a newer Blockwire. It is kept as it is.';
    const diagnostics = [
      error('unknown-node', `The node type ${quote(entry.type)} is unknown.`, { node: id }, hint),
      ...found,
    ];
    const empty = { params: {}, declaration: undefined, inputs: [], outputs: [], fragmentOnly: undefined };
    return { ...empty, id, entry, definition, inlets, caption: entry.type, diagnostics, failed: true };
  }

  const values = new Map(inlets.map(({ port, from, source }) => [port, outputValue(source, from.port)]));
  const evaluation = evaluate(id, entry, definition, values, context.declarations);
  let fragmentOnly =
    definition.stage === 'fragment' ? { definition, caption: evaluation.caption } : undefined;
  for (const { port, source } of inlets) {
    if (!source?.fragmentOnly) continue;
    if (evaluation.inputs.find(({ name }) => name === port)?.spec.stage === 'vertex') {
      const { message, hint } = stageClash(source.fragmentOnly, evaluation.caption);
      found.push(error('stage-mismatch', message, { node: id, port }, hint));
    } else {
      fragmentOnly ??= source.fragmentOnly;
    }
  }
  const diagnostics = found.length > 0 ? [...found, ...evaluation.diagnostics] : evaluation.diagnostics;
  return {
    ...evaluation,
    id,
    entry,
    definition,
    inlets,
    fragmentOnly,
    diagnostics,
    failed: evaluation.failed || found.length > 0,
  };
}

/**
 * Types every node and collects every problem. A failed node silences those it feeds. With `previous`, a node whose
 * entry and sources did not change keeps its very `NodeInfo`, which lets views skip it; the result is the same.
 */
export function analyze(document: GraphDocument, previous?: Analysis): Analysis {
  const reusable = previous && sameDeclarations(previous.document, document) ? previous : undefined;
  const declarations = reusable?.declarations ?? resolveDeclarations(document);
  let suggestions = 0;
  const suggest: typeof didYouMean = (word, candidates) =>
    suggestions++ < MOST_SUGGESTIONS ? didYouMean(word, candidates) : undefined;
  const context = { document, declarations, suggest };

  const entries = new Map<
    string,
    { entry: NodeEntry; wires: { port: string; from: PortRef }[]; cycles: Diagnostic[] }
  >();
  for (const [id, entry] of Object.entries(document.nodes)) {
    const wires = Object.entries(entry.inputs ?? {}).flatMap(([port, input]) =>
      typeof input === 'string' ? [{ port, from: parseWire(input) }] : [],
    );
    entries.set(id, { entry, wires: wires.sort((a, b) => (a.port < b.port ? -1 : 1)), cycles: [] });
  }
  const order = dependencyOrder(
    entries.keys(),
    (id) => entries.get(id)?.wires.map(({ from }) => from.node) ?? [],
    (id, dependency, { first, length }) => {
      const known = entries.get(id);
      const path = [...first, ...(length > first.length ? [`… (${count(length, 'node')})`] : []), id].join(
        ' → ',
      );
      const port = known?.wires.find(({ from }) => from.node === dependency)?.port;
      known?.cycles.push(
        error(
          'cycle',
          `The wires form a cycle: ${path}.`,
          { node: id, port },
          'A value cannot depend on itself. Remove one of them.',
        ),
      );
    },
  );

  const nodes = new Map<string, NodeInfo>();
  const diagnostics = new Set(declarations.diagnostics);
  for (const id of order) {
    const known = entries.get(id);
    if (!known) continue;
    const inlets = known.wires.map(({ port, from }) => ({ port, from, source: nodes.get(from.node) }));
    const before = reusable?.nodes.get(id);
    const unchanged =
      before?.entry === known.entry &&
      inlets.every(({ source }, at) => source && source === before.inlets[at]?.source);
    const info = unchanged ? before : analyzeNode(id, known.entry, inlets, known.cycles, context);
    nodes.set(id, info);
    for (const diagnostic of info.diagnostics) diagnostics.add(diagnostic);
  }
  return { document, declarations, nodes, diagnostics: [...diagnostics] };
}
