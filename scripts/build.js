// Builds everything into dist/, or only the parts that are named: lib, types, schema, site.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build, runnerImport } from 'vite';

const parts = {
  async lib() {
    await build({
      configFile: false,
      logLevel: 'warn',
      publicDir: false,
      // jsonc-parser is bundled because its ES modules do not load in Node.
      ssr: { noExternal: ['jsonc-parser'] },
      resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
      build: {
        ssr: true,
        outDir: 'dist/lib',
        target: 'node20',
        rolldownOptions: { input: { index: 'src/index.ts', cli: 'src/cli/main.ts' } },
      },
    });
    chmodSync('dist/lib/cli.js', 0o755);
  },
  types() {
    rmSync('dist/types', { recursive: true, force: true });
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
      stdio: 'inherit',
    });
  },
  async schema() {
    const { module } = await runnerImport('./src/document/schema.ts', { configFile: false });
    const schema = { title: 'Blockwire graph', ...toJsonSchema(module.documentSchema) };
    mkdirSync('dist/schema', { recursive: true });
    writeFileSync('dist/schema/graph.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
  },
  site: () => build({ logLevel: 'warn' }),
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(parts)) await parts[name]();
