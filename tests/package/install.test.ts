import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { scratchFolder } from '../support/cli.ts';
import { serve } from '../support/running.ts';

const SLOW = { timeout: 900_000 };

/** Without what `npm test` says of this checkout, as in a user's shell. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|NODE_ENV|VITEST)/.test(name),
  ),
);

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${cause.stdout}${cause.stderr}`, { cause });
  }
}

/** The files of the working tree that git would keep, with nothing built or installed. */
function freshCopy() {
  const folder = scratchFolder();
  const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((each) => each && existsSync(each))) cpSync(file, join(folder, file));
  return folder;
}

const APP = {
  'package.json': '{ "name": "app", "private": true, "type": "module" }',
  'library.ts': `import { compile, parseDocument, type GraphLayout } from 'blockwire';
    const { document } = parseDocument('{}');
    export const layout: GraphLayout = compile(document, { target: 'webgl2' }).layout;
    export const type: string | undefined = document?.nodes.a?.type;
    // @ts-expect-error
    compile(document, { target: 'metal' });
    // @ts-expect-error
    document?.nodez;`,
  'vite.config.ts': `import blockwire from 'blockwire/vite';
    // @ts-expect-error
    export const wrong = () => blockwire({ target: 'metal' });
    export default { plugins: [blockwire()], build: { ssr: 'main.ts' } };`,
  'main.ts': `/// <reference types="blockwire/client" />
    import { layout, programs } from './cubes.blockwire.json?webgl2';
    const size: number | null = layout.blocks[0].size;
    // @ts-expect-error
    programs[0].geometry;
    console.log(size, programs[0].fragment.split('\\n')[0]);`,
  'library.js': `import { readFileSync } from 'node:fs';
    import { compile, parseDocument } from 'blockwire';
    const read = (name) => readFileSync(new URL(import.meta.resolve('blockwire/' + name)));
    const { programs } = compile(parseDocument(read('presets/four-cube-ubo.blockwire.json')).document);
    console.log(programs.length, ...['graph', 'layout'].map((name) => JSON.parse(read('schema/' + name + '.schema.json')).title));`,
};

/** Installs into a new project, and does there all that the manual promises. */
async function expectToWork(source) {
  const app = scratchFolder();
  for (const [name, text] of Object.entries(APP)) writeFileSync(join(app, name), text);
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  const installed = readdirSync(join(app, 'node_modules')).filter((name) => !name.startsWith('.'));
  expect(installed).toEqual(['@polka', 'blockwire', 'commander', 'mrmime', 'sirv', 'totalist', 'valibot']);

  const bin = join(app, 'node_modules/.bin/blockwire');
  cpSync(
    join(app, 'node_modules/blockwire/presets/four-cube-ubo.blockwire.json'),
    join(app, 'cubes.blockwire.json'),
  );
  expect(run(app, bin, '--version')).toBe(`${version}\n`);
  run(app, bin, 'build', 'cubes.blockwire.json', '--out', 'out', '--host', 'html');
  expect(readdirSync(join(app, 'out'))).toEqual(
    expect.arrayContaining(['red.frag', 'layout.json', 'scene.html']),
  );
  expect(run(app, 'node', 'library.js')).toBe('4 Blockwire graph Blockwire layout\n');

  const address = await serve([], bin);
  const links = [...(await (await fetch(address)).text()).matchAll(/"(\.\/assets\/\S+)"/g)];
  const files = await Promise.all(links.map(([, link]) => fetch(new URL(link, address))));
  expect(new Set(files.map(({ status }) => status))).toEqual(new Set([200]));
  expect((await Promise.all(files.map((file) => file.text()))).join()).toContain('data-node-count');

  // The library's types are checked whole, before the app has anything else that they could lean on.
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--noEmit', '--strict'];
  run(app, 'node', ...tsc, '--module', 'nodenext', 'library.ts');
  symlinkSync(resolve('node_modules/vite'), join(app, 'node_modules/vite'));
  run(app, 'node', ...tsc, '--skipLibCheck', '--moduleResolution', 'bundler', 'main.ts', 'vite.config.ts');
  run(app, 'node', 'node_modules/vite/bin/vite.js', 'build');
  expect(run(app, 'node', 'dist/main.js')).toBe('128 #version 300 es\n');
}

test('the tarball of npm pack works outside the checkout', SLOW, async () => {
  const copy = freshCopy();
  // `npm test` has just built it. The next two tests show that npm has it built where it is missing.
  cpSync('dist', join(copy, 'dist'), { recursive: true });
  run(copy, 'npm', 'pack', '--ignore-scripts');
  await expectToWork(join(copy, `blockwire-${version}.tgz`));
});

test('an install from a git URL works outside the checkout', SLOW, async () => {
  const copy = freshCopy();
  run(copy, 'git', 'init', '--quiet');
  run(copy, 'git', 'add', '--all');
  run(
    copy,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--no-gpg-sign',
    '--quiet',
    '-m',
    'Copy',
  );
  await expectToWork(`git+${pathToFileURL(copy)}`);
});

test('installing the dependencies of a checkout builds nothing', () => {
  const folder = scratchFolder();
  cpSync('scripts/prepare.js', join(folder, 'prepare.mjs'));
  const scripts = { prepare: 'node prepare.mjs', build: 'mkdir dist' };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'checkout', version, scripts }));
  for (const command of ['install', 'ci']) run(folder, 'npm', command, '--no-audit');
  expect(existsSync(join(folder, 'dist'))).toBe(false);
  run(folder, 'npm', 'pack');
  expect(existsSync(join(folder, 'dist'))).toBe(true);
});

test('the main entry imports valibot alone, and holds no React, Rete or GL', () => {
  const [files, packages] = [new Set([resolve('dist/lib/index.js')]), new Set()];
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    for (const [, path] of text.matchAll(/^(?:import|export) (?:.* from )?"(.+)";$/gm)) {
      if (path.startsWith('.')) files.add(resolve(file, '..', path));
      else packages.add(path);
    }
    expect(text).not.toMatch(/node_modules\/(react|rete|twgl|gl-matrix)|getContext\(/);
  }
  expect([...packages]).toEqual(['valibot']);
});

test('the lock file holds no download address', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
