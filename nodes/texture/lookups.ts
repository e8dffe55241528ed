import {
  aType,
  call,
  construct,
  defineNode,
  flag,
  FLOAT,
  floats,
  INT,
  integer,
  integers,
  isLiteral,
  NodeProblem,
  only,
  port,
  SAMPLER_TYPES,
  samplerTraits,
  swizzle,
  VEC3,
  vectorOf,
  type Expr,
  type GlslType,
  type NodeContext,
  type Ports,
  type PortSpec,
} from '../../src/compiler/api.ts';
import { MESH_UV, uvInput } from '../attribute/fallbacks.ts';
import { EXAMPLE_TEXTURE as when } from './texture.ts';

/** The components of a sampler's coordinate, and how many of them run across one layer. */
function axesOf(sampler: GlslType | undefined): { coordinate: number; layer: number } {
  const { shape, shadow } = samplerTraits(sampler?.name ?? 'sampler2D');
  return { coordinate: (shape === '2D' ? 2 : 3) + Number(shadow), layer: shape.startsWith('2D') ? 2 : 3 };
}

const samplers = (names: readonly string[], text: string): PortSpec =>
  only(text, (type) => type.kind === 'opaque' && names.includes(type.name), { group: 'sampler' });

const sampler = samplers(SAMPLER_TYPES, 'a Texture');

function coordinate(type: GlslType | undefined, projective = false): PortSpec {
  const flat = axesOf(type).coordinate === 2;
  if (projective)
    return floats([0.5, 0.5, 0.5, 1], { sizes: flat ? [3, 4] : [4], help: 'Divided by its last component.' });
  if (type && samplerTraits(type.name).shadow)
    return port(vectorOf('float', axesOf(type).coordinate), 0.5, {
      help: 'Its last component is the depth to compare with.',
    });
  return flat
    ? uvInput
    : port(VEC3, [0.5, 0.5, 1], {
        help: 'A direction in a cube, a place in a 3D texture, or u, v and a layer.',
      });
}

const offset = integer(0, -8, 7, 'Moves the look-up by whole texels.');
const offsets = {
  offsetX: offset,
  offsetY: offset,
  offsetZ: integer(0, -8, 7, 'The same, for a 3D texture only.'),
};
const params = { projective: flag(false, 'Divides the coordinate by its last component first.'), ...offsets };

type Offsets = Readonly<Record<keyof typeof offsets, number>>;

function refuse(message: string): never {
  throw new NodeProblem(message, {
    code: 'invalid-param',
    port: 'sampler',
    hint: 'Change the setting, or use a 2D texture.',
  });
}

/** The offset as the argument that GLSL wants, or no argument if it is 0. */
function offsetArgument({ type }: Expr, { offsetX, offsetY, offsetZ }: Offsets): Expr[] {
  const texels = [offsetX, offsetY, offsetZ].slice(0, axesOf(type).layer);
  if (texels.every((texel) => texel === 0)) return [];
  if (samplerTraits(type.name).shape === 'Cube') refuse('A cube texture takes no offset.');
  return [construct(vectorOf('int', texels.length), ...texels)];
}

/** GLSL names a look-up after what it takes, and puts the offset after a level or gradients but before a bias. */
function lookUp(
  kind: '' | 'Lod' | 'Grad',
  texture: Expr,
  uv: Expr,
  settings: Offsets & { projective: boolean },
  extras: readonly Expr[],
): Expr {
  if (settings.projective && !['2D', '3D'].includes(samplerTraits(texture.type.name).shape))
    refuse(`There is no projective look-up in ${aType(texture.type)}.`);
  const moved = offsetArgument(texture, settings);
  const name =
    `texture${settings.projective ? 'Proj' : ''}${kind}${moved.length > 0 ? 'Offset' : ''}` as const;
  return call(name, texture, uv, ...(kind === '' ? [...moved, ...extras] : [...extras, ...moved]));
}

function outputs({ wired }: Pick<NodeContext, 'wired'>): Ports {
  const { scalar, shadow } = samplerTraits(wired('sampler')?.name ?? 'sampler2D');
  if (shadow)
    return {
      result: port(FLOAT, undefined, { help: '1 where the depth is not behind the stored one, else 0.' }),
    };
  return {
    result: port(vectorOf(scalar, 4), undefined, { label: 'rgba' }),
    rgb: port(vectorOf(scalar, 3)),
    alpha: port(vectorOf(scalar, 1)),
  };
}

function channels(result: Expr): Record<string, Expr> {
  return result.type === FLOAT
    ? { result }
    : { result, rgb: swizzle(result, 'rgb'), alpha: swizzle(result, 'a') };
}

const [RED, GREEN, BLUE, GREY] = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, 0, 1, 1],
  [0.5, 0.5, 0.5, 1],
];
const corner = [0.25, 0.25];

