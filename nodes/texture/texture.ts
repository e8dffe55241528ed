import { declaration, defineNode, globalExpr, port } from '../../src/compiler/api.ts';

export const EXAMPLE_TEXTURE = 'the texture is 2 by 2: red and green below, blue and white above';

export default defineNode({
  id: 'texture.texture',
  title: 'Texture',
  summary: 'A sampler for a built-in pattern or an image of your own. Wire it to Sample Texture.',
  help: 'An image is kept inside the graph file. A cube, 3D or array texture repeats it on every face or layer. A shadow sampler takes its red as depth, and an integer sampler its bytes.',
  keywords: ['image', 'sampler2D', 'picture'],
  params: { texture: declaration('textures') },
  caption: ({ params }) => params.texture.name,
  outputs: ({ params }) => ({ sampler: port(params.texture.type) }),
  build: (_, { params: { texture } }) => ({
    sampler: globalExpr({ kind: 'declared', ref: { kind: 'textures', name: texture.name } }, texture.type),
  }),
  examples: [
    {
      params: { texture: 'image' },
      when: `${EXAMPLE_TEXTURE}, sampled at (0.25, 0.75)`,
      gives: { sampler: [0, 0, 1, 1] },
    },
  ],
});
