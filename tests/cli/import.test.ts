import { execFileSync } from 'node:child_process';
import {
  closeSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxOf, nodesByGraph } from '../../src/arrange/geometry.ts';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { blockwire, scratchFolder } from '../support/cli.ts';

const SHADERS = 'tests/import/shaders';

test('a pair becomes a graph that builds, with wires that run left to right and no overlaps', () => {
  const out = join(scratchFolder(), 'new', 'lamps.blockwire.json');
  const { status, stdout, stderr } = blockwire([
    'import',
    `${SHADERS}/lamps.vert`,
    `${SHADERS}/lamps.frag`,
    '--out',
    out,
  ]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/: \d+ nodes, 2 functions, 0 Code nodes\n {2}model +live draw\.model\n/);
  expect(blockwire(['check', out]).status).toBe(0);

  const analysis = analyze(JSON.parse(readFileSync(out, 'utf8')));
  for (const nodes of nodesByGraph(analysis).values()) {
    const boxes = new Map(nodes.map((info) => [info, boxOf(analysis, info)]));
    const apart = (a, b) =>
      a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y;
    for (const [info, box] of boxes) {
      expect([...boxes.values()].filter((other) => other !== box && !apart(box, other))).toEqual([]);
      for (const { source } of info.inlets) expect(boxes.get(source).x).toBeLessThan(box.x);
    }
  }
});

test('standard input and output, includes and defines', () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'lib'));
  writeFileSync(join(folder, 'lib', 'grey.glsl'), 'vec4 grey(float x) { return vec4(x * GAIN); }');
  const input = '#include "grey.glsl"\nvoid main() { gl_FragColor = grey(0.5); }';
  const args = ['import', '-', '--out', '-', '-I', join(folder, 'lib')];
  expect(blockwire(args, { input }).stderr).toMatch(/grey\.glsl:1:38: error: .*-D GAIN=VALUE/);
  const { functions, nodes } = JSON.parse(blockwire([...args, '-D', 'GAIN=1.5'], { input }).stdout);
  expect([functions[0].name, nodes.multiply.inputs.b]).toEqual(['grey', 1.5]);
});

test('a refusal names its place and writes nothing', () => {
  const out = join(scratchFolder(), 'a.blockwire.json');
  const { status, stdout, stderr } = blockwire(['import', '-', '--out', out], {
    input: 'void main() {\n  gl_FragColor = nothing;\n}',
  });
  expect([status, stdout, existsSync(out)]).toEqual([1, '', false]);
  expect(stderr).toBe('<stdin>:2:18: error: "nothing" is not declared.\n');
});

const WHITE = { input: 'void main() { gl_FragColor = vec4(1.0); }' };

test('a shader that stands where the name of the graph was forgotten is kept', () => {
  const vertex = join(scratchFolder(), 'a.vert');
  writeFileSync(vertex, 'mine');
  expect(blockwire(['import', '--out', vertex, '-'], WHITE).status).toBe(2);
  expect(readFileSync(vertex, 'utf8')).toBe('mine');
});

test.skipIf(process.platform === 'win32')('a link and a pipe are written through, not replaced', () => {
  const folder = scratchFolder();
  const [file, link, pipe] = ['file', 'link', 'pipe'].map((name) => join(folder, name));
  writeFileSync(file, '');
  symlinkSync(file, link);
  execFileSync('mkfifo', [pipe]);
  const reader = openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK);
  for (const out of [link, pipe]) expect(blockwire(['import', '-', '--out', out], WHITE).status).toBe(0);
  const written = [file, reader].map((each) => JSON.parse(readFileSync(each, 'utf8')).format);
  closeSync(reader);
  expect(written).toEqual(['blockwire', 'blockwire']);
  expect([lstatSync(link).isSymbolicLink(), lstatSync(pipe).isFIFO()]).toEqual([true, true]);
});

test.each([
  [['import', 'a.frag'], 2],
  [['import', 'a.vert', 'a.geom', 'a.frag', '--out', '-'], 2],
  [['import', 'a.frag', '--out', './a.frag'], 2],
  [['import', 'a.frag', '--out', 'graphs/'], 2],
  [['import', 'missing.frag', '--out', '-'], 1],
])('%j ends with status %i', (args, status) => expect(blockwire(args).status).toBe(status));
