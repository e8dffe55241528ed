import * as api from '../../src/compiler/api.ts';
import { LIBRARY } from '../../src/compiler/library.ts';

/** The library as it ships. */
export const NODES = [...LIBRARY.values()].filter(({ id }) => id !== 'test.custom');

const asIs = { kind: 'text', default: '', read: (stored) => stored };

LIBRARY.set(
  'test.custom',
  api.defineNode({
    id: 'test.custom',
    title: 'Custom',
    summary: 'Whatever a test builds from its wires.',
    params: { build: asIs, count: asIs },
    inputs: ({ params }) =>
      Object.fromEntries(
        Array.from({ length: params.count }, (_, at) => [
          `in${at}`,
          api.only('anything', () => true, { group: `in${at}` }),
        ]),
      ),
    outputs: { result: api.values() },
    build: (inputs, { params }) => ({
      result: params.build(...Array.from({ length: params.count }, (_, at) => inputs[`in${at}`])),
    }),
  }),
);

/** A node whose `result` is the IR that `build` makes of the values on some wires. */
export const custom = (build, wires = []) => ({
  type: 'test.custom',
  params: { build, count: wires.length },
  inputs: Object.fromEntries(wires.map((wire, at) => [`in${at}`, wire])),
});

/** Every scalar inside a value, in the order of its data. */
export function scalarsOf(value) {
  const { type } = value;
  if (type.kind === 'scalar') return [value];
  if (type.kind === 'struct') return type.members.flatMap(({ name }) => scalarsOf(api.field(value, name)));
  return Array.from({ length: api.indexable(type).length }, (_, at) =>
    scalarsOf(api.index(value, at)),
  ).flat();
}

function firstScalar(value) {
  const { type } = value;
  if (type.kind === 'opaque') return firstScalar(api.call('textureSize', value, 0));
  if (type.kind === 'scalar') return api.float(value);
  return firstScalar(type.kind === 'struct' ? api.field(value, type.members[0].name) : api.index(value, 0));
}

/** A node whose float depends on all the wires, which keeps their code in the shader. */
export const needing = (wires) =>
  custom((...values) => values.map(firstScalar).reduce((a, b) => api.add(a, b), api.float(0)), wires);
