import { analyze } from '../../compiler/analysis/analyze.ts';
import { outputValue } from '../../compiler/analysis/info.ts';
import { compileAnalysis } from '../../compiler/compile.ts';
import { negativeArguments } from '../../compiler/domain/negative-arguments.ts';
import { TARGETS } from '../../compiler/targets.ts';
import { count, isError, quote, type Diagnostic, type Place } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import type { GraphDocument } from '../../document/schema.ts';
import { overLimit, Problem } from '../../glsl/problem.ts';
import { placeOf, problemAt, type Token } from '../../glsl/tokens.ts';
import type { Draft } from '../interface/draft.ts';
import type { Entries } from './entries.ts';

/**
 * Compiles the graph, and sets the type of every wire against the source's, so that a graph is never given on trust.
 * Gives the compiler's warnings about calls, each at its place in the source.
 */
export function verify(
  document: GraphDocument,
  entries: Entries,
  { tokens, program }: Draft,
  entry: Token,
): Diagnostic[] {
  if (Object.keys(document.nodes).length > LIMITS.nodes)
    throw overLimit('The graph would be over', count(LIMITS.nodes, 'node'), placeOf(entry));
  const analysis = analyze(document);
  const inSource = ({ place: { declaration, node = '' } }: Diagnostic): Place =>
    placeOf(tokens.get((declaration ?? analysis.nodes.get(node)?.declaration)?.name ?? '') ?? entry);
  // A Code node may hold what only a later version has, which the import warns of.
  const problem = compileAnalysis(analysis, TARGETS.gl420).diagnostics.find(
    (each) => isError(each) && !(each.code === 'target-lacks' && each.place.codeLine),
  );
  if (problem) throw new Problem({ ...problem, place: inSource(problem) });
  for (const { id, port, type } of entries.expected) {
    const found = outputValue(analysis.nodes.get(id), port)?.type.name;
    if (found === type.name) continue;
    const message = `The graph would have ${found} at ${quote(`${id}.${port}`)}, where the shader has ${type.name}.`;
    throw problemAt(entry, 'internal', message, 'This is a bug in Blockwire.');
  }
  const calls = new Map([...program.builtInCalls].map(([node, token]) => [entries.ids.get(node), token]));
  return negativeArguments(analysis).map((each) => ({
    ...each,
    place: placeOf(calls.get(each.place.node) ?? entry),
  }));
}
