// Runs in the browser. It builds its graph untimed, and gives the function that turns it into a fragment shader.
import { compile } from '../../src/index.ts';
import { register } from './compile-timing.ts';
import { documentOf } from './math-graphs.ts';

register('Blockwire', (steps) => {
  const document = documentOf(steps);
  return () => compile(document, { target: 'webgl2' }).programs[0].fragment;
});
