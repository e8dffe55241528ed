import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { evaluateWith } from '../../src/compiler/analysis/evaluate.ts';
import { accepts } from '../../src/compiler/define/ports.ts';
import { SAMPLER_TYPES } from '../../src/core/scene.ts';
import { PORTABLE_TYPES } from '../../src/core/types.ts';
import { needing, NODES } from './custom-node.ts';
import { graph, node } from './graphs.ts';
import { flowOf, isStructural } from './inner-graphs.ts';

const TYPES = [
  ...PORTABLE_TYPES.map(({ name }) => name),
  'float[3]',
  'ivec2[1]',
  'mat4[2]',
  'Lamp',
  'Lamp[2]',
  'Rig',
];
const sourceId = (type) => `u_${type.replace(/\[(\d)\]/, 's$1')}`;
const members = (entries) => Object.entries(entries).map(([name, type]) => ({ name, type }));

export const SWEEP_DECLARATIONS = {
  structs: [
    { name: 'Lamp', members: members({ position: 'vec3', radius: 'float' }) },
    { name: 'Rig', members: members({ lamps: 'Lamp[2]', on: 'bool', basis: 'mat2' }) },
  ],
  blocks: [
    {
      name: 'Everything',
      instance: 'everything',
      members: TYPES.map((type) => ({ name: sourceId(type), type })),
    },
  ],
  interfaces: [
    {
      name: 'Across',
      members: members({ a: 'vec3', b: 'ivec2', c: 'bvec3', d: 'mat2', e: 'float[3]', f: 'Rig' }),
    },
  ],
  attributes: [
    { name: 'aPlaced', type: 'vec2', location: 9, mesh: 'position' },
    { name: 'aJoints', type: 'uvec4', mesh: 'joints' },
    { name: 'aBasis', type: 'mat2' },
  ],
  uniforms: TYPES.map((type) => ({ name: sourceId(type), type })),
  textures: SAMPLER_TYPES.map((type) => ({ name: sourceId(type), type })),
};

const SOURCE_NODES = Object.fromEntries([
  ...TYPES.map((type) => [sourceId(type), node('block.uniform', undefined, { uniform: sourceId(type) })]),
  ...SAMPLER_TYPES.map((type) => [
    sourceId(type),
    node('texture.texture', undefined, { texture: sourceId(type) }),
  ]),
]);

const { declarations, nodes: sourceInfos } = analyze(graph(SOURCE_NODES, SWEEP_DECLARATIONS));
const SOURCES = [...sourceInfos.values()].map(({ id, outputs: [{ name, value }] }) => ({
  wire: `${id}.${name}`,
  value,
}));

const stops = (...places) => places.map((at, index) => ({ at, color: [index, 0.5, 1] }));

/** Every value of a setting, or for one with very many, its edges. */
export function settingValues(spec, lists = SWEEP_DECLARATIONS) {
  return {
    choice: () => spec.options,
    flag: () => [false, true],
    integer: () => [...new Set([spec.default, spec.min, spec.max])],
    text: () => [spec.default, 'x', 'xxxx', 'bgr', 'wzyx', 'ts', 'xyzw'],
    code: () => [spec.default],
    ports: () => [
      spec.default,
      [
        { name: 'shade', type: 'vec2' },
        { name: 'id', type: 'uint', location: 3 },
      ],
    ],
    ramp: () => [spec.default, stops(0.5), stops(0, 0.5, 0.5, 1), stops(...Array(32).keys())],
    declaration: () => (lists[spec.of] ?? []).map(({ name }) => name),
  }[spec.kind]();
}

const product = (options) =>
  options.reduce(
    (rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))),
    [{}],
  );

/** Past this many combinations of wires, they are varied one port at a time, and all together. */
const MOST_COMBINATIONS = 1300;

function* wirings(definition, entry) {
  const portsWith = (wires) => evaluateWith({ id: 'node', entry }, valuesOf(wires), declarations).inputs;
  const fitting = ({ spec }) => SOURCES.filter(({ value }) => accepts(spec, value.type));
  const unwired = portsWith({});
  const [first] = unwired;
  if (!first) yield {};
  // The first wire can change the other ports, as a sampler does its coordinate.
  for (const lead of first ? [undefined, ...fitting(first)] : []) {
    const head = { [first.name]: lead };
    const rest = portsWith(head)
      .slice(1)
      .map((port) => [port.name, fitting(port)]);
    const combinations = rest.reduce(
      (total, [, list]) => total * (list.length + 1),
      fitting(first).length + 1,
    );
    if (combinations <= MOST_COMBINATIONS && rest.length < 3 && Object.keys(entry.params).length < 2) {
      for (const row of product(rest.map(([name, list]) => [name, [undefined, ...list]])))
        yield { ...head, ...row };
      continue;
    }
    yield head;
    yield {
      ...head,
      ...Object.fromEntries(rest.map(([name, list]) => [name, list.includes(lead) ? lead : list[0]])),
    };
    if (lead && first.spec.default !== undefined) continue;
    const others = Object.fromEntries(rest.map(([name, list]) => [name, list[0]]));
    const [second, candidates = []] = rest[0] ?? [];
    for (const source of candidates) yield { ...head, ...others, [second]: source };
    for (const [name, list] of rest.slice(0, 6)) for (const source of list) yield { ...head, [name]: source };
  }
}

