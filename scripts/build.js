// Builds everything into dist/, or only the parts that are named: lib, types, schema, site.
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build, runnerImport } from 'vite';
import { bundleText } from './bundle-text.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const sourceOf = async (path) => (await runnerImport(path, { configFile: false })).module;

let program;
async function typedProgram() {
  const { default: ts } = await import('typescript');
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile('tsconfig.types.json', {}, ts.sys);
  return (program ??= ts.createProgram(fileNames, options));
}

/** What TypeScript is to take an import of a graph file for. It has no way to ask the plugin. */
function clientTypes(targets) {
  const declare = (query) => `declare module '*.blockwire.json${query}' {
  type GraphModule = import('./src/vite/module.js').GraphModule;
  export const programs: GraphModule['programs'];
  export const layout: GraphModule['layout'];
  const graph: GraphModule;
  export default graph;
}
`;
  return ['', ...targets.map((target) => `?${target}`)].map(declare).join('\n');
}

const parts = {
  async lib() {
    await build({
      configFile: false,
      logLevel: 'warn',
      publicDir: false,
      plugins: [bundleText()],
      // All but the package's own dependencies is bundled, so that its users install nothing more.
      ssr: { noExternal: true, external: Object.keys(dependencies) },
      // Its default entry is UMD, with requires that a bundler cannot follow.
      resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
      build: {
        ssr: true,
        outDir: 'dist/lib',
        target: 'node20',
        license: { fileName: 'licenses.md' },
        rolldownOptions: {
          input: { index: 'src/index.ts', cli: 'src/cli/main.ts', vite: 'src/vite/plugin.ts' },
        },
      },
    });
    chmodSync('dist/lib/cli.js', 0o755);
  },
  async types() {
    rmSync('dist/types', { recursive: true, force: true });
    const { diagnostics } = (await typedProgram()).emit();
    if (diagnostics.length > 0)
      throw new Error('Cannot write the types. Run tsc -p tsconfig.types.json to see why.');
    const { TARGET_IDS } = await sourceOf('./src/compiler/targets.ts');
    writeFileSync('dist/types/client.d.ts', clientTypes(TARGET_IDS));
  },
  async schema() {
    const { typeSchema } = await import('./type-schema.js');
    const { documentSchema } = await sourceOf('./src/document/schema.ts');
    const schemas = {
      graph: { title: 'Blockwire graph', ...toJsonSchema(documentSchema) },
      layout: {
        title: 'Blockwire layout',
        ...typeSchema(await typedProgram(), 'src/export/layout-json.ts', 'GraphLayout'),
        // The layout of a GLSL file has only its blocks.
        required: ['format', 'version', 'blocks'],
      },
    };
    mkdirSync('dist/schema', { recursive: true });
    for (const [name, schema] of Object.entries(schemas))
      writeFileSync(`dist/schema/${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
  },
  site: () => build({ logLevel: 'warn' }),
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(parts)) await parts[name]();
