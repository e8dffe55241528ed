import { constructFrom, declaration, defineNode, field, port } from '../../src/compiler/api.ts';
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
];
