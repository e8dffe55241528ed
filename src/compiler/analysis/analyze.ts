import { DECLARATION_KINDS, error, type Diagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { NONE } from '../../core/lists.ts';
import { didYouMean } from '../../core/suggest.ts';
import type { GraphDocument } from '../../document/schema.ts';
import type { Expr } from '../../ir/expr.ts';
import { resolveDeclarations } from './declarations.ts';
import type { Declarations } from './declared.ts';
import { resolveGraphs, surround, type Graphs } from './graphs.ts';
import { Draft, type NodeInfo } from './info.ts';
import { analyzeNode } from './node.ts';
import { inDependencyOrder } from './order.ts';
import { addOrigins, type Origin, type Origins } from './origins.ts';
import { plainlyTooHeavy, TOO_HEAVY, weightOf } from './weight.ts';

/** What is known about a graph apart from any target: it serves sockets, the can-connect check and compilation. */
export interface Analysis {
  readonly document: GraphDocument;
  readonly declarations: Declarations;
  readonly graphs: Graphs;
  /** Those of every graph, each after those that feed it and those that it holds or calls. */
  readonly nodes: ReadonlyMap<string, NodeInfo>;
  readonly origins: Origins;
  readonly diagnostics: readonly Diagnostic[];
}

/** Suggestions compare against every id, so only the first few problems get one. */
const MOST_SUGGESTIONS = 20;

export function sameDeclarations(a: GraphDocument, b: GraphDocument): boolean {
  return DECLARATION_KINDS.every((kind) => a[kind] === b[kind]);
}

function unchanged(before: NodeInfo, now: Draft): boolean {
  if (before.entry !== now.entry || before.graph !== now.graph) return false;
  if (before.failed || now.diagnostics.length > 0) return false;
  const [a, b] = [before.surroundings, now.surroundings];
  const sameBodies =
    a === b ||
    (a.graph === b.graph && [...b.bodies].every(([part, body]) => body && body === a.bodies.get(part)));
  return sameBodies && now.inlets.every(({ source }, at) => source && source === before.inlets[at]?.source);
}

/**
 * Types every node and collects every problem. A failed node silences those it feeds. With `previous`, a valid node
 * whose entry and sources did not change keeps its very `NodeInfo`, which lets views skip it; the result is the same.
 */
export function analyze(document: GraphDocument, previous?: Analysis): Analysis {
  const reusable = previous && sameDeclarations(previous.document, document) ? previous : undefined;
  const declarations = reusable?.declarations ?? resolveDeclarations(document);
  let suggestions = 0;
  const suggest: typeof didYouMean = (word, candidates) =>
    suggestions++ < MOST_SUGGESTIONS ? didYouMean(word, candidates) : undefined;

  let ids: string[] | undefined;
  const suggestId = (id: string): string | undefined => suggest(id, (ids ??= Object.keys(document.nodes)));
  const setting = { document, declarations, suggest, suggestId };

  const drafts: Draft[] = [];
  for (const id of Object.keys(document.nodes)) {
    const entry = document.nodes[id];
    if (entry) drafts.push(new Draft(id, entry));
  }
  const graphs = resolveGraphs(document, drafts, declarations, reusable?.graphs);
  const diagnostics = new Set(declarations.diagnostics);
  const origins = new Map<Expr, Origin>();
  let tooHeavy = plainlyTooHeavy(drafts, declarations);
  let weight = 0;
  const nodes = inDependencyOrder(drafts, graphs, (draft, finished) => {
    surround(draft, graphs, finished);
    if (tooHeavy) return Object.assign(draft, { diagnostics: NONE });
    const before = reusable?.nodes.get(draft.id);
    const info = before && unchanged(before, draft) ? before : analyzeNode(draft, setting);
    addOrigins(info, origins);
    for (const diagnostic of info.diagnostics) diagnostics.add(diagnostic);
    if ((weight += weightOf(info)) > LIMITS.ports) tooHeavy = info;
    return info;
  });
  if (tooHeavy) diagnostics.add(error('limit', TOO_HEAVY, { node: tooHeavy.id }));
  return { document, declarations, graphs, nodes, origins, diagnostics: [...diagnostics] };
}
