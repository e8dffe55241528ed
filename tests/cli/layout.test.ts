import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { blockwire, scratchFolder } from '../support/cli.ts';

const fixture = (name) => `tests/fixtures/as-typed/${name}`;
const layout = (args, options?) => blockwire(['layout', ...args], options);
const sizes = ({ stdout }) => JSON.parse(stdout).blocks.map(({ name, size }) => `${name} ${size}`);
const EXAMPLE =
  'layout(std140) uniform B { float value; vec3 vector; mat4 matrix; float values[3]; bool boolean; int integer; };';

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return { cwd };
}

test('prints a table, with no colour into a pipe', () => {
  const { status, stdout, stderr } = layout([fixture('clean.glsl')]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Scene: std140 uniform block, 176 bytes/);
  expect(stdout).not.toContain('\u001b');
});

test('reads standard input, and gives a block that several files declare once', () => {
  const result = layout(['-', fixture('notes.md'), '--format', 'json'], {
    input: readFileSync(fixture('utf16.glsl')),
  });
  expect(sizes(result)).toEqual(['Scene 176']);
});

test('a missing size suggests -D, which then gives it', () => {
  const file = fixture('missing-size.glsl');
  expect(layout([file])).toEqual({
    status: 1,
    stdout: '',
    stderr: `${file}:10:14: error: "MAX_LAMPS" is not defined as a constant before this line. Define it with -D MAX_LAMPS=VALUE.\n`,
  });
  expect(sizes(layout([file, '-DMAX_LAMPS=4', '-D', 'UNUSED', '-f', 'json']))).toEqual(['Scene 208']);
});

test('includes are found beside the including file and through -I, each once', () => {
  const where = folderWith({
    'src/main.frag': '#include "../lib/count.glsl"\n#include <block.glsl>',
    'lib/block.glsl': '#include "./count.glsl"\nlayout(std140) uniform B { vec4 a[N]; };',
    'lib/count.glsl': '#pragma once\n#ifdef N\n#error twice\n#endif\n#define N 3',
  });
  expect(sizes(layout(['src/main.frag', '-I', 'none', '-I', 'lib', '-f', 'json'], where))).toEqual(['B 48']);
  expect(layout(['src/main.frag'], where)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^src.main.frag:2:10: error: .*-I DIR/),
  });
});

test('after an error, only the table shows the valid blocks', () => {
  const input = `${EXAMPLE}\nlayout(std140) uniform Bad { float3 a; };`;
  expect(layout(['-'], { input })).toMatchObject({ status: 1, stdout: expect.stringMatching(/^B: /) });
  expect(layout(['-', '-f', 'c'], { input })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^<stdin>:2:30: error/),
  });
});

test('a shader with no block is no error, and a file that is not there is one', () => {
  const empty = layout(['-', '-f', 'json'], { input: 'void main() {}' });
  expect([empty.status, sizes(empty)]).toEqual([0, []]);
  expect(empty.stderr).toContain('no uniform or buffer block');
  expect(layout(['gone.glsl'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^gone.glsl: error/),
  });
});

test.each([[[]], [['-', '--format', 'xml']], [['-', '-D', '4=x']]])('%j is wrong usage', (args) => {
  expect(layout(args, { input: '' })).toMatchObject({ status: 2, stdout: '' });
});

test('--optimize shows the size before and after, and keeps that out of other formats', () => {
  expect(layout(['-', '--optimize'], { input: EXAMPLE }).stdout).toContain('B: 160 -> 144 bytes, 16 saved.');
  const json = layout(['-', '--optimize', '-f', 'json'], { input: EXAMPLE });
  expect(sizes(json)).toEqual(['B 144']);
  expect(json.stderr).toContain('160 -> 144');
});

test('a graph gives the layout.json that build writes', () => {
  const [graph, out] = ['presets/four-cube-ubo.blockwire.json', scratchFolder()];
  blockwire(['build', graph, '--out', out]);
  expect(layout(['-', '-f', 'json'], { input: readFileSync(graph) }).stdout).toBe(
    readFileSync(join(out, 'layout.json'), 'utf8'),
  );
  expect(layout([graph, '-f', 'c']).stdout).toContain('static_assert(sizeof(Matrices) == 128');
});

test("shrinking a graph's block also shrinks its range in the buffer", () => {
  const members = ['float', 'vec4', 'float'].map((type, index) => ({ name: `m${index}`, type }));
  const input = JSON.stringify({
    format: 'blockwire',
    version: 1,
    nodes: {},
    blocks: [{ name: 'B', members }],
  });
  const { blocks, buffers } = JSON.parse(layout(['-', '--optimize', '-f', 'json'], { input }).stdout);
  expect([blocks[0].size, buffers[0].ranges[0].size]).toEqual([32, 32]);
});

test('a broken graph is refused as a graph', () => {
  expect(layout(['-'], { input: '{ "format": "blockwire", ' })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^<stdin>:1:\d+: error/),
  });
});
