import {
  basicType,
  choice,
  components,
  construct,
  defineNode,
  FLOAT,
  isScalarOrVector,
  port,
  shapeOf,
  swizzle,
  vectorOf,
  VEC4,
  type GlslType,
  type Ports,
  type ScalarOrVector,
} from '../../src/compiler/api.ts';

const TYPES = [
  'vec4',
  'vec3',
  'vec2',
  'float',
  'ivec4',
  'ivec3',
  'ivec2',
  'int',
  'uvec4',
  'uvec3',
  'uvec2',
  'uint',
  'bvec4',
  'bvec3',
  'bvec2',
  'bool',
] as const;

export function typeNamed(name: string): ScalarOrVector {
  const type = basicType(name);
  return type && isScalarOrVector(type) ? type : VEC4;
}

/** The components that the result has and the value lacks. A scalar lacks none, as it fills the whole vector. */
function invented(to: ScalarOrVector, from: GlslType = vectorOf('float', 2)): string[] {
  return from.kind === 'vector' ? [...'xyzw'.slice(from.size, to.size)] : [];
}

export default defineNode({
  id: 'vector.convert',
  title: 'Convert',
  summary: 'Turns a scalar or vector into another type, dropping or adding components at the end.',
  help: 'The editor puts one on any wire that needs it. Floats become ints by dropping the fraction, and anything but 0 is true.',
  keywords: ['cast', 'constructor', 'to', 'truncate', 'extend', 'int', 'float', 'vec4'],
  params: { type: choice(TYPES) },
  caption: ({ params }) => `To ${params.type}`,
  inputs: ({ params, wired }): Ports => {
    const to = typeNamed(params.type);
    const fill = (letter: string): [string, Ports[string]] => [
      letter,
      port(vectorOf(to.scalar, 1), letter === 'w' ? 1 : 0),
    ];
    return { value: components(0), ...Object.fromEntries(invented(to, wired('value')).map(fill)) };
  },
  outputs: ({ params }) => ({ result: port(typeNamed(params.type)) }),
  build: ({ value = construct(FLOAT, 0), ...fills }, { params }) => {
    const to = typeNamed(params.type);
    const kept = swizzle(value, 'xyzw'.slice(0, Math.min(to.size, shapeOf(value).size)));
    return {
      result: construct(to, kept, ...invented(to, value.type).flatMap((letter) => fills[letter] ?? [])),
    };
  },
  examples: [
    { given: { value: [1, 2, 3] }, gives: { result: [1, 2, 3, 1] } },
    { params: { type: 'int' }, given: { value: [-2.7, 5] }, gives: { result: -2 } },
  ],
});
