import { node } from './graphs.ts';

/** The nodes, standing in the inner graph `key`. */
export const inside = (key, nodes) =>
  Object.fromEntries(Object.entries(nodes).map(([id, entry]) => [id, { ...entry, in: key }]));

/** Whether a node means something only together with others, in or around an inner graph. */
export const isStructural = ({ id, inner, calls }) =>
  Boolean(inner || calls) || id === 'flow.inputs' || id === 'flow.outputs';

/** An inner graph that gives `output` the result of one node. `step` makes that node from the wires of the inputs. */
export const oneStep = (key, output, step) => {
  const prefix = key.replace('.', '_');
  return inside(key, {
    [`${prefix}_in`]: node('flow.inputs'),
    [`${prefix}_step`]: step((name) => `${prefix}_in.${name}`),
    [`${prefix}_out`]: node('flow.outputs', { [output]: `${prefix}_step.result` }),
  });
};

/** A loop, a branch and a function that each take and give a value of one type, and the wires of their results. */
export function flowOf(id, type, source) {
  const ports = [{ name: 'x', type }];
  const step = (key) => oneStep(key, 'x', (wire) => node('logic.select', { whenTrue: wire('x') }));
  return {
    declaration: { name: `${id}_function`, inputs: ports, outputs: ports },
    nodes: {
      [`${id}_loop`]: node('flow.loop', { x: source }, { carried: ports }),
      [`${id}_branch`]: node('flow.branch', { x: source }, { inputs: ports, outputs: ports }),
      [`${id}_call`]: node('flow.call', { x: source }, { function: `${id}_function` }),
      ...step(`${id}_loop.body`),
      ...step(`${id}_branch.then`),
      ...step(`${id}_function.function`),
    },
    wires: ['loop', 'branch', 'call'].map((kind) => `${id}_${kind}.x`),
  };
}