export default [
  defineNode({
    id: 'texture.sample',
    title: 'Sample Texture',
    summary: 'The filtered colour of a texture at a coordinate.',
    help: 'The vertex stage always reads the largest mipmap level. The other Sample nodes add texel offsets and projection.',
    keywords: ['texture()', 'texture2D', 'tex2D', 'image texture', 'lookup', 'cubemap'],
    inputs: ({ wired }) => ({ sampler, uv: coordinate(wired('sampler')) }),
    outputs,
    build: ({ sampler, uv = MESH_UV }) => channels(call('texture', sampler, uv)),
    examples: [{ when, given: { uv: [0.75, 0.25] }, gives: { result: GREEN, rgb: [0, 1, 0], alpha: 1 } }],
  }),
  defineNode({
    id: 'texture.sample-bias',
    title: 'Sample with Bias',
    summary: 'Samples a texture some mipmap levels blurrier or sharper than usual.',
    help: 'A positive bias blurs. With a bias of 0 it is the usual look-up, with the offset and projection of the settings.',
    keywords: ['textureOffset', 'textureProj', 'textureProjOffset', 'tex2Dbias', 'tex2Dproj', 'mip'],
    stage: 'fragment',
    inVertexStage: 'Use Sample at Level instead.',
    params,
    inputs: ({ wired, params }) => ({
      sampler,
      uv: coordinate(wired('sampler'), params.projective),
      bias: port(FLOAT, 0, { range: [-8, 8] }),
    }),
    outputs,
    build: ({ sampler, uv = MESH_UV, bias }, { params }) =>
      channels(lookUp('', sampler, uv, params, isLiteral(bias, 0) ? [] : [bias])),
    examples: [
      { when, params: { offsetY: 1 }, given: { uv: corner, bias: -1 }, gives: { result: BLUE } },
      { when, params: { projective: true }, given: { uv: [3, 1, 4] }, gives: { result: GREEN } },
      { when: `${when}, and uv moves one texel for each pixel`, given: { bias: 1 }, gives: { result: GREY } },
    ],
  }),
  defineNode({
    id: 'texture.sample-level',
    title: 'Sample at Level',
    summary: 'Samples a texture at a mipmap level that you choose.',
    help: 'Level 0 is the largest, and each one after it is half as wide. It needs a texture with the mipmap filter.',
    keywords: [
      'textureLod',
      'textureLodOffset',
      'textureProjLod',
      'textureProjLodOffset',
      'tex2Dlod',
      'mip',
      'blur',
    ],
    params,
    inputs: ({ wired, params }) => ({
      sampler,
      uv: coordinate(wired('sampler'), params.projective),
      level: port(FLOAT, 0, { range: [0, 12] }),
    }),
    outputs,
    build: ({ sampler, uv = MESH_UV, level }, { params }) =>
      channels(lookUp('Lod', sampler, uv, params, [level])),
    examples: [
      { when, given: { uv: corner, level: 1 }, gives: { result: GREY } },
      { when, params: { projective: true, offsetX: 1 }, given: { uv: [1, 1, 4] }, gives: { result: GREEN } },
    ],
  }),
  defineNode({
    id: 'texture.sample-gradient',
    title: 'Sample with Gradient',
    summary: 'Samples a texture, choosing the mipmap level from derivatives that you give.',
    help: 'Where a coordinate jumps, as after Fraction, the derivatives from before the jump hide the seam.',
    keywords: [
      'textureGrad',
      'textureGradOffset',
      'textureProjGrad',
      'textureProjGradOffset',
      'tex2Dgrad',
      'seam',
    ],
    params,
    inputs: ({ wired, params }) => {
      const change = port(vectorOf('float', axesOf(wired('sampler')).layer), 0, {
        help: 'How far the coordinate moves in one pixel.',
      });
      return { sampler, uv: coordinate(wired('sampler'), params.projective), dx: change, dy: change };
    },
    outputs,
    build: ({ sampler, uv = MESH_UV, dx, dy }, { params }) =>
      channels(lookUp('Grad', sampler, uv, params, [dx, dy])),
    examples: [
      { when, given: { uv: corner, dx: [0.25, 0], dy: [0, 0.25] }, gives: { result: RED } },
      { when, given: { uv: corner, dx: [1, 0], dy: [0, 1] }, gives: { result: GREY } },
    ],
  }),
  defineNode({
    id: 'texture.fetch',
    title: 'Fetch Texel',
    summary: 'One texel by its whole-number address, with no filtering or wrapping.',
    help: 'Outside the texture WebGL2 gives zeros, and OpenGL is undefined. A cube texture has no such addresses.',
    keywords: ['texelFetch', 'texelFetchOffset', 'load', 'pixel'],
    params: offsets,
    inputs: ({ wired }) => ({
      sampler: samplers(
        SAMPLER_TYPES.filter((name) => !/Cube|Shadow/.test(name)),
        'a 2D, 3D or array Texture',
      ),
      texel: port(vectorOf('int', axesOf(wired('sampler')).coordinate), 0),
      level: port(INT, 0, { range: [0, 12] }),
    }),
    outputs,
    build: ({ sampler, texel, level }, { params }) => {
      const moved = offsetArgument(sampler, params);
      return channels(
        call(moved.length > 0 ? 'texelFetchOffset' : 'texelFetch', sampler, texel, level, ...moved),
      );
    },
    examples: [
      { when, given: { texel: [0, 1] }, gives: { result: BLUE } },
      { when, params: { offsetX: -1 }, given: { texel: [1, 0] }, gives: { result: RED } },
    ],
  }),
  defineNode({
    id: 'texture.size',
    title: 'Texture Size',
    summary: 'How many texels a texture has along each side, at one mipmap level.',
    help: 'For an array texture the third number counts its layers.',
    keywords: ['textureSize', 'dimensions', 'texel size', 'resolution'],
    inputs: { sampler, level: port(INT, 0, { range: [0, 12] }) },
    outputs: { result: integers(undefined, { scalars: ['int'], sizes: [2, 3] }) },
    build: ({ sampler, level }) => ({ result: call('textureSize', sampler, level) }),
    examples: [
      { when, gives: { result: [2, 2] } },
      { when, given: { level: 1 }, gives: { result: [1, 1] } },
    ],
  }),
];
