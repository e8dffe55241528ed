// Runs in the browser. It builds its graph untimed, and gives the function that turns it into a fragment shader.
import * as tsl from 'three/tsl';
import * as three from 'three/webgpu';
import { register } from './compile-timing.ts';
import { replay } from './math-graphs.ts';

/** Never started: building a material's GLSL needs no context. */
const renderer = new three.WebGPURenderer({ forceWebGL: true, canvas: { width: 1, height: 1, style: {} } });

function prepare(steps) {
  const operations = { add: tsl.add, subtract: tsl.sub, multiply: tsl.mul };
  const pixel = tsl.uv();
  const [x, y] = [pixel.x, pixel.y];
  const value = replay(steps, {
    x,
    y,
    constant: tsl.float,
    apply: (operation, a, b) => operations[operation](a, b),
  });
  const material = new three.NodeMaterial();
  material.vertexNode = tsl.vec4(tsl.positionGeometry, 1);
  material.fragmentNode = tsl.vec4(tsl.vec3(value), 1);
  const mesh = new three.Mesh(new three.PlaneGeometry(), material);
  const surroundings = { scene: new three.Scene(), camera: new three.PerspectiveCamera() };
  return () => Object.assign(new three.GLSLNodeBuilder(mesh, renderer), surroundings).build().fragmentShader;
}

register('three.js TSL', prepare);
