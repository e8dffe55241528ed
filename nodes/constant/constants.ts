import {
  BOOL,
  color,
  defineNode,
  FLOAT,
  INT,
  MAT4,
  port,
  UINT,
  VEC2,
  VEC3,
  VEC4,
  type NodeDefinition,
  type PortSpec,
  type Value,
} from '../../src/compiler/api.ts';
import { IDENTITY } from '../matrix/parts.ts';

function constant(
  id: string,
  title: string,
  what: string,
  spec: PortSpec,
  example: Value,
  keywords: readonly string[] = [],
): NodeDefinition {
  return defineNode({
    id: `constant.${id}`,
    title,
    summary: `${what}, written into the shader.`,
    help: 'With a label it becomes a named variable. For a value that the host sets, use a Uniform.',
    keywords: ['constant', 'value', 'literal', ...keywords],
    inputs: { value: spec },
    outputs: { value: spec },
    build: ({ value }) => ({ value }),
    examples: [{ given: { value: example }, gives: { value: example } }],
  });
}

export default [
  constant('float', 'Float', 'A number', port(FLOAT, 1), 0.25, ['number', 'scalar']),
  constant('int', 'Int', 'A whole number', port(INT, 1), -3, ['integer']),
  constant('uint', 'Uint', 'A whole number from 0', port(UINT, 1), 7, ['unsigned']),
  constant('bool', 'Bool', 'True or false', port(BOOL, true), false, ['boolean', 'checkbox', 'toggle']),
  constant('vec2', 'Vec2', 'Two numbers', port(VEC2, [0, 0]), [1, 2], ['vector']),
  constant('vec3', 'Vec3', 'Three numbers', port(VEC3, [0, 0, 0]), [1, 2, 3], ['vector']),
  constant('vec4', 'Vec4', 'Four numbers', port(VEC4, [0, 0, 0, 1]), [1, 2, 3, 4], ['vector']),
  constant('color', 'Colour', 'Red, green and blue', color([1, 0.5, 0.2]), [1, 0, 0], ['color', 'rgb']),
  constant('mat4', 'Mat4', 'A 4 by 4 matrix', port(MAT4, IDENTITY), IDENTITY.with(12, 5), [
    'matrix',
    'identity',
  ]),
];
