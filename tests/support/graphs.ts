import { readdirSync, readFileSync } from 'node:fs';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGETS } from '../../src/compiler/targets.ts';
import { formatDiagnostic, parseDocument } from '../../src/index.ts';

export const graph = (nodes, rest = {}) => ({ format: 'blockwire', version: 1, nodes, ...rest });

export const node = (type, inputs = undefined, params = undefined) => ({
  type,
  ...(params && { params }),
  ...(inputs && { inputs }),
});

export const compilationOf = (document, target = 'webgl2') =>
  compileAnalysis(analyze(document), TARGETS[target]);

export const PRESET_IDS = readdirSync('presets').flatMap(
  (name) => /^(.*)\.blockwire\.json$/.exec(name)?.[1] ?? [],
);

export function loadPreset(id) {
  const { document, diagnostics } = parseDocument(readFileSync(`presets/${id}.blockwire.json`));
  if (!document) throw new Error(diagnostics.map((each) => formatDiagnostic(each, id)).join('\n'));
  return document;
}
