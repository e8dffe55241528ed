// Runs every tests/bench/NAME.bench.ts, or those that are named, and prints each figure beside its peer's. A name such as
// `editor` also stands for every `editor-PART`. `--shaders DIR` sets BENCH_SHADERS, the folder that `shadertoy` draws.
//
// A benchmark's default export gives an async iterable of rows: `{ name, unit, ours, peer?, theirs?, ratio?, most? }`, or
// `{ note }`. Less is better. `most` bounds the ratio, which is ours ÷ theirs unless it is given, or `ours` itself in a
// row with no peer. A missed target gives exit status 1.
import { execSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import './install.js';

// Imported only now, as they need the packages that were just installed.
const { build } = await import('vite');
const { bundleText } = await import('./bundle-text.js');
const { ensureChromium } = await import('./chromium.js');

/** Installed when `compile` runs, into a folder of their own. */
const PEERS = { three: '0.187.0', '@babylonjs/core': '9.37.1' };
const HOME = resolve('node_modules/.cache/blockwire-bench');

const RUN = `const { default: rows } = await import(process.argv[2]);
for await (const row of rows()) await new Promise((sent) => process.send(row, sent));
process.exit();`;

function installPeers() {
  const isInstalled = (name) => {
    const manifest = join(HOME, 'node_modules', name, 'package.json');
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === PEERS[name];
  };
  const missing = Object.keys(PEERS).filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const wanted = missing.map((name) => `${name}@${PEERS[name]}`).join(' ');
  execSync(`npm install --prefix . --ignore-scripts --no-audit --no-fund ${wanted}`, {
    cwd: HOME,
    stdio: 'inherit',
  });
}

/** Bundled as the library is, so that what is timed is what ships. */
async function bundle(name) {
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [bundleText()],
    ssr: { noExternal: ['jsonc-parser'] },
    resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
    build: {
      ssr: `tests/bench/${name}.bench.ts`,
      outDir: join(HOME, name),
    },
  });
  return `./${name}/${output[0].fileName}`;
}

const figure = (value, unit = '') =>
  `${Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 4 })} ${unit}`.trim();
const line = (cells) =>
  console.log(
    cells
      .map((cell, at) => cell.padEnd([52, 12, 34, 8, 0][at]))
      .join(' ')
      .trimEnd(),
  );

function print({ note, name, unit, ours, peer, theirs, ratio = peer ? ours / theirs : ours, most }) {
  if (note) return console.log(note);
  const holds = most === undefined || ratio <= most;
  if (!holds) process.exitCode = 1;
  const target =
    most === undefined ? '' : `at most ${figure(most, peer ? '' : unit)}: ${holds ? 'holds' : 'MISSED'}`;
  line([
    name,
    figure(ours, unit),
    peer ? `${figure(theirs, unit)}, ${peer}` : '',
    peer ? ratio.toFixed(2) : '',
    target,
  ]);
}

const all = readdirSync('tests/bench').flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
const { values, positionals: named } = parseArgs({
  options: { shaders: { type: 'string' } },
  allowPositionals: true,
});
const partsOf = (name) => all.filter((each) => `${each}-`.startsWith(`${name}-`));
const unknown = named.find((name) => partsOf(name).length === 0);
if (unknown) {
  console.error(`There is no benchmark ${unknown}. There are: ${all.join(', ')}.`);
  process.exit(2);
}

const chosen = named.length > 0 ? named.flatMap(partsOf) : all;
const shaders = values.shaders ?? process.env.BENCH_SHADERS;
// npm runs scripts in the project's folder, and says where it was called.
if (shaders) process.env.BENCH_SHADERS = resolve(process.env.INIT_CWD ?? '.', shaders);

ensureChromium();
mkdirSync(HOME, { recursive: true });
if (!existsSync(join(HOME, 'package.json')))
  writeFileSync(join(HOME, 'package.json'), '{ "type": "module" }\n');
writeFileSync(join(HOME, 'run.js'), RUN);
if (chosen.includes('compile')) installPeers();
const entries = [];
for (const name of chosen) entries.push(await bundle(name));

console.log(
  `${cpus()[0].model}, ${cpus().length} cores, load ${loadavg()[0].toFixed(1)}, Node ${process.version}\n`,
);
line(['Case', 'Blockwire', 'Beside', 'Ratio', 'Target']);
for (const entry of entries) {
  // A process each, so that none runs on another's heap or warmed-up code.
  const child = fork(join(HOME, 'run.js'), [entry], { execArgv: ['--expose-gc'] }).on('message', print);
  const [status] = await once(child, 'close');
  if (status !== 0) process.exitCode = 1;
}
