import { Option } from 'commander';
import { DEFAULT_TARGET, TARGET_IDS, type TargetId } from '../compiler/targets.ts';
import { compileBytes, type CompiledGraph } from '../export/graph-file.ts';
import { displayName, readInput, report } from './files.ts';

export function targetOption(): Option {
  return new Option('-t, --target <target>', 'the GLSL to write').choices(TARGET_IDS).default(DEFAULT_TARGET);
}

/** Compiles the bytes of a graph file and reports its problems. Null if any is an error. */
export function compileGraphBytes(bytes: Uint8Array, file: string, target: TargetId): CompiledGraph | null {
  const { graph, diagnostics } = compileBytes(bytes, target);
  report(diagnostics, file);
  return graph;
}

export async function compileGraphFile(path: string, target: TargetId): Promise<CompiledGraph | null> {
  const bytes = await readInput(path);
  return bytes && compileGraphBytes(bytes, displayName(path), target);
}
