import { readFileSync } from 'node:fs';
import type { Plugin, Rollup } from 'vite';
import { isTargetId, TARGET_IDS, type TargetId } from '../compiler/targets.ts';
import { formatDiagnostic, isError, listOf, quote } from '../core/diagnostics.ts';
import { programSources } from '../export/compile.ts';
import { compileBytes } from '../export/graph-file.ts';
import { graphLayout } from '../export/layout-json.ts';

export interface PluginOptions {
  /** For imports that name no target. `webgl2` when left out. */
  readonly target?: TargetId;
}

/** Any other query, such as `?raw` or `?url`, is left to Vite. */
const GRAPH_ID = new RegExp(`^([^?\\0]+\\.blockwire\\.json)(?:\\?(${TARGET_IDS.join('|')}))?$`);

/** Gives JSON, which Vite goes on to turn into a module as it would the file itself. */
function compiled(context: Rollup.PluginContext, id: string, fallback: TargetId): string | null {
  const [, file, asked = ''] = GRAPH_ID.exec(id) ?? [];
  if (!file) return null;
  const { graph, diagnostics } = compileBytes(readFileSync(file), isTargetId(asked) ? asked : fallback);
  for (const each of diagnostics) if (each.severity === 'warning') context.warn(formatDiagnostic(each, file));
  if (graph) {
    const { compilation } = graph;
    return JSON.stringify({ programs: programSources(compilation), layout: graphLayout(compilation) });
  }
  const errors = diagnostics.filter(isError);
  const { line = 1, column = 1 } = errors[0]?.place ?? {};
  const message = errors.map((each) => formatDiagnostic(each, file)).join('\n');
  return context.error({ message, id: file, loc: { file, line, column: column - 1 }, stack: '' });
}

/** Makes an import of a `.blockwire.json` file give its `programs` and `layout`. */
export default function blockwire({ target = 'webgl2' }: PluginOptions = {}): Plugin {
  if (!isTargetId(target))
    throw new RangeError(`There is no target ${quote(String(target))}. Use ${listOf(TARGET_IDS)}.`);
  let serving = false;
  return {
    name: 'blockwire',
    enforce: 'pre',
    configResolved: ({ command }) => void (serving = command === 'serve'),
    // The bundler reads only UTF-8, so a build loads the file here.
    load(id) {
      return serving ? null : compiled(this, id, target);
    },
    // The server is left to load it, because that is where it checks which files it may give out.
    transform(_text, id) {
      const code = serving ? compiled(this, id, target) : null;
      return code === null ? null : { code, map: { mappings: '' } };
    },
  };
}
