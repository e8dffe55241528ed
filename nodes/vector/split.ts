import { components, componentsOf, defineNode } from '../../src/compiler/api.ts';

const LETTERS = ['x', 'y', 'z', 'w'];

export default defineNode({
  id: 'vector.split',
  title: 'Split',
  summary: 'The components of a vector, one by one.',
  help: 'For a colour, x, y, z and w are red, green, blue and alpha.',
  keywords: ['separate', 'xyz', 'rgb', 'channels', 'decompose', 'break'],
  inputs: { vector: components([0, 0, 0, 0], { sizes: [2, 3, 4] }) },
  outputs: ({ wired }) => {
    const type = wired('vector');
    return Object.fromEntries(
      LETTERS.slice(0, type?.kind === 'vector' ? type.size : 4).map((letter) => [
        letter,
        components(0, { sizes: [1] }),
      ]),
    );
  },
  build: ({ vector }) =>
    Object.fromEntries(componentsOf(vector).map((component, at) => [LETTERS[at], component])),
  examples: [{ given: { vector: [1, 2, 3, 4] }, gives: { x: 1, y: 2, z: 3, w: 4 } }],
});
