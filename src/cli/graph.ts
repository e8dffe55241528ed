import { Option } from 'commander';
import { analyze } from '../compiler/analysis/analyze.ts';
import type { Compilation } from '../compiler/compilation.ts';
import { compileAnalysis } from '../compiler/compile.ts';
import { DEFAULT_TARGET, TARGET_IDS, TARGETS, type TargetId } from '../compiler/targets.ts';
import { decodeText } from '../core/text.ts';
import { parseDocument } from '../document/load.ts';
import { locateDiagnostics } from '../document/locate.ts';
import { displayName, readInput, report } from './files.ts';

export function targetOption(): Option {
  return new Option('-t, --target <target>', 'the GLSL to write').choices(TARGET_IDS).default(DEFAULT_TARGET);
}

/** Compiles the bytes of a graph file and reports its problems with their lines. Null if any is an error. */
export function compileGraphBytes(bytes: Uint8Array, file: string, target: TargetId): Compilation | null {
  const { document, diagnostics } = parseDocument(bytes);
  report(diagnostics, file);
  if (!document) return null;
  const compilation = compileAnalysis(analyze(document), TARGETS[target]);
  const text = compilation.diagnostics.length > 0 ? decodeText(bytes).text : '';
  return report(locateDiagnostics(text, document, compilation.diagnostics), file) ? compilation : null;
}

export async function compileGraphFile(path: string, target: TargetId): Promise<Compilation | null> {
  const bytes = await readInput(path);
  return bytes && compileGraphBytes(bytes, displayName(path), target);
}
