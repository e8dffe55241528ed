import { readFileSync } from 'node:fs';
import type { Plugin, Rollup } from 'vite';
import { isTargetId, TARGET_IDS, type TargetId } from '../compiler/targets.ts';
import { formatDiagnostic, isError } from '../core/diagnostics.ts';
import { checkTarget, programSources } from '../export/compile.ts';
import { compileBytes } from '../export/graph-file.ts';
import { graphLayout } from '../export/layout-json.ts';

export interface PluginOptions {
  /** For imports that name no target. `webgl2` when left out. */
  readonly target?: TargetId;
}

/** Any other query, such as `?raw` or `?url`, is left to Vite. */
const GRAPH_ID = new RegExp(`^([^?\\0]+\\.blockwire\\.json)(?:\\?(${TARGET_IDS.join('|')}))?$`);

const MODULE_START = 'export const programs = ';

const NO_MAP = { mappings: '' } as const;

function moduleCode(context: Rollup.PluginContext, file: string, target: TargetId): string {
  const { graph, diagnostics } = compileBytes(readFileSync(file), target);
  for (const each of diagnostics) if (each.severity === 'warning') context.warn(formatDiagnostic(each, file));
  if (graph) {
    const { compilation } = graph;
    return `${MODULE_START}${JSON.stringify(programSources(compilation))};
export const layout = JSON.parse(${JSON.stringify(JSON.stringify(graphLayout(compilation)))});
export default { programs, layout };
`;
  }
  const errors = diagnostics.filter(isError);
  const { line = 1, column = 1 } = errors[0]?.place ?? {};
  const message = errors.map((each) => formatDiagnostic(each, file)).join('\n');
  return context.error({ message, id: file, loc: { file, line, column: column - 1 }, stack: '' });
}

function graphPlugins(target: TargetId): Plugin[] {
  let serving = false;
  // Vite's own JSON plugin runs between these two. It is shown a blank, as it reads only UTF-8 and words no error well.
  const blank: Plugin = {
    name: 'blockwire:blank',
    enforce: 'pre',
    configResolved: ({ command }) => void (serving = command === 'serve'),
    // The server is left to load the file, because that is where it checks which files it may give out.
    load: (id) => (!serving && GRAPH_ID.test(id) ? '{}' : null),
    transform: (_text, id) => (GRAPH_ID.test(id) ? { code: '{}', map: NO_MAP } : null),
  };
  const compiler: Plugin = {
    name: 'blockwire',
    transform(text, id) {
      const [, file, asked = ''] = GRAPH_ID.exec(id) ?? [];
      // A copy of this plugin that the user lists for workers runs first, and its target holds.
      if (!file || text.startsWith(MODULE_START)) return null;
      if (!serving) this.addWatchFile(file);
      return {
        code: moduleCode(this, file, isTargetId(asked) ? asked : target),
        map: NO_MAP,
        moduleType: 'js',
      };
    },
  };
  return [blank, compiler];
}

/** Makes an import of a `.blockwire.json` file give its `programs` and `layout`, in a page or in a worker. */
export default function blockwire({ target = 'webgl2' }: PluginOptions = {}): Plugin[] {
  checkTarget(target);
  // Vite bundles each worker apart, with only the plugins of `worker.plugins`. It adds these to the user's own.
  const workers: Plugin = {
    name: 'blockwire:workers',
    config: () => ({ worker: { plugins: () => graphPlugins(target) } }),
  };
  return [...graphPlugins(target), workers];
}
