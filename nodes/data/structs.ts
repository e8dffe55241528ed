import {
  constantOf,
  constructFrom,
  declaration,
  defineNode,
  field,
  optional,
  port,
  replaced,
  type Expr,
  type Ports,
} from '../../src/compiler/api.ts';
import { memberPorts } from '../block/declared.ts';

const params = { struct: declaration('structs') };
const structPorts = memberPorts('structs');
const lamp = { position: [1, 2, 3], radius: 0.5 };
const example = { params: { struct: 'Lamp' }, when: 'Lamp is a struct of vec3 position and float radius' };

export default [
  defineNode({
    id: 'data.split-struct',
    title: 'Split Struct',
    summary: 'The members of a struct, one by one.',
    help: 'For an array of structs, put Index before it. Wires follow a member when it is renamed.',
    keywords: ['member', 'field', 'break', 'separate', '.'],
    params,
    caption: ({ params }) => `Split ${params.struct.name}`,
    inputs: ({ params }) => ({ value: port(params.struct.type) }),
    outputs: ({ params }) => structPorts(params.struct.type),
    build: ({ value }, { params }) =>
      Object.fromEntries(params.struct.type.members.map(({ name }) => [name, field(value, name)])),
    examples: [{ ...example, given: { value: lamp }, types: { value: 'Lamp' }, gives: lamp }],
  }),
  defineNode({
    id: 'data.make-struct',
    title: 'Make Struct',
    summary: 'Makes a struct from its members.',
    help: 'A member that is left alone is zero, or the identity if it is a matrix.',
    keywords: ['constructor', 'compose', 'record'],
    params,
    caption: ({ params }) => `Make ${params.struct.name}`,
    inputs: ({ params }) => structPorts(params.struct.type),
    outputs: ({ params }) => ({ result: port(params.struct.type) }),
    build: (inputs, { params: { struct } }) => ({
      result: constructFrom(
        struct.type,
        struct.type.members.flatMap(({ name }) => inputs[name] ?? []),
      ),
    }),
    examples: [{ ...example, given: { radius: 2 }, gives: { result: { position: [0, 0, 0], radius: 2 } } }],
  }),
  defineNode({
    id: 'data.set-members',
    title: 'Set Members',
    summary: 'A copy of a struct with some of its members replaced, as in lamp.radius = value.',
    help: 'A member that is left alone keeps its value.',
    keywords: ['assign', 'write', 'replace', 'update', 'field', 'struct'],
    params,
    caption: ({ params }) => `Set in ${params.struct.name}`,
    inputs: ({ params }): Ports => ({
      // No member can have this name, which is a keyword.
      struct: port(params.struct.type),
      ...Object.fromEntries(
        Object.entries(structPorts(params.struct.type)).map(([name, spec]) => [
          name,
          optional({ ...spec, fallback: 'unchanged' }),
        ]),
      ),
    }),
    outputs: ({ params }) => ({ result: port(params.struct.type) }),
    build: (inputs, { params: { struct } }) => ({
      result: struct.type.members.reduce<Expr>(
        (whole, { name }) => {
          const value = inputs[name];
          return value ? replaced(field(whole, name), value) : whole;
        },
        inputs.struct ?? constantOf(struct.type),
      ),
    }),
    examples: [
      {
        ...example,
        given: { struct: lamp, radius: 2 },
        types: { struct: 'Lamp' },
        gives: { result: { ...lamp, radius: 2 } },
      },
    ],
  }),
];
