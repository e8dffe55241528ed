// A Vite plugin: `import text from './FOLDER/main.ts?bundle'` gives the module and all its imports as the text of one
// script, which declares a variable named after the folder.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'vite';

const SUFFIX = '?bundle';

/** The licences of the bundled packages, which have to travel with their code. */
function notices(ids) {
  const folders = new Set(ids.flatMap((id) => /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? []));
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${basename(folder)}\n${readFileSync(join(folder, file), 'utf8').trim()}`;
  });
  return `/*\n${texts.join('\n\n').replaceAll('*/', '* /')}\n*/\n`;
}

export function bundleText() {
  return {
    name: 'bundle-text',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const entry = id.slice(0, -SUFFIX.length);
      const [{ output }] = await build({
        configFile: false,
        logLevel: 'warn',
        publicDir: false,
        build: { write: false, lib: { entry, formats: ['iife'], name: basename(dirname(entry)) } },
      });
      const [{ code, moduleIds }] = output;
      if (/<\/?script|<!--/i.test(code)) this.error(`${entry} holds text that would end a script element.`);
      for (const each of moduleIds) if (!each.startsWith('\0')) this.addWatchFile(each);
      return `export default ${JSON.stringify(notices(moduleIds) + code)};`;
    },
  };
}
