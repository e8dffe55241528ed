import { importShader } from '../../src/index.ts';
import { longShader } from '../support/random-shaders.ts';
import { median, sideBySide } from './measure.ts';

export default async function* () {
  const text = longShader(500);
  const run = () => {
    if (!importShader({ fragment: { text } }).document) throw new Error('The shader did not import.');
  };
  // A user imports once, on code that has not warmed up.
  const { first } = await sideBySide({ first: () => run }, { iterations: 1, warmUp: 0 });
  yield { name: 'Importing 500 lines of GLSL: the first time', unit: 'ms', ours: median(first), most: 1000 };
  const { again } = await sideBySide({ again: () => run }, { iterations: 9, warmUp: 0 });
  yield { name: 'Importing 500 lines of GLSL: again', unit: 'ms', ours: median(again), most: 1000 };
}
