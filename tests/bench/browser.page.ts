// Runs in the browser, on a real WebGL2 context.
import { createProgramInfo, createUniformBlockInfo, setBlockUniforms } from 'twgl.js';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGETS } from '../../src/compiler/targets.ts';
import { layoutBlock, packBlock, readBlocks } from '../../src/index.ts';
import { Renderer } from '../../src/preview/gl/renderer.ts';

const SIZE = [640, 400];
const canvas = Object.assign(document.createElement('canvas'), { width: SIZE[0], height: SIZE[1] });
const gl = canvas.getContext('webgl2', { alpha: false, antialias: false });

/** The milliseconds of each case in each iteration. They take turns at going first. */
function timeInTurns(cases, count) {
  const times = cases.map(() => []);
  for (let iteration = -3; iteration < count; iteration++) {
    for (const at of iteration % 2 ? [0, 1] : [1, 0]) {
      const start = performance.now();
      cases[at]();
      if (iteration >= 0) times[at].push(performance.now() - start);
    }
  }
  return times;
}

const LIGHTS = `struct Light { vec3 position; float radius; vec3 color; float power; vec3 direction; int kind; };
  layout(std140) uniform Lighting { vec3 ambient; int count; Light lights[64]; };`;

window.timePacking = (repeats) => {
  const shader = (main) => `#version 300 es\nprecision highp float;\nprecision highp int;\n${main}`;
  const program = createProgramInfo(gl, [
    shader('void main() { gl_Position = vec4(0.0); }'),
    shader(`${LIGHTS} out vec4 color; void main() { color = vec4(lights[count].color + ambient, 1.0); }`),
  ]);
  const info = createUniformBlockInfo(gl, program, 'Lighting');
  const layout = layoutBlock(readBlocks(LIGHTS).blocks[0].block);
  const lights = Array.from({ length: 64 }, (_, at) => {
    const triple = (shift) => [at + shift, at / 7, -at / 3];
    return {
      position: triple(0.1),
      radius: at / 9,
      color: triple(0.2),
      power: at + 0.5,
      direction: triple(0.3),
      kind: at % 3,
    };
  });
  const values = { ambient: [0.1, 0.2, 0.3], count: 64, lights };
  let bytes;
  const repeated = (pack) => () => {
    for (let left = repeats; left > 0; left--) pack();
  };
  const times = timeInTurns(
    [repeated(() => (bytes = packBlock(layout, values))), repeated(() => setBlockUniforms(info, values))],
    41,
  );
  if (bytes.join() !== new Uint8Array(info.array).join())
    throw new Error('The two packers give different bytes.');
  return times;
};

/** Draws a graph's scene with its exported fragment shader, and with another in its place. */
window.timeDrawing = async (graph, text) => {
  const ours = compileAnalysis(analyze(graph), TARGETS.webgl2);
  const program = { ...ours.programs[0], fragment: { text, lines: [] } };
  const draws = ours.scene.draws.map((draw) => ({ ...draw, program }));
  const theirs = { ...ours, programs: [program], scene: { ...ours.scene, draws } };
  const frameState = {
    camera: ours.scene.camera,
    resolution: SIZE,
    pointer: [0, 0, 0],
    time: 1.25,
    frame: 75,
  };
  const renderer = new Renderer(gl);
  const pictures = [];
  const cases = [];
  for (const compilation of [ours, theirs]) {
    let prepared;
    while (!(prepared = renderer.prepare(compilation))) await new Promise(requestAnimationFrame);
    if (!prepared.good) throw new Error(prepared.diagnostics[0].message);
    const pixels = new Uint8Array(SIZE[0] * SIZE[1] * 4);
    pictures.push(pixels);
    cases.push(() => {
      renderer.render(prepared, compilation, frameState, false, null);
      // Reading waits for the frame.
      gl.readPixels(0, 0, ...SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    });
  }
  const times = timeInTurns(cases, 101);
  renderer.dispose();
  const unlike = pictures[0].filter((level, at) => Math.abs(level - pictures[1][at]) > 2).length;
  if (unlike > pictures[0].length / 1000)
    throw new Error('The shader that was written directly draws another picture.');
  return times;
};
