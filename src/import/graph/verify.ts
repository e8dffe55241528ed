import { analyze } from '../../compiler/analysis/analyze.ts';
import { outputValue } from '../../compiler/analysis/info.ts';
import { compileAnalysis } from '../../compiler/compile.ts';
import { TARGETS, type TargetId } from '../../compiler/targets.ts';
import { count, isError, quote, warning, type Diagnostic, type Place } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import type { GraphDocument } from '../../document/schema.ts';
import { overLimit, Problem } from '../glsl/problem.ts';
import { placeOf, problemAt, type Token } from '../glsl/tokens.ts';
import type { Draft } from '../interface/draft.ts';
import type { Entries } from './entries.ts';

/** Compiles the graph, and sets the type of every wire against the source's, so that a graph is never given on trust. */
export function verify(
  document: GraphDocument,
  entries: Entries,
  { tokens, program }: Draft,
  entry: Token,
): void {
  if (Object.keys(document.nodes).length > LIMITS.nodes)
    throw overLimit('The graph would be over', count(LIMITS.nodes, 'node'), placeOf(entry));
  const analysis = analyze(document);
  const errorsOn = (target: TargetId): Diagnostic[] =>
    compileAnalysis(analysis, TARGETS[target]).diagnostics.filter(isError);
  const inSource = ({ place: { declaration, node = '' } }: Diagnostic): Place =>
    placeOf(tokens.get((declaration ?? analysis.nodes.get(node)?.declaration)?.name ?? '') ?? entry);
  const errors = errorsOn('gl420');
  // Blocks in different descriptor sets may have the same binding.
  const isForVulkan = errors.length > 0 && errors.every(({ code }) => code === 'binding-clash');
  const [problem] = isForVulkan ? errorsOn('vulkan') : errors;
  if (problem) throw new Problem({ ...problem, place: inSource(problem) });
  for (const clash of errors) {
    const message = 'Only its set tells this block from another, so the graph compiles only for Vulkan.';
    const hint = 'For the preview and the other targets, give each block its own binding.';
    program.report.add(warning('vulkan-only', message, inSource(clash), hint));
  }
  for (const { id, port, type } of entries.expected) {
    const found = outputValue(analysis.nodes.get(id), port)?.type.name;
    if (found === type.name) continue;
    const message = `The graph would have ${found} at ${quote(`${id}.${port}`)}, where the shader has ${type.name}.`;
    throw problemAt(entry, 'internal', message, 'This is a bug in Blockwire.');
  }
}
