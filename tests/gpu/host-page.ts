// Runs in the browser, as the app that uses a generated TypeScript host. Programs, blocks and uniforms go through the
// host alone. It leaves meshes and textures to the app, so those are the preview's.
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGETS } from '../../src/compiler/targets.ts';
import { pascalCase } from '../../src/export/formats/namer.ts';
import { Meshes } from '../../src/preview/gl/meshes.ts';
import { Textures } from '../../src/preview/gl/textures.ts';
import { sourceValue, uniformValue } from '../../src/scene/live.ts';
import { uniformLeaves } from '../../src/scene/uniform-leaves.ts';

const canvas = document.createElement('canvas');
const gl = canvas.getContext('webgl2', { alpha: false, antialias: false });

function setState({ cull, depthTest, depthWrite, blend }) {
  gl[cull === 'none' ? 'disable' : 'enable'](gl.CULL_FACE);
  gl.cullFace(cull === 'front' ? gl.FRONT : gl.BACK);
  gl[depthTest ? 'enable' : 'disable'](gl.DEPTH_TEST);
  gl.depthMask(depthWrite);
  gl[blend === 'none' ? 'disable' : 'enable'](gl.BLEND);
  gl.blendFunc(gl.SRC_ALPHA, blend === 'additive' ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA);
}

function feedBlocks(shaders, { buffers }, frameState) {
  for (const { name, members } of buffers.flatMap(({ blocks }) => blocks)) {
    for (const { name: member, type, source } of members)
      if (source) shaders[`set${pascalCase(name)}`]({ [member]: sourceValue(source, type, frameState) });
  }
}

function feedUniforms(setters, draw, frameState) {
  for (const uniform of draw.program.uniforms) {
    for (const { name, type, numbers } of uniformLeaves(
      uniform.name,
      uniform.type,
      uniformValue(uniform, frameState, draw),
    ))
      setters[name](type.kind === 'scalar' ? numbers[0] : numbers);
  }
}

/** With no `frameState`, nothing is set, and the picture is that of the host's starting values. */
window.drawWithHost = async (script, graph, size, frameState) => {
  const { createShaders } = await import(
    URL.createObjectURL(new Blob([script], { type: 'text/javascript' }))
  );
  const compilation = compileAnalysis(analyze(graph), TARGETS.webgl2);
  [canvas.width, canvas.height] = size;
  const [shaders, meshes, textures] = [createShaders(gl), new Meshes(gl), new Textures(gl)];
  const sampled = compilation.programs.flatMap((program) => program.textures);
  while (sampled.map((texture) => textures.handleOf(texture)).includes(null))
    await new Promise(requestAnimationFrame);
  if (frameState) feedBlocks(shaders, compilation, frameState);
  gl.viewport(0, 0, ...size);
  gl.depthMask(true);
  gl.clearColor(...compilation.scene.background, 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  for (const draw of compilation.scene.draws) {
    const { use, uniforms } = shaders.programs[draw.program.name];
    use();
    if (frameState) feedUniforms(uniforms, draw, frameState);
    for (const texture of draw.program.textures) textures.bind(texture, texture.binding);
    setState(draw);
    meshes.draw(draw);
  }
  const pixels = new Uint8Array(size[0] * size[1] * 4);
  gl.readPixels(0, 0, ...size, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  shaders.dispose();
  meshes.keepOnly([]);
  textures.keepOnly([]);
  const left = [
    ...Object.values(shaders.programs).filter(({ handle }) => gl.isProgram(handle)),
    ...Object.values(shaders.buffers ?? {}).filter((buffer) => gl.isBuffer(buffer)),
  ];
  return { pixels: pixels.toBase64(), glError: gl.getError(), left: left.length };
};
