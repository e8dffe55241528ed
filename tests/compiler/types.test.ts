import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { graph, node } from '../support/graphs.ts';

/** The type that a node gives for some inputs, or null if it refuses them. Text is the type of a wire. */
function resultType(type, inputs) {
  const wired = Object.entries(inputs).filter(([, input]) => typeof input === 'string');
  const nodes = Object.fromEntries(
    wired.map(([port]) => [port, node('block.uniform', undefined, { uniform: port })]),
  );
  nodes.subject = node(type, {
    ...inputs,
    ...Object.fromEntries(wired.map(([port]) => [port, `${port}.value`])),
  });
  const { nodes: infos, diagnostics } = analyze(
    graph(nodes, { uniforms: wired.map(([name, held]) => ({ name, type: held })) }),
  );
  const { failed, outputs } = infos.get('subject');
  expect(diagnostics.map(({ place }) => place.node)).toEqual(failed ? ['subject'] : []);
  return failed ? null : outputs[0].type.name;
}

describe.each(
  Object.entries({
    'math.add': [
      ['float', 'float', 'float'],
      ['float', 'vec3', 'vec3'],
      ['int', 'int', 'int'],
      ['int', 'ivec2', 'ivec2'],
      ['uint', 'uvec4', 'uvec4'],
      ['int', 'float', 'float'],
      ['int', 'vec3', 'vec3'],
      ['ivec2', 'float', 'vec2'],
      ['int', 'uint', 'float'],
      ['mat3', 'mat3', 'mat3'],
      ['mat2x3', 'float', 'mat2x3'],
      ['mat2', 'int', 'mat2'],
      ['vec2', 'vec3', null],
      ['ivec4', 'vec3', null],
      ['bool', 'float', null],
      ['mat3', 'mat4', null],
      ['mat3', 'vec3', null],
      ['float[2]', 'float', null],
      ['int', 2, 'int'],
      ['int', 0.5, 'float'],
      ['uint', -1, 'float'],
      ['float', [1, 2], 'vec2'],
      ['ivec2', [1, 2], 'ivec2'],
      ['vec3', [1, 2], null],
      [1, 2, 'float'],
      [1, true, null],
    ],
    'math.divide': [
      ['int', 'int', 'float'],
      ['uvec2', 'int', 'vec2'],
      ['mat2', 'float', 'mat2'],
      ['mat2', 'mat2', 'mat2'],
    ],
    'math.multiply': [
      ['mat4', 'vec4', 'vec4'],
      ['mat3', 'ivec3', 'vec3'],
      ['mat4', 'mat4', 'mat4'],
      ['mat4', 'vec3', null],
      ['mat4', 'mat3', null],
      ['mat2x3', 'mat2x3', null],
    ],
    'math.min': [
      ['int', 'ivec3', 'ivec3'],
      ['uint', 'vec2', 'vec2'],
      ['mat2', 'float', null],
    ],
    'logic.compare': [
      ['float', 'int', 'bool'],
      ['vec3', 'float', 'bvec3'],
      ['uvec2', 'uint', 'bvec2'],
      ['bool', 'bool', null],
      ['vec2', 'vec4', null],
    ],
    'logic.same': [
      ['vec3', 'float', 'bool'],
      ['mat2', 'mat2', 'bool'],
      ['float[2]', 'float[2]', 'bool'],
      ['float[2]', 'float[3]', null],
      ['mat2', 'vec4', null],
      ['bool', 'int', null],
    ],
    'logic.and': [
      ['bool', 'bvec3', 'bvec3'],
      ['bool', 'float', null],
      ['bvec2', 'bvec3', null],
    ],
    'bits.and': [
      ['int', 'ivec2', 'ivec2'],
      ['uint', 255, 'uint'],
      ['int', 'uint', null],
      ['float', 'int', null],
      ['uint', -1, null],
    ],
    'vector.dot': [
      ['vec3', 'float', 'float'],
      ['ivec2', 'vec2', 'float'],
      ['vec2', 'vec3', null],
    ],
    'vector.append': [
      ['vec3', 'float', 'vec4'],
      ['int', 'ivec2', 'ivec3'],
      ['int', 'uint', 'vec2'],
      ['vec3', 'vec2', null],
    ],
  }),
)('%s', (type, rows) => {
  test.each(rows)('of %j and %j gives %j, in both orders', (a, b, expected) => {
    expect([resultType(type, { a, b }), resultType(type, { a: b, b: a })]).toEqual([expected, expected]);
  });
});

test.each([
  ['mat2x3', 'vec2', 'vec3', null],
  ['mat2x3', 'vec3', null, 'vec2'],
  ['mat2x3', 'mat3x2', 'mat3', 'mat2'],
  ['mat4x2', 'mat3x4', 'mat3x2', null],
])('%s times %s is %s, and %s the other way round', (a, b, forwards, backwards) => {
  expect([resultType('math.multiply', { a, b }), resultType('math.multiply', { a: b, b: a })]).toEqual([
    forwards,
    backwards,
  ]);
});

test.each([
  ['float', true],
  ['int', true],
  ['vec2', false],
  ['vec3', true],
  ['ivec4', true],
  ['bool', false],
  ['mat2', false],
])('the colour output takes %s: %s', (type, taken) => {
  const nodes = {
    u: node('block.uniform', undefined, { uniform: 'u' }),
    out: node('output.fragment', { color: 'u.value' }),
  };
  expect(analyze(graph(nodes, { uniforms: [{ name: 'u', type }] })).nodes.get('out').failed).toBe(!taken);
});
