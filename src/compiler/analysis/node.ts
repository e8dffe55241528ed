import { error, listOf, quote, type Diagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import type { didYouMean } from '../../core/suggest.ts';
import { own } from '../../core/values.ts';
import { TOP } from '../../document/graphs.ts';
import type { GraphDocument } from '../../document/schema.ts';
import { wireText } from '../../document/wires.ts';
import { LIBRARY } from '../library.ts';
import type { Declarations } from './declared.ts';
import { evaluate } from './evaluate.ts';
import { hasOutput, outputValue, type Draft, type NodeInfo } from './info.ts';
import type { Inlet } from './inlets.ts';
import { stageClash } from './stages.ts';

export interface NodeSetting {
  readonly document: GraphDocument;
  readonly declarations: Declarations;
  readonly suggest: typeof didYouMean;
  readonly suggestId: (id: string) => string | undefined;
}

function danglingWire(
  { id: node, graph }: NodeInfo,
  { port, from, source }: Inlet,
  { document, suggestId }: NodeSetting,
): Diagnostic | undefined {
  if (source && hasOutput(source, from.port)) return undefined;
  const wire = `The wire ${quote(from.port ? wireText(from) : from.node)}`;
  const refuse = (message: string, hint?: string): Diagnostic =>
    error('dangling-wire', message, { node, port }, hint);
  const entry = own(document.nodes, from.node);
  if (!entry) {
    const hint = from.port
      ? suggestId(from.node)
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

/** What a node takes over from the graphs that it holds or calls. */
function inheritFromInside(node: Draft, found: Diagnostic[]): void {
  for (const { fragmentOnly, depth } of node.inner) {
    node.fragmentOnly ??= fragmentOnly;
    node.depth = Math.max(node.depth, depth + 1);
  }
  if (node.depth !== LIMITS.graphNesting + 1) return;
  const message = `Calls, loops and branches nest deeper than the limit of ${LIMITS.graphNesting}.`;
  found.push(error('limit', message, { node: node.id }));
}

/** What a node takes over from those that feed it. */
function inheritFromSources(node: Draft, found: Diagnostic[]): void {
  for (const { port, source } of node.inlets) {
    if (!source) continue;
    node.depth = Math.max(node.depth, source.depth);
    if (!source.fragmentOnly) continue;
    if (own(node.inputSpecs, port)?.stage === 'vertex') {
      const { message, hint } = stageClash(source.fragmentOnly, node.caption);
      found.push(error('stage-mismatch', message, { node: node.id, port }, hint));
    } else {
      node.fragmentOnly ??= source.fragmentOnly;
    }
  }
}

/** Finishes a node whose sources are finished. The problems that it has already are those of its place. */
export function analyzeNode(node: Draft, setting: NodeSetting): NodeInfo {
  const { id, entry, definition } = node;
  const found = node.diagnostics.length > 0 ? [...node.diagnostics] : [];
  for (const inlet of node.inlets) {
    inlet.value = outputValue(inlet.source, inlet.from.port);
    const dangling = inlet.value ? undefined : danglingWire(node, inlet, setting);
    if (dangling) found.push(dangling);
  }
  if (!definition) {
    const hint =
      setting.suggest(entry.type, LIBRARY.keys()) ?? 'It may be from a newer Blockwire. It is kept as it is.';
    const unknown = error(
      'unknown-node',
      `The node type ${quote(entry.type)} is unknown.`,
      { node: id },
      hint,
    );
    node.diagnostics = [unknown, ...found];
    return node;
  }

  evaluate(node, definition, setting.declarations);
  if (node.stage === 'fragment') node.fragmentOnly = { definition, caption: node.caption };
  if (node.inner.length > 0) inheritFromInside(node, found);
  inheritFromSources(node, found);
  if (found.length > 0) {
    node.diagnostics = [...found, ...node.diagnostics];
    node.failed = true;
  }
  return node;
}
