import {
  cached,
  declaration,
  defineNode,
  globalExpr,
  port,
  type Member,
  type PortOptions,
  type Ports,
} from '../../src/compiler/api.ts';

/** A port for each member. All the nodes of one declaration share them. */
export function memberPorts(
  kind: 'blocks' | 'interfaces' | 'structs',
  options: PortOptions = {},
): (owner: { name: string; members: readonly Member[] }) => Ports {
  return cached((owner) =>
    Object.fromEntries(
      owner.members.map(({ name, type }) => [
        name,
        port(type, 0, { ...options, member: { kind, name: owner.name, member: name } }),
      ]),
    ),
  );
}

const blockPorts = memberPorts('blocks');
const [entering, leaving] = [memberPorts('interfaces', { stage: 'vertex' }), memberPorts('interfaces')];

export default [
  defineNode({
    id: 'block.uniform-block',
    title: 'Uniform Block',
    summary: 'The members of a uniform block, which every program reads from the same buffer.',
    help: 'The block is declared once in the document, and any number of nodes can show it.',
    keywords: ['ubo', 'std140', 'buffer', 'constant buffer', 'cbuffer'],
    params: { block: declaration('blocks') },
    caption: ({ params }) => params.block.name,
    outputs: ({ params }) => blockPorts(params.block),
    build: (_, { params: { block } }) =>
      Object.fromEntries(
        block.members.map(({ name, type }) => [
          name,
          globalExpr({ kind: 'declared', ref: { kind: 'blocks', name: block.name, member: name } }, type),
        ]),
      ),
    examples: [
      {
        params: { block: 'Material' },
        when: 'Material has vec3 tint and float gain, and its buffer holds the floats 1, 0.5, 0, 2',
        gives: { tint: [1, 0.5, 0], gain: 2 },
      },
    ],
  }),
  defineNode({
    id: 'block.interface-block',
    title: 'Interface Block',
    topOnly: true,
    summary:
      'The border between the stages: vertex values enter on the left and leave, interpolated, on the right.',
    help: 'Integers cross flat, and bools cross as ints. WebGL2 has no interface blocks, so there the members become plain varyings.',
    keywords: ['varying', 'VS_OUT', 'interpolate', 'flat', 'centroid', 'in', 'out'],
    stage: 'fragment',
    inVertexStage: 'Take the value from before it enters the block.',
    params: { block: declaration('interfaces') },
    caption: ({ params }) => params.block.name,
    inputs: ({ params }) => entering(params.block),
    outputs: ({ params }) => leaving(params.block),
    build: (inputs, { params: { block } }) => {
      const crossing = { block: block.name, values: block.members.flatMap(({ name }) => inputs[name] ?? []) };
      return Object.fromEntries(
        block.members.map(({ name, type }, member) => [
          name,
          globalExpr({ kind: 'varying', crossing, member }, type),
        ]),
      );
    },
    examples: [
      {
        params: { block: 'VS_OUT' },
        when: 'VS_OUT has float shade and bool lit, and shade grows from 0 to 1 across 4 pixels, at the first of them',
        given: { lit: true },
        gives: { shade: 0.125, lit: true },
      },
    ],
  }),
  defineNode({
    id: 'block.uniform',
    title: 'Uniform',
    summary: 'A plain uniform: one value that the host sets for each program, and may change for each draw.',
    help: 'It has a typed-in value or a live source. Vulkan has no plain uniforms, so there they are gathered into one block.',
    keywords: ['parameter', 'property', 'input', 'glUniform'],
    params: { uniform: declaration('uniforms') },
    caption: ({ params }) => params.uniform.name,
    outputs: ({ params }) => ({ value: port(params.uniform.type) }),
    build: (_, { params: { uniform } }) => ({
      value: globalExpr({ kind: 'declared', ref: { kind: 'uniforms', name: uniform.name } }, uniform.type),
    }),
    examples: [
      {
        params: { uniform: 'speed' },
        when: 'the host has set the float speed to 2.5',
        gives: { value: 2.5 },
      },
    ],
  }),
];
