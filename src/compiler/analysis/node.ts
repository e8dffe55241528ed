import { error, listOf, quote, type Diagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import type { didYouMean } from '../../core/suggest.ts';
import { own } from '../../core/values.ts';
import { TOP } from '../../document/graphs.ts';
import type { GraphDocument, NodeEntry } from '../../document/schema.ts';
import { wireText, type PortRef } from '../../document/wires.ts';
import type { Expr } from '../../ir/expr.ts';
import type { Surroundings } from '../define/inner.ts';
import type { NodeDefinition } from '../define/node.ts';
import { LIBRARY } from '../library.ts';
import type { Declarations } from './declared.ts';
import { evaluate, type Evaluation } from './evaluate.ts';
import { stageClash, type FragmentOnly } from './stages.ts';

/** A wire into a node. `source` is undefined when the wire dangles, closes a cycle or comes from another graph. */
export interface Inlet {
  readonly port: string;
  readonly from: PortRef;
  readonly source: NodeInfo | undefined;
}

/** A node in its place, before it is evaluated. */
export interface Situated {
  readonly id: string;
  readonly entry: NodeEntry;
  /** The key of the graph that it stands in. */
  readonly graph: string;
  readonly inlets: readonly Inlet[];
  readonly surroundings: Surroundings;
  /** The Outputs nodes of the graphs that it holds or calls. */
  readonly inner: readonly NodeInfo[];
}

export interface NodeInfo extends Evaluation, Situated {
  /** Undefined for a type that this version does not know. */
  readonly definition: NodeDefinition | undefined;
  /** Why the outputs exist only in the fragment stage, if they do. */
  readonly fragmentOnly: FragmentOnly | undefined;
  /** How many loops, branches and calls deep its value reaches. */
  readonly depth: number;
}

export interface NodeSetting {
  readonly document: GraphDocument;
  readonly declarations: Declarations;
  readonly suggest: typeof didYouMean;
}

export function outputValue(node: NodeInfo | undefined, port: string): Expr | null {
  if (!node || node.failed) return null;
  for (const { name, value } of node.outputs) if (name === port) return value ?? null;
  return null;
}

function danglingWire(
  { id: node, graph }: Situated,
  { port, from, source }: Inlet,
  { document, suggest }: NodeSetting,
): Diagnostic | undefined {
  if (source?.outputs.some(({ name }) => name === from.port)) return undefined;
  const wire = `The wire ${quote(from.port ? wireText(from) : from.node)}`;
  const refuse = (message: string, hint?: string): Diagnostic =>
    error('dangling-wire', message, { node, port }, hint);
  const entry = own(document.nodes, from.node);
  if (!entry) {
    const ids = { [Symbol.iterator]: () => Object.keys(document.nodes).values() };
    const hint = from.port
      ? suggest(from.node, ids)
      : 'A wire is written "node.port", and a number has no quotes.';
    return refuse(`${wire} is dangling: there is no node ${quote(from.node)}.`, hint);
  }
  if (!source && (entry.in ?? TOP) !== graph) {
    return refuse(
      `${wire} comes from another graph.`,
      'Values enter a function, loop or branch through its inputs, and leave through its outputs.',
    );
  }
  // A source whose ports could not be worked out has its own message.
  if (!source || (source.failed && source.outputs.length === 0)) return undefined;
  const names = source.outputs.slice(0, 12).map(({ name }) => name);
  const cause = from.port ? `${source.caption} has no output ${quote(from.port)}` : 'it names no port';
  return refuse(
    `${wire} is dangling: ${cause}.`,
    names.length > 0 ? `It has ${listOf(names, 'and')}.` : undefined,
  );
}

/** A node that failed before it had ports. */
export function unevaluated(node: Situated, diagnostics: readonly Diagnostic[]): NodeInfo {
  return {
    params: {},
    declaration: undefined,
    inputs: [],
    outputs: [],
    stage: undefined,
    fragmentOnly: undefined,
    depth: 0,
    definition: LIBRARY.get(node.entry.type),
    caption: node.entry.type,
    diagnostics,
    failed: true,
    ...node,
  };
}

/** `problems` are those of the node's place: a cycle that it closes, or a graph that it cannot be in. */
export function analyzeNode(node: Situated, problems: readonly Diagnostic[], setting: NodeSetting): NodeInfo {
  const { id, entry, inlets, inner } = node;
  const definition = LIBRARY.get(entry.type);
  const found = problems.slice();
  const values = new Map<string, Expr | null>();
  for (const inlet of inlets) {
    const value = outputValue(inlet.source, inlet.from.port);
    values.set(inlet.port, value);
    const dangling = value ? undefined : danglingWire(node, inlet, setting);
    if (dangling) found.push(dangling);
  }
  if (!definition) {
    const hint =
      setting.suggest(entry.type, LIBRARY.keys()) ?? 'It may be from a newer Blockwire. It is kept as it is.';
    const diagnostics = [
      error('unknown-node', `The node type ${quote(entry.type)} is unknown.`, { node: id }, hint),
      ...found,
    ];
    return unevaluated(node, diagnostics);
  }

  const evaluation = evaluate(id, entry, definition, values, setting.declarations, node.surroundings);
  let fragmentOnly =
    evaluation.stage === 'fragment'
      ? { definition, caption: evaluation.caption }
      : inner.find((each) => each.fragmentOnly)?.fragmentOnly;
  let depth = inner.reduce((deepest, each) => Math.max(deepest, each.depth + 1), 0);
  if (depth === LIMITS.graphNesting + 1) {
    found.push(
      error('limit', `Calls, loops and branches nest deeper than the limit of ${LIMITS.graphNesting}.`, {
        node: id,
      }),
    );
  }
  for (const { port, source } of inlets) {
    depth = Math.max(depth, source?.depth ?? 0);
    if (!source?.fragmentOnly) continue;
    if (evaluation.inputs.find(({ name }) => name === port)?.spec.stage === 'vertex') {
      const { message, hint } = stageClash(source.fragmentOnly, evaluation.caption);
      found.push(error('stage-mismatch', message, { node: id, port }, hint));
    } else {
      fragmentOnly ??= source.fragmentOnly;
    }
  }
  const diagnostics = found.length > 0 ? [...found, ...evaluation.diagnostics] : evaluation.diagnostics;
  // Spelled out, because two spreads cost more than all the rest of a node's analysis.
  return {
    id,
    entry,
    graph: node.graph,
    inlets,
    surroundings: node.surroundings,
    inner,
    caption: evaluation.caption,
    params: evaluation.params,
    declaration: evaluation.declaration,
    stage: evaluation.stage,
    inputs: evaluation.inputs,
    outputs: evaluation.outputs,
    definition,
    fragmentOnly,
    depth,
    diagnostics,
    failed: evaluation.failed || found.length > 0,
  };
}
