import { readFileSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { graph, loadPreset, node } from '../support/graphs.ts';
import { hostileGraph, hostOf, importedGraphs, frameStateOf, SIZE, TIME } from '../support/host-graphs.ts';
import { Picture } from '../support/picture.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { blocksProof, uniformsProof } from '../support/proof-graphs.ts';
import { SAMPLER_PROOFS } from '../support/sampler-proofs.ts';
import { blockNode, GREEN, YELLOW } from '../support/scenes.ts';
import { allowedShare, LEVELS, PRESETS } from './exports.ts';
import { hostApp } from './host-app.ts';
import { workshop } from './workshop.ts';

const STRICT = ['-Wall', '-Wextra', '-Werror'];
const TARGETS = { gl330: ['3', '3'], gl420: ['4', '2'] };

const tools = workshop();
let preview;

beforeAll(async () => {
  tools.run('gcc', '-c', '-DWITH_APP', join(process.cwd(), 'tests/native/mesa.c'), '-o', 'mesa.o');
  preview = await launchPreview();
});
afterAll(() => preview?.close());

function drawn(document, target, size, { live = false, edit = (text) => text } = {}) {
  const folder = scratchFolder();
  const { compilation, text } = hostOf('c', document, target);
  writeFileSync(join(folder, 'host.h'), edit(text));
  const input = hostApp(compilation, folder, live && frameStateOf(compilation, size));
  const options = { cwd: folder, stdio: 'pipe', env: { ...process.env, MESA_SHADER_CACHE_DISABLE: 'true' } };
  execFileSync(
    'gcc',
    ['-std=c11', ...STRICT, 'app.c', tools.path('mesa.o'), '-o', 'app', '-lOSMesa'],
    options,
  );
  execFileSync('./app', [...TARGETS[target], ...size.map(String)], { ...options, input });
  return new Picture(...size, readFileSync(join(folder, 'picture.rgba')));
}

/** The targets differ only in who sets the bindings, so the cases take turns. */
const inTurn = (cases) => cases.map((each, at) => [...each, Object.keys(TARGETS)[at % 2]]);

test.each(inTurn(PRESETS))('draws %s as the preview does', async (id, document, target) => {
  const { picture } = await preview.open(document, { size: SIZE, time: TIME });
  const seen = drawn(document, target, [picture.width, picture.height], { live: true });
  expect(seen.shareUnlike(picture, LEVELS)).toBeLessThanOrEqual(allowedShare(id));
});

const PROOFS = [
  ['plain uniforms of every type', uniformsProof()],
  ["a draw's own uniforms", uniformsProof({ perDraw: true })],
  ...['std140', 'shared', 'packed'].map((layout) => [`${layout} blocks`, blocksProof(layout)]),
  ['hostile text', hostileGraph()],
];

test.each(inTurn(PROOFS))('gets %s right from the start', (_, document, target) => {
  expect(drawn(document, target, [4, 4]).centre).toEqual(GREEN);
});

test.each(inTurn(SAMPLER_PROOFS.filter(([, { textures }]) => textures[0].name !== 'picture')))(
  '%s',
  (_, document, color, target) => {
    expect(drawn(document, target, [4, 4]).centre).toEqual(color);
  },
);

// Mesa lays these blocks out as std140, so it takes a change behind the host's back to show that the host asks.
test.each(['shared', 'packed'])('puts the members of a %s block where the driver says', (layout) => {
  const members = [
    { name: 'other', type: 'vec4', value: [1, 0, 0, 1] },
    { name: 'tint', type: 'vec3', value: [0, 1, 0] },
  ];
  const output = node('output.fragment', { color: 'look.tint' });
  const document = graph(
    { look: blockNode('Look'), a: output, b: output },
    { blocks: [{ name: 'Look', layout, members }] },
  );
  const edit = (text) => {
    expect(text).toContain('"    vec4 other;');
    expect(text).toContain(`// Look: the values of a ${layout} uniform block.`);
    return text.replaceAll('"    vec4 other;', '"    mat4 wedge; vec4 other;');
  };
  expect(drawn(document, 'gl330', [4, 4], { edit }).centre).toEqual(GREEN);
});

test.each([
  ['alone in its buffer', 'Other', 1],
  ['that shares its buffer', 'Look', 0],
])('a block %s changes between draws, and the other block keeps its bytes', (_, buffer, allocations) => {
  const blocks = [
    { name: 'Look', members: [{ name: 'tint', type: 'vec3' }] },
    { name: 'Glow', buffer, members: [{ name: 'added', type: 'vec3', value: [0, 1, 0] }] },
  ];
  const nodes = {
    look: blockNode('Look'),
    glow: blockNode('Glow'),
    sum: node('math.add', { a: 'look.tint', b: 'glow.added' }),
    paint: node('output.fragment', { color: 'sum.result' }),
  };
  tools.write('host.h', hostOf('c', graph(nodes, { blocks }), 'gl330').text);
  tools.write(
    'twice.c',
    `#define GL_GLEXT_PROTOTYPES
    #include <GL/osmesa.h>
    #include <stdio.h>
    static int allocations;
    #define glBufferData(...) (allocations++, glBufferData(__VA_ARGS__))
    #include "host.h"
    void app(void) {
      Shaders shaders;
      Look look = look_start;
      GLuint array;
      glGenVertexArrays(1, &array);
      glBindVertexArray(array);
      shaders_create(&shaders);
      shaders_use_paint(&shaders);
      glViewport(0, 0, 1, 1);
      glDrawArrays(GL_TRIANGLES, 0, 3);
      look.tint[0] = 1;
      allocations = 0;
      shaders_set_look(&shaders, &look);
      glViewport(1, 0, 1, 1);
      glDrawArrays(GL_TRIANGLES, 0, 3);
      printf("%d", allocations);
    }`,
  );
  tools.run('gcc', 'twice.c', 'mesa.o', '-o', 'twice', '-lOSMesa');
  expect(Number(tools.run('./twice', '3', '3', '2', '1'))).toBe(allocations);
  const picture = new Picture(2, 1, tools.read('picture.rgba'));
  expect([picture.at(0, 0), picture.at(1, 0)]).toEqual([GREEN, YELLOW]);
});

test.each(importedGraphs())('sets up the imported %s with no GL error', (_, document) => {
  const cleared = { ...document, scene: { background: [0, 1, 0], draws: [] } };
  expect(drawn(cleared, 'gl420', [4, 4]).centre).toEqual(GREEN);
});

test("gives the driver's words for a shader that does not compile", () => {
  const edit = (text) => text.replace('fragColor = ', 'mistyped = ');
  expect(() => drawn(loadPreset('four-cube-ubo'), 'gl330', [4, 4], { edit })).toThrow(/mistyped/);
});

test('compiles with no warning as C11 and as C++11', () => {
  const documents = [...PROOFS, ['empty', graph({})], ['cubes', loadPreset('four-cube-ubo')]];
  const files = documents.map(([, document], at) => {
    tools.write(`host-${at}.h`, hostOf('c', document, 'gl330').text);
    const include = `#include "host-${at}.h"\n`;
    tools.write(
      `use-${at}.c`,
      `#define GL_GLEXT_PROTOTYPES\n#include <GL/glcorearb.h>\n${include}${include}`,
    );
    return `use-${at}.c`;
  });
  const check = (...command) => tools.run(...command, '-fsyntax-only', '-pedantic', ...STRICT, ...files);
  expect(() => check('gcc', '-std=c11')).not.toThrow();
  expect(() => check('g++', '-std=c++11')).not.toThrow();
});
