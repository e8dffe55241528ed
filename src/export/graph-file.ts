import { analyze } from '../compiler/analysis/analyze.ts';
import type { Compilation } from '../compiler/compilation.ts';
import { compileAnalysis } from '../compiler/compile.ts';
import { TARGETS, type TargetId } from '../compiler/targets.ts';
import { count, isError, note, type Diagnostic } from '../core/diagnostics.ts';
import { decodeText } from '../core/text.ts';
import { parseDocument } from '../document/load.ts';
import { locateDiagnostics } from '../document/locate.ts';
import type { GraphDocument } from '../document/schema.ts';

export interface CompiledGraph {
  readonly document: GraphDocument;
  readonly compilation: Compilation;
}

const MOST_REPORTED = 100;

/** Where not all fit, errors go first. */
function firstOf(found: readonly Diagnostic[]): readonly Diagnostic[] {
  if (found.length <= MOST_REPORTED) return found;
  return [...found.filter(isError), ...found.filter((each) => !isError(each))].slice(0, MOST_REPORTED);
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
  const located = found.length > 0 ? locateDiagnostics(decodeText(bytes).text, document, firstOf(found)) : [];
  const more = found.length - located.length;
  if (more > 0) located.push(note('more-problems', `And ${count(more, 'more problem')}.`, {}));
  return {
    graph: found.some(isError) ? null : { document, compilation },
    diagnostics: [...diagnostics, ...located],
  };
}
