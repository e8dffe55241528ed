import {
  aType,
  cast,
  choice,
  components,
  construct,
  defineNode,
  NodeProblem,
  port,
  shapeOf,
  swizzle,
  text,
  vectorOf,
  withComponents,
  type Ports,
} from '../../src/compiler/api.ts';
import { typeNamed } from './convert.ts';

const TYPES = [
  'vec2',
  'vec3',
  'vec4',
  'ivec2',
  'ivec3',
  'ivec4',
  'uvec2',
  'uvec3',
  'uvec4',
  'bvec2',
  'bvec3',
  'bvec4',
] as const;

const lettersOf = (type: string): string[] => [...'xyzw'.slice(0, typeNamed(type).size)];

export default [
  defineNode({
    id: 'vector.combine',
    title: 'Combine',
    summary: 'Makes a vector from its components.',
    help: 'To join a vector and a number, such as a colour and its alpha, use Append.',
    keywords: ['vec2', 'vec3', 'vec4', 'compose', 'make', 'merge', 'constructor', 'xyz', 'rgb'],
    params: { type: choice(TYPES, { default: 'vec3' }) },
    inputs: ({ params }): Ports => {
      const scalar = vectorOf(typeNamed(params.type).scalar, 1);
      return Object.fromEntries(
        lettersOf(params.type).map((letter) => [letter, port(scalar, letter === 'w' ? 1 : 0)]),
      );
    },
    outputs: ({ params }) => ({ result: port(typeNamed(params.type)) }),
    build: (inputs, { params }) => ({
      result: construct(
        typeNamed(params.type),
        ...lettersOf(params.type).flatMap((letter) => inputs[letter] ?? []),
      ),
    }),
    examples: [
      { given: { x: 1, y: 2, z: 3 }, gives: { result: [1, 2, 3] } },
      { params: { type: 'ivec4' }, given: { y: -5 }, gives: { result: [0, -5, 0, 1] } },
    ],
  }),
  defineNode({
    id: 'vector.append',
    title: 'Append',
    summary: 'Joins the components of a and b into one longer vector.',
    help: 'Together they may have up to four components. If their scalar types differ, the result has floats.',
    keywords: ['concatenate', 'join', 'constructor', 'alpha', 'vec4'],
    inputs: {
      a: components([0, 0, 0], { sizes: [1, 2, 3] }),
      b: components(1, { sizes: [1, 2, 3], group: 'b' }),
    },
    outputs: { result: components(undefined, { sizes: [2, 3, 4] }) },
    build: ({ a, b }) => {
      const [first, second] = [shapeOf(a), shapeOf(b)];
      const size = first.size + second.size;
      if (size > 4) {
        const message = `a is ${aType(first)} and b is ${aType(second)}, but no vector has ${size} components.`;
        throw new NodeProblem(message, { port: 'b', hint: 'Shorten one with Swizzle.' });
      }
      return {
        result: construct(vectorOf(first.scalar === second.scalar ? first.scalar : 'float', size), a, b),
      };
    },
    examples: [{ given: { a: [1, 2, 3], b: 0.5 }, gives: { result: [1, 2, 3, 0.5] } }],
  }),
  defineNode({
    id: 'vector.swizzle',
    title: 'Swizzle',
    summary: 'Picks, repeats and reorders components by their letters.',
    help: 'Write one to four letters from one of the sets xyzw, rgba and stpq.',
    keywords: ['xy', 'xyz', 'rgb', 'component mask', 'shuffle', 'channels'],
    params: { components: text('xy', 'Such as xy, bgr or xxxw.') },
    caption: ({ params }) => `Swizzle .${params.components.slice(0, 4)}`,
    inputs: { vector: components([0, 0, 0, 1]) },
    outputs: { result: components() },
    build: ({ vector }, { params }) => ({ result: swizzle(vector, params.components) }),
    examples: [
      { given: { vector: [1, 2, 3] }, gives: { result: [1, 2] } },
      { params: { components: 'bgrr' }, given: { vector: [1, 2, 3] }, gives: { result: [3, 2, 1, 1] } },
    ],
  }),
  defineNode({
    id: 'vector.set-components',
    title: 'Set Components',
    summary: 'A copy of a vector with some of its components replaced, as in v.xz = value.',
    help: 'Write one to four different letters from one of the sets xyzw, rgba and stpq.',
    keywords: ['assign', 'write', 'replace', 'swizzle', 'insert', 'alpha'],
    params: { components: text('x', 'Such as x, xz or rgb.') },
    caption: ({ params }) => `Set .${params.components.slice(0, 4)}`,
    inputs: ({ params, wired }) => {
      const type = wired('vector');
      const size = Math.min(Math.max(params.components.length, 1), 4);
      return {
        vector: components([0, 0, 0, 1], { sizes: [2, 3, 4] }),
        value: port(vectorOf(type?.kind === 'vector' ? type.scalar : 'float', size), 0),
      };
    },
    outputs: { result: components(undefined, { sizes: [2, 3, 4] }) },
    build: ({ vector, value }, { params }) => ({
      result: withComponents(vector, params.components, cast(shapeOf(vector).scalar, value)),
    }),
    examples: [
      { given: { vector: [1, 2, 3], value: 7 }, gives: { result: [7, 2, 3] } },
      {
        params: { components: 'br' },
        given: { vector: [1, 2, 3], value: [8, 9] },
        gives: { result: [9, 2, 8] },
      },
    ],
  }),
];
