import { chromium } from 'playwright';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchOptions } from '../../scripts/chromium.js';
import { graph, node } from '../support/graphs.ts';
import { hostOf } from '../support/host-graphs.ts';
import { blockNode, BLUE, GREEN, RED, YELLOW } from '../support/scenes.ts';

/** Two programs whose blocks share a buffer and a binding point, and a block that only the first has. */
const document = graph(
  {
    left: blockNode('Left'),
    right: blockNode('Right'),
    glow: blockNode('Glow'),
    sum: node('math.add', { a: 'left.tint', b: 'glow.added' }),
    first: node('output.fragment', { color: 'sum.result' }),
    second: node('output.fragment', { color: 'right.shade' }),
  },
  {
    blocks: [
      {
        name: 'Left',
        buffer: 'Shared',
        binding: 1,
        members: [{ name: 'tint', type: 'vec3', value: [1, 0, 0] }],
      },
      {
        name: 'Right',
        buffer: 'Shared',
        binding: 1,
        members: [{ name: 'shade', type: 'vec3', value: [0, 0, 1] }],
      },
      { name: 'Glow', buffer: 'Shared', binding: 2, members: [{ name: 'added', type: 'vec3' }] },
    ],
  },
);

let browser, page;
beforeAll(async () => {
  browser = await chromium.launch(launchOptions());
  page = await browser.newPage();
  const script = ts.transpile(hostOf('ts', document).text, { target: 'es2020', module: 'commonjs' });
  await page.addScriptTag({
    content: `var exports = {};
${script}`,
  });
  await page.evaluate(() => {
    const { createShaders } = window.exports;
    const gl = new OffscreenCanvas(4, 1).getContext('webgl2', { alpha: false, antialias: false });
    const calls = [];
    for (const name of ['bufferData', 'bufferSubData', 'bindBufferRange']) {
      const method = gl[name].bind(gl);
      gl[name] = (...args) => (
        calls.push(name === 'bindBufferRange' ? `bind ${args[1]}` : name),
        method(...args)
      );
    }
    /** Runs an app whose every `draw` fills the next pixel. Nothing is read until all are drawn. */
    window.run = (app) => {
      let drawn = 0;
      const draw = () => {
        gl.viewport(drawn++, 0, 1, 1);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
      };
      const callsOf = (action) => ((calls.length = 0), action(), [...calls]);
      const result = app({ create: () => createShaders(gl), draw, callsOf });
      const bytes = new Uint8Array(16);
      gl.readPixels(0, 0, 4, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
      const pixels = Array.from({ length: drawn }, (_, at) => [...bytes.subarray(4 * at, 4 * at + 3)]);
      return { pixels, result, glError: gl.getError() };
    };
  });
});
afterAll(() => browser?.close());

async function run(app) {
  const { glError, ...seen } = await page.evaluate(`window.run(${app})`);
  expect(glError).toBe(0);
  return seen;
}

test('a change between draws replaces the storage and binds the ranges again, and keeps the other blocks', async () => {
  const { pixels, result } = await run(({ create, draw, callsOf }) => {
    const { programs, setGlow, setLeft } = create();
    programs.first.use();
    draw();
    const calls = callsOf(() => setGlow({ added: [0, 1, 0] }));
    draw();
    setLeft({ tint: [0, 0, 0] });
    draw();
    programs.second.use();
    draw();
    return calls;
  });
  expect(pixels).toEqual([RED, YELLOW, GREEN, BLUE]);
  expect(result).toEqual(['bufferData', 'bind 1', 'bind 2']);
});

test('values that are the same send nothing', async () => {
  const { result } = await run(({ create, callsOf }) => {
    const { setLeft } = create();
    return callsOf(() => setLeft({ tint: [1, 0, 0] }));
  });
  expect(result).toEqual([]);
});

test('a change takes no binding point from another block, or from other shaders on the context', async () => {
  const { pixels } = await run(({ create, draw }) => {
    const [ours, theirs] = [create(), create()];
    ours.programs.second.use();
    ours.setLeft({ tint: [0, 1, 0] });
    draw();
    theirs.programs.first.use();
    ours.setGlow({ added: [1, 1, 1] });
    draw();
  });
  expect(pixels).toEqual([BLUE, RED]);
});
