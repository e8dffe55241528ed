import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { compile, serializeDocument } from '../../src/index.ts';
import { blockwire, scratchFolder } from '../support/cli.ts';
import { graph, loadPreset, node } from '../support/graphs.ts';
import { HOSTILE, hostileGraph } from '../support/host-graphs.ts';
import { PATIENCE, start } from '../support/running.ts';

const CUBES = 'presets/four-cube-ubo.blockwire.json';
const grey = (color) => serializeDocument(graph({ out: node('output.fragment', { color }) }));
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test("build writes the library's shaders and layout, and lists them", () => {
  const out = join(scratchFolder(), 'new', 'folder');
  const { status, stdout, stderr } = blockwire(['build', CUBES, '--out', out, '--target', 'gl420']);
  const { programs, layout } = compile(loadPreset('four-cube-ubo'), { target: 'gl420' });
  const { 'layout.json': json, ...shaders } = contents(out);
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(json)).toEqual(layout);
  const sources = programs.flatMap(({ name, vertex, fragment }) => [
    [`${name}.vert`, vertex],
    [`${name}.frag`, fragment],
  ]);
  expect(shaders).toEqual(Object.fromEntries(sources));
  expect(stdout.trim().split('\n').sort()).toEqual(readdirSync(out).map((name) => join(out, name)));
});

test.each([
  [['html'], 'scene.html', '300 es'],
  [['ts'], 'host.ts', '300 es'],
  [['c'], 'host.h', '330 core'],
  [['c', '--target', 'gl420'], 'host.h', '420 core'],
])('--host %j adds %s, with GLSL %s', (args, file, glsl) => {
  const out = scratchFolder();
  expect(blockwire(['build', CUBES, '-o', out, '--host', ...args]).status).toBe(0);
  for (const name of [file, 'red.frag']) expect(contents(out)[name]).toContain(`#version ${glsl}`);
});

test('labels cannot lead a file out of its folder', () => {
  const root = scratchFolder();
  const input = JSON.stringify(hostileGraph());
  expect(blockwire(['build', '-', '--out', join(root, 'a', 'b')], { input }).status).toBe(0);
  expect(readdirSync(join(root, 'a', 'b'))).toHaveLength(2 * HOSTILE.length + 1);
  expect(readdirSync(root, { recursive: true })).toHaveLength(2 * HOSTILE.length + 3);
});

test('a graph with an error is placed by line and node, and leaves earlier output alone', () => {
  const out = scratchFolder();
  blockwire(['build', '-', '--out', out], { input: grey(0.25) });
  const before = contents(out);
  expect(before['out.frag']).toContain('0.25');
  expect(blockwire(['build', '-', '--out', out], { input: grey('gone.result') })).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^<stdin>:5:53: error: node "out", port "color": .*no node "gone"\.\n$/),
  });
  expect(contents(out)).toEqual(before);
});

test('when one file cannot be written, none is', () => {
  const out = scratchFolder();
  blockwire(['build', '-', '--out', out], { input: grey(0.25) });
  rmSync(join(out, 'layout.json'));
  mkdirSync(join(out, 'layout.json'));
  const { status, stderr } = blockwire(['build', '-', '--out', out], { input: grey(0.75) });
  expect([status, stderr]).toEqual([
    1,
    `${join(out, 'layout.json')}: error: Cannot write there: it is a folder.\n`,
  ]);
  expect(readFileSync(join(out, 'out.frag'), 'utf8')).toContain('0.25');
  expect(readdirSync(out)).toEqual(['layout.json', 'out.frag', 'out.vert']);
});

test('--watch follows a file through an error, a removal and a save by renaming', async () => {
  const [folder, out] = [scratchFolder(), scratchFolder()];
  const [file, draft] = [join(folder, 'a.blockwire.json'), join(folder, 'draft')];
  const shader = () => readFileSync(join(out, 'out.frag'), 'utf8');
  writeFileSync(file, grey(0.25));
  const output = start(['build', file, '--out', out, '--watch']);
  const says = (text) => expect.poll(() => output.stderr, PATIENCE).toContain(text);
  await says('Watching');
  writeFileSync(file, grey('gone.result'));
  await says('no node "gone"');
  rmSync(file);
  await says('no such file');
  expect(shader()).toContain('0.25');
  writeFileSync(draft, grey(0.75));
  renameSync(draft, file);
  await expect.poll(shader, PATIENCE).toContain('0.75');
});

test('check reports on every file, and fails if any has an error', () => {
  const valid = `${CUBES}: 4 programs, no errors\n`;
  expect(blockwire(['check', CUBES])).toEqual({ status: 0, stdout: valid, stderr: '' });
  const { status, stdout, stderr } = blockwire(['check', 'absent.json', 'presets', '-', CUBES], {
    input: '{,',
  });
  expect([status, stdout]).toEqual([1, valid]);
  expect(stderr.split('\n')).toEqual([
    'absent.json: error: Cannot read it: there is no such file.',
    'presets: error: Cannot read it: it is a folder.',
    expect.stringMatching(/^<stdin>:1:2: error: The file is not valid JSON/),
    '',
  ]);
});

test('a warning is printed and fails nothing', () => {
  const input = JSON.stringify(graph({}, { titel: 'x' }));
  expect(blockwire(['check', '-'], { input })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning'),
  });
});

test('--version and --help succeed on standard output', () => {
  expect(blockwire(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(blockwire(['--help'])).toEqual({
    status: 0,
    stdout: expect.stringMatching(/serve[^]*build[^]*check[^]*layout/),
    stderr: '',
  });
  expect(blockwire(['build', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--watch'),
  });
});

test.each([
  ['biuld', /unknown command 'biuld'\. Did you mean "build"\?/],
  ['--nope', /unknown option '--nope'/],
  ['check', /missing required argument/],
  ['build a', /--out/],
  ['build a b -o c', /too many arguments/],
  ['build a -o b --target metal', /webgl2/],
  ['build a -o b --host go', /html, ts, c/],
  ['build a -o b --host c --target vulkan', /gl330 or gl420, not vulkan/],
  ['build - -o b --watch', /needs a file/],
  ['build a -o -', /needs a folder/],
  ['serve --port 70000', /0 to 65535/],
])('"%s" is wrong usage', (line, cause) => {
  expect(blockwire(line.split(' '))).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
});
