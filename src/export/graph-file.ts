import { analyze } from '../compiler/analysis/analyze.ts';
import type { Compilation } from '../compiler/compilation.ts';
import { compileAnalysis } from '../compiler/compile.ts';
import { TARGETS, type TargetId } from '../compiler/targets.ts';
import { isError, type Diagnostic } from '../core/diagnostics.ts';
import { decodeText } from '../core/text.ts';
import { parseDocument } from '../document/load.ts';
import { locateDiagnostics } from '../document/locate.ts';
import type { GraphDocument } from '../document/schema.ts';

export interface CompiledGraph {
  readonly document: GraphDocument;
  readonly compilation: Compilation;
}

/** Compiles the bytes of a graph file for a build, where any error leaves no graph. Problems get their lines. */
export function compileBytes(
  bytes: Uint8Array,
  target: TargetId,
): { graph: CompiledGraph | null; diagnostics: Diagnostic[] } {
  const { document, diagnostics } = parseDocument(bytes);
  if (!document) return { graph: null, diagnostics };
  const compilation = compileAnalysis(analyze(document), TARGETS[target]);
  const found = compilation.diagnostics;
  const located = found.length > 0 ? locateDiagnostics(decodeText(bytes).text, document, found) : [];
  return {
    graph: found.some(isError) ? null : { document, compilation },
    diagnostics: [...diagnostics, ...located],
  };
}
