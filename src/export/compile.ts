import { analyze } from '../compiler/analysis/analyze.ts';
import type { Compilation } from '../compiler/compilation.ts';
import { compileAnalysis } from '../compiler/compile.ts';
import { DEFAULT_TARGET, isTargetId, TARGET_IDS, TARGETS, type TargetId } from '../compiler/targets.ts';
import { error, listOf, quote, type Diagnostic } from '../core/diagnostics.ts';
import { emptyDocument, type GraphDocument } from '../document/schema.ts';
import { graphLayout, type GraphLayout } from './layout-json.ts';

export interface CompileOptions {
  /** `gl330` when left out. */
  readonly target?: TargetId;
}

export interface CompileResult {
  /** The source text of each program that has no error. */
  programs: { name: string; vertex: string; fragment: string }[];
  layout: GraphLayout;
  diagnostics: Diagnostic[];
}

/** For callers that have no types to stop them. */
export function checkTarget(target: TargetId): void {
  if (!isTargetId(target))
    throw new RangeError(`There is no target ${quote(String(target))}. Use ${listOf(TARGET_IDS)}.`);
}

export function programSources({ programs }: Compilation): CompileResult['programs'] {
  return programs.map(({ name, vertex, fragment }) => ({
    name,
    vertex: vertex.text,
    fragment: fragment.text,
  }));
}

/**
 * Compiles a graph to GLSL and its layout JSON. Problems in the graph come back as diagnostics, and so does the null
 * that `parseDocument` gives for a file it could not read. Only an unknown target throws.
 */
export function compile(
  document: GraphDocument | null,
  { target = DEFAULT_TARGET }: CompileOptions = {},
): CompileResult {
  checkTarget(target);
  const compilation = compileAnalysis(analyze(document ?? emptyDocument()), TARGETS[target], {
    textOnly: true,
  });
  return {
    programs: programSources(compilation),
    layout: graphLayout(compilation),
    diagnostics: document
      ? [...compilation.diagnostics]
      : [error('no-document', 'There is no document to compile.', {}, 'See what parseDocument reported.')],
  };
}
