import { afterAll, beforeAll, expect, test } from 'vitest';
import { arrayOf, basicType, FLOAT, VEC3 } from '../../src/core/types.ts';
import { packBlock } from '../../src/layout/pack.ts';
import { layoutBlock } from '../../src/layout/tree.ts';
import { blockSource } from '../../src/preview/block-source.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { randomBlocks, randomValues, seeded } from '../support/random-blocks.ts';

let preview;
beforeAll(async () => void (preview = await launchPreview()));
afterAll(() => preview.close());

const verdictsOf = (layouts) =>
  preview.page.evaluate(
    (text) => JSON.parse(text).map((layout) => window.rig.preview.checkLayout(layout)),
    JSON.stringify(layouts),
  );

const blockOf = (members, rest = {}) => ({
  name: 'Block',
  instance: null,
  packing: 'std140',
  binding: null,
  members,
  ...rest,
});

test("300 seeded random blocks agree with WebGL2's reflection", async () => {
  const blocks = randomBlocks(11, 300).map((block, at) =>
    at % 2 === 0 ? block : { ...block, instance: null },
  );
  const verdicts = await verdictsOf(blocks.map((block) => layoutBlock(block)));
  expect(verdicts).toEqual(blocks.map(() => ({ kind: 'same' })));
});

test('a wrong layout is caught, and a verdict is remembered', async () => {
  const members = [
    { name: 'weights', type: arrayOf(FLOAT, 3) },
    { name: 'tint', type: VEC3 },
  ];
  const wrong = layoutBlock(blockOf(members), 'std430');
  await preview.look();
  const [first, second] = await verdictsOf([wrong, wrong]);
  expect(first.differences).toEqual([
    'The offset of tint is 48 on this driver, not 16.',
    'The array stride of weights[0] is 16 on this driver, not 4.',
    expect.stringMatching(/^Block takes 6[04] bytes on this driver, not 32\.$/),
  ]);
  expect(second).toEqual(first);
  const { counts, alive } = await preview.look();
  expect([counts.linkProgram, alive]).toEqual([1, 0]);
});

test('a block that WebGL2 cannot declare gets the reason', async () => {
  const one = (type, rest, name = 'value') => layoutBlock(blockOf([{ name, type }], rest));
  const verdicts = await verdictsOf([
    one(basicType('dvec2')),
    one(FLOAT, { packing: 'shared' }),
    one(arrayOf(VEC3, 1_000_000)),
    one(FLOAT, {}, 'filter'),
  ]);
  expect(verdicts).toEqual(
    [/doubles/, /shared/, /limit/, /filter/].map((cause) => ({
      kind: 'unavailable',
      reason: expect.stringMatching(cause),
    })),
  );
});

/** Every scalar in a value, as GLSL that reads it and the number that it should be. */
function scalarsOf(code, type, value) {
  if (type.kind === 'scalar') return [[`float(${code})`, Number(value)]];
  if (type.members)
    return type.members.flatMap((each) => scalarsOf(`${code}.${each.name}`, each.type, value[each.name]));
  if (type.kind === 'array')
    return value.flatMap((each, at) => scalarsOf(`${code}[${at}]`, type.element, each));
  const indices = (at) => (type.rows ? `[${Math.floor(at / type.rows)}][${at % type.rows}]` : `[${at}]`);
  return value.map((each, at) => [`float(${code}${indices(at)})`, Number(each)]);
}

/** In the page: draws a pixel for each scalar into a float target, and gives them. */
function readBack({ fragment, bytes, length }) {
  const gl = (window.reader ??= document.createElement('canvas').getContext('webgl2'));
  gl.getExtension('EXT_color_buffer_float');
  const vertex = `#version 300 es
    void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.0, 1.0); }`;
  const program = gl.createProgram();
  for (const [type, text] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.UNIFORM_BUFFER, Uint8Array.from(bytes), gl.STATIC_DRAW);
  const target = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, target);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA32F, length, 1);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, target);
  gl.viewport(0, 0, length, 1);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const pixels = new Float32Array(length * 4);
  gl.readPixels(0, 0, length, 1, gl.RGBA, gl.FLOAT, pixels);
  return [...pixels.filter((_, at) => at % 4 === 0)];
}

test('every scalar of 40 packed random blocks reads back exactly through a shader', async () => {
  const random = seeded(12);
  for (const block of randomBlocks(13, 40, { maxBytes: 1024 })) {
    const [layout, values] = [layoutBlock(block), randomValues(random, block)];
    const scalars = scalarsOf(block.instance, block, values);
    const fragment = `#version 300 es
      precision highp float;
      precision highp int;
      ${blockSource(layout)}
      out vec4 color;
      void main() { color = vec4(float[](${scalars.map(([code]) => code).join(', ')})[int(gl_FragCoord.x)]); }`;
    const bytes = [...packBlock(layout, values)];
    const read = await preview.page.evaluate(readBack, { fragment, bytes, length: scalars.length });
    expect(read, fragment).toEqual(scalars.map(([, number]) => number));
  }
});