const wiredOnly = (wires) => Object.entries(wires).filter(([, source]) => source);
const valuesOf = (wires) => new Map(wiredOnly(wires).map(([port, { value }]) => [port, value]));

/** The entries that the analysis accepts for a node, among its settings and the types on its wires. */
export function casesOf(definition) {
  const cases = new Map();
  const settings = product(
    Object.entries(definition.params ?? {}).map(([name, spec]) => [name, settingValues(spec)]),
  );
  for (const params of settings) {
    for (const wires of wirings(definition, { type: definition.id, params })) {
      const inputs = Object.fromEntries(wiredOnly(wires).map(([port, { wire }]) => [port, wire]));
      const entry = { type: definition.id, params, inputs };
      const {
        failed,
        outputs,
        inputs: ports,
      } = evaluateWith({ id: 'node', entry }, valuesOf(wires), declarations);
      // An integer is widened before the node sees it, so with several wires one way to each type is enough.
      const seen = ports.map(
        ({ name, type }) => `${type?.name} from ${wires[name]?.value.type.size ?? wires[name]?.wire}`,
      );
      const key = JSON.stringify([params, wiredOnly(wires).length > 1 ? seen : inputs]);
      if (!failed && !cases.has(key))
        cases.set(key, { definition, entry, outputs: outputs.map(({ name }) => name) });
    }
  }
  return [...cases.values()];
}

/** One program that computes all the cases in a stage. */
export function sweepGraph(cases, stage) {
  const nodes = { ...SOURCE_NODES };
  const wires = cases.flatMap(({ entry, outputs }, at) => {
    nodes[`n${at}`] = entry;
    return outputs.map((port) => `n${at}.${port}`);
  });
  return programNeeding(nodes, wires, stage);
}

/** One program with a loop, a branch and a function for every type. */
function flowGraph(stage) {
  const parts = TYPES.map((type, at) => flowOf(`t${at}`, type, `${sourceId(type)}.value`));
  const nodes = Object.assign({}, SOURCE_NODES, ...parts.map((part) => part.nodes));
  return {
    ...programNeeding(
      nodes,
      parts.flatMap(({ wires }) => wires),
      stage,
    ),
    functions: parts.map(({ declaration }) => declaration),
  };
}

function programNeeding(nodes, wires, stage) {
  nodes.sum = needing(wires);
  nodes.vertex = node('output.vertex', stage === 'vertex' ? { position: 'sum.result' } : {});
  nodes.program = node('output.fragment', {
    vertex: 'vertex.vertex',
    ...(stage === 'fragment' && { color: 'sum.result' }),
  });
  return graph(nodes, SWEEP_DECLARATIONS);
}

function outputGraph({ entry }) {
  const program =
    entry.type === 'output.fragment' ? entry : node('output.fragment', { vertex: 'vertex.vertex' });
  return graph({ ...SOURCE_NODES, program, ...(program !== entry && { vertex: entry }) }, SWEEP_DECLARATIONS);
}

export const chunks = (list, size) =>
  Array.from({ length: Math.ceil(list.length / size) }, (_, at) => list.slice(at * size, (at + 1) * size));

/** Nodes that some target lacks have graphs of their own, so that a refusal hides no other node. */
export const NOT_EVERYWHERE = {
  'bits.pack': 'gl330',
  'bits.unpack': 'gl330',
  'builtin.depth-range': 'vulkan',
};

/** Graphs that hold every case of every node, in each stage that it allows. */
export function sweep() {
  const apart = ({ id }) =>
    id in NOT_EVERYWHERE || id.startsWith('output.') || id === 'block.interface-block'
      ? id
      : id.split('.')[0];
  const groups = new Map();
  for (const definition of NODES.filter((each) => !isStructural(each)))
    groups.set(apart(definition), [...(groups.get(apart(definition)) ?? []), ...casesOf(definition)]);
  const flow = ['vertex', 'fragment'].map((stage) => ({
    group: 'flow',
    name: `inner graphs, ${stage}`,
    document: flowGraph(stage),
  }));
  const plain = [...groups].flatMap(([group, cases]) => {
    const named = (stage, documents) =>
      documents.map((document, at) => ({ group, name: `${group} ${at + 1}, ${stage}`, document }));
    if (group.startsWith('output.')) return named('both stages', cases.map(outputGraph));
    // A program reads an interface block from one node only.
    const size = group === 'block.interface-block' ? 1 : 250;
    return ['vertex', 'fragment'].flatMap((stage) => {
      const allowed = cases.filter(
        ({ definition }) => stage === 'fragment' || definition.stage !== 'fragment',
      );
      return named(
        stage,
        chunks(allowed, size).map((chunk) => sweepGraph(chunk, stage)),
      );
    });
  });
  return [...plain, ...flow];
}
