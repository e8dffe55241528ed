import {
  cast,
  choice,
  defineNode,
  FLOAT,
  floats,
  INT,
  named,
  numbers,
  port,
  shapeOf,
  VEC3,
} from '../../src/compiler/api.ts';
import { fallingBackTo, MESH_UV } from '../attribute/fallbacks.ts';
import { scaled } from '../math/formulas.ts';
import { cellularNoise, fractal, gradientNoise, MOST_OCTAVES, valueNoise } from './fields.ts';
import { floatBits, hash, unitFloat, unitVector } from './hash.ts';

const FRACTALS = { gradient: fractal('gradientFbm', gradientNoise), value: fractal('valueFbm', valueNoise) };

const lattice = {
  position: fallingBackTo(
    'UV',
    floats([0, 0], { sizes: [2, 3], help: 'A vec2 gives 2D noise, and a vec3 3D.' }),
  ),
  scale: port(FLOAT, 8, { range: [0, 64], help: 'Cells for each unit of position.' }),
};
const outputs = { result: port(FLOAT) };
const colour = port(VEC3, undefined, { label: 'colour' });

const flat = { position: [1.25, -2.5], scale: 1 };
const solid = { position: [0.25, 0.625, -0.875], scale: 2 };

export default [
  defineNode({
    id: 'noise.white',
    title: 'White Noise',
    summary: 'A random number from 0 to 1 that is always the same for the same seed.',
    help: 'The least change of the seed gives an unrelated result. Whole numbers, such as a cell or gl_VertexID, give the same on every driver.',
    keywords: ['random', 'hash', 'rand', 'grain', 'static'],
    inputs: { seed: fallingBackTo('UV', numbers(0)) },
    outputs: { ...outputs, color: colour },
    build: ({ seed = MESH_UV }) => {
      const bits = named(
        'bits',
        hash(shapeOf(seed).scalar === 'float' ? floatBits(seed) : cast('int', seed)),
      );
      // Hashed again, or the colour would hold the result's own bits.
      return { result: unitFloat(bits), color: unitVector(hash(cast('int', bits))) };
    },
    examples: [
      {
        given: { seed: 7 },
        types: { seed: 'int' },
        gives: { result: 0.13706, color: [0.69092, 0.85498, 0.78467] },
      },
      { given: { seed: [1, 2] }, gives: { result: 0.21323, color: [0.25635, 0.69482, 0.28857] } },
    ],
  }),
  defineNode({
    id: 'noise.value',
    title: 'Value Noise',
    summary: 'Smooth noise from 0 to 1 that blends a random value at each corner of a grid.',
    help: 'It is the cheapest smooth noise, and its grid shows. For motion, use 3D noise with time as z.',
    keywords: ['simple noise', 'random', 'lattice'],
    inputs: lattice,
    outputs,
    build: ({ position = MESH_UV, scale }) => ({ result: valueNoise(scaled(position, scale)) }),
    examples: [
      { given: flat, gives: { result: 0.85296 } },
      { given: solid, gives: { result: 0.4228 } },
    ],
  }),
  defineNode({
    id: 'noise.gradient',
    title: 'Gradient Noise',
    summary: 'Smooth noise from 0 to 1 that blends a random slope at each corner of a grid.',
    help: 'It is 0.5 at every corner and seldom nears 0 or 1; Remap adds contrast. For motion, use 3D noise with time as z.',
    keywords: ['perlin', 'noise texture', 'random'],
    inputs: lattice,
    outputs,
    build: ({ position = MESH_UV, scale }) => ({ result: gradientNoise(scaled(position, scale)) }),
    examples: [
      { given: { position: [3, -2], scale: 1 }, gives: { result: 0.5 } },
      { given: flat, gives: { result: 0.56802 } },
      { given: solid, gives: { result: 0.45532 } },
    ],
  }),
  defineNode({
    id: 'noise.cellular',
    title: 'Cellular Noise',
    summary: 'The distance to the nearest of some scattered points, one in each cell of a grid.',
    help: 'Distances are in cells. Only neighbouring cells are searched, so with a jitter near 1 a nearer point is missed now and then.',
    keywords: ['voronoi', 'worley', 'cells', 'cracks', 'caustics'],
    inputs: {
      ...lattice,
      jitter: port(FLOAT, 1, { range: [0, 1], help: 'At 0 each point is in the middle of its cell.' }),
    },
    outputs: {
      ...outputs,
      border: port(FLOAT, undefined, {
        help: 'How much further the second nearest point is: 0 where two regions meet.',
      }),
      color: { ...colour, help: 'A random colour for each region.' },
    },
    build: ({ position = MESH_UV, scale, jitter }) => cellularNoise(scaled(position, scale), jitter),
    examples: [
      { given: { position: [0.75, 0.5], scale: 1, jitter: 0 }, gives: { result: 0.25, border: 0.5 } },
      { given: flat, gives: { result: 0.4882, border: 0.12894, color: [0.47607, 0.93994, 0.26025] } },
      { given: solid, gives: { result: 0.46067, border: 0.29932, color: [0.34521, 0.68213, 0.2124] } },
    ],
  }),
  defineNode({
    id: 'noise.fbm',
    title: 'Fractal Noise',
    summary: 'Layers of ever finer and fainter noise, averaged to stay within 0 to 1.',
    help: `Each octave costs one more noise, and there are 1 to ${MOST_OCTAVES}. For swirls, add one Fractal Noise to the position of another.`,
    keywords: ['fbm', 'fractional brownian motion', 'clouds', 'turbulence', 'octaves', 'terrain'],
    params: { basis: choice(['gradient', 'value']) },
    inputs: {
      ...lattice,
      scale: { ...lattice.scale, default: 4 },
      octaves: port(INT, 5, { range: [1, MOST_OCTAVES] }),
      roughness: port(FLOAT, 0.5, {
        range: [0, 1],
        help: 'How strong each octave is beside the one before.',
      }),
      lacunarity: port(FLOAT, 2, {
        range: [1, 4],
        help: 'How much finer each octave is than the one before.',
      }),
    },
    outputs,
    build: ({ position = MESH_UV, scale, octaves, roughness, lacunarity }, { params }) => ({
      result: FRACTALS[params.basis](scaled(position, scale), octaves, roughness, lacunarity),
    }),
    examples: [
      { given: flat, gives: { result: 0.5541 } },
      {
        params: { basis: 'value' },
        given: { ...solid, octaves: 3, roughness: 0.75, lacunarity: 3 },
        gives: { result: 0.53917 },
      },
    ],
  }),
];
