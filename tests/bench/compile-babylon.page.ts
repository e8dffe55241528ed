// Runs in the browser. It builds its graph untimed, and gives the function that turns it into a fragment shader.
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import * as babylon from '@babylonjs/core/Materials/Node/index.js';
import { Scene } from '@babylonjs/core/scene.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { register } from './compile-timing.ts';
import { replay } from './math-graphs.ts';

Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;

const scene = new Scene(new NullEngine());

function prepare(steps) {
  for (const earlier of [...scene.materials]) scene.removeMaterial(earlier);
  const blocks = { add: babylon.AddBlock, subtract: babylon.SubtractBlock, multiply: babylon.MultiplyBlock };
  const input = (value) => Object.assign(new babylon.InputBlock('input'), { value, isConstant: true }).output;
  const pixel = new babylon.FragCoordBlock('pixel');
  const value = replay(steps, {
    x: pixel.x,
    y: pixel.y,
    constant: input,
    apply(operation, a, b, at) {
      const block = new blocks[operation](`n${at}`);
      a.connectTo(block.left, true);
      b.connectTo(block.right, true);
      return block.output;
    },
  });
  const [vertex, fragment] = [
    new babylon.VertexOutputBlock('vertex'),
    new babylon.FragmentOutputBlock('out'),
  ];
  const position = new babylon.InputBlock('position').setAsAttribute('position');
  const widened = new babylon.VectorMergerBlock('widened');
  position.output.connectTo(widened.xyzIn);
  widened.xyzw.connectTo(vertex.vector);
  value.connectTo(fragment.rgb, true);
  const material = new babylon.NodeMaterial('material', scene).addOutputNode(vertex).addOutputNode(fragment);
  return async () => {
    const built = new Promise((resolve, reject) => {
      material.onBuildObservable.addOnce(resolve);
      material.onBuildErrorObservable.addOnce(reject);
    });
    material.build(false, true, false);
    await built;
    return material.compiledShaders;
  };
}

register('Babylon.js', prepare);
