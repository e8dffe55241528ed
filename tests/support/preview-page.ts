// Runs in the browser. It drives the real preview on a real context, and only watches the calls that reach GL.
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGETS } from '../../src/compiler/targets.ts';
import { layoutBlock } from '../../src/layout/tree.ts';
import { createPreview } from '../../src/preview/preview.ts';

let counts = {};
const alive = new Set();

const { prototype } = WebGL2RenderingContext;
for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
  if (typeof method !== 'function' || name === 'constructor') continue;
  prototype[name] = function (...args) {
    const result = method.apply(this, args);
    counts[name] = (counts[name] ?? 0) + 1;
    if (name.startsWith('create')) alive.add(result);
    if (name.startsWith('delete')) alive.delete(args[0]);
    return result;
  };
}

const nextFrame = () => new Promise(requestAnimationFrame);

function toBase64(bytes) {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

const rig = {
  createPreview,
  layoutBlock,
  nextFrame,
  compile: (graph) => compileAnalysis(analyze(graph), TARGETS.webgl2),

  /** A new preview on a new canvas. */
  restart() {
    rig.preview?.dispose();
    rig.gl?.getExtension('WEBGL_lose_context')?.loseContext();
    rig.canvas = document.createElement('canvas');
    rig.attach();
  },

  /** A new preview on the same canvas, as React makes one when it mounts a component again. */
  attach() {
    rig.preview?.dispose();
    alive.clear();
    Object.assign(rig, { frames: [], diagnostics: [], losses: [] });
    rig.preview = createPreview(rig.canvas, {
      onFrame: (report) => rig.frames.push(report),
      onDiagnostics: (diagnostics) => (rig.diagnostics = diagnostics),
      onContextChange: (lost) => rig.losses.push(lost),
    });
    rig.gl = rig.canvas.getContext('webgl2');
    rig.preview.setView({ size: [64, 64], playing: false });
    counts = {};
  },

  /** Shows a graph as a document of its own. */
  open(graph, { time = 0, ...view } = {}) {
    rig.preview.reset();
    rig.preview.setTime(time);
    const camera = rig.compile(graph).scene.camera;
    return rig.edit(graph, { camera, size: [64, 64], showDepth: false, pointer: [0, 0, 0], ...view });
  },

  /** Shows a graph as the next state of the same document. */
  edit(graph, view = {}) {
    rig.newest = rig.compile(graph);
    rig.preview.show(rig.newest);
    return rig.look(view);
  },

  /** What there is to see once the preview has settled, and the GL calls since the last look. */
  async look(view = {}) {
    rig.preview.setView(view);
    await rig.preview.settled();
    const { gl, canvas, frames } = rig;
    const made = counts;
    counts = {};
    const pixels = new Uint8Array(canvas.width * canvas.height * 4);
    gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    const { compilation, blocks = [], bytes = [], ranges = [], ...report } = frames.at(-1) ?? {};
    return {
      ...report,
      width: canvas.width,
      height: canvas.height,
      pixels: toBase64(pixels),
      glError: gl.getError(),
      counts: made,
      alive: alive.size,
      frames: frames.length,
      drewNewest: compilation === rig.newest,
      blocks: blocks.map(({ name }) => name),
      bytes: Object.fromEntries([...bytes].map(([name, each]) => [name, toBase64(each)])),
      ranges: Object.fromEntries(ranges),
      diagnostics: rig.diagnostics,
      compilerDiagnostics: rig.newest?.diagnostics,
    };
  },
};

window.rig = rig;
rig.restart();
