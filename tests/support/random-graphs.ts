import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { accepts, VERTEX_STAGE } from '../../src/compiler/define/ports.ts';
import { SAMPLER_TYPES } from '../../src/core/scene.ts';
import { isBasic, PORTABLE_TYPES } from '../../src/core/types.ts';
import { needing, NODES } from './custom-node.ts';
import { graph, node } from './graphs.ts';
import { isStructural } from './inner-graphs.ts';
import { settingValues } from './node-sweep.ts';
import { seeded } from './random-blocks.ts';

/** Valid names that generated code would like to use itself. */
const COVETED =
  `fragColor uv position normal color v_uv v_position VS_OUT vs_out fs_in DrawUniforms i j k part value corner
  hash scramble ggx schlick rotateUv valueNoise boxDistance p x a b result whole chosen bits cell vertexId uv2 value2
  constructor toString prototype _ _1 A x_ tangent weights joints instanceId n00 rgb xyz bone centered`.split(
    /\s+/,
  );

/** Text for ids and labels, none of which may reach GLSL as it is. */
const HOSTILE = [
  ...COVETED,
  ...[
    '__proto__',
    'main',
    'float',
    'sin',
    'texture',
    'length',
    'gl_Position',
    'webgl_x',
    'GL_ES',
    'a__b',
    '2nd',
    '1',
    'vec',
    'mat',
    'sampler2',
    'noise',
  ],
  ...[
    'a.b',
    ' ',
    '',
    '*/',
    '// x',
    'a\nb',
    '#version',
    'größe',
    '波',
    '🙂',
    '"; discard; //',
    'x'.repeat(2000),
    'ﬂoat',
    'Main',
    'exp',
    'log',
    '$&',
    'half',
  ],
];

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const defined = (inputs) => Object.fromEntries(Object.entries(inputs).filter(([, wire]) => wire));

function randomDeclarations(random) {
  const taken = new Set();
  const fresh = (names = taken, avoid = names) => {
    let name = random.pick(COVETED);
    while (names.has(name) || avoid.has(name)) name = `${random.pick(COVETED)}${random.int(0, 9)}`;
    names.add(name);
    return name;
  };
  const structNames = times(random.int(0, 2), () => fresh());
  const someType = (structs, pool = PORTABLE_TYPES) => {
    const base = structs.length > 0 && random.chance(0.3) ? random.pick(structs) : random.pick(pool).name;
    return random.chance(0.25) ? `${base}[${random.int(1, 2)}]` : base;
  };
  // WebGL2 refuses a program with too many varyings, so what may cross stays small.
  const small = PORTABLE_TYPES.filter(({ kind, columns }) => kind !== 'matrix' || columns === 2);
  const members = (most, structs, { names = new Set(), pool } = {}) =>
    times(random.int(1, most), () => ({
      name: fresh(names, new Set(structNames)),
      type: someType(structs, pool),
    }));

  return {
    structs: structNames.map((name, at) => ({
      name,
      members: members(2, structNames.slice(0, at), { pool: small }),
    })),
    blocks: times(random.int(0, 2), (at) => {
      const instance = random.chance(0.5) ? fresh() : null;
      return {
        name: fresh(),
        instance,
        layout: random.pick(['std140', 'std140', 'shared', 'packed']),
        binding: random.chance(0.5) ? at + 1 : null,
        rowMajor: random.chance(0.2),
        members: members(4, structNames, instance ? {} : { names: taken }),
      };
    }),
    interfaces: times(random.int(0, 2), () => ({
      name: fresh(),
      vertexInstance: fresh(),
      fragmentInstance: fresh(),
      members: members(2, structNames.slice(0, 1), { pool: small }).map((member) => ({
        ...member,
        interpolation: random.pick(['smooth', 'flat', 'centroid']),
      })),
    })),
    uniforms: times(random.int(1, 4), () => ({ name: fresh(), type: someType(structNames) })),
    textures: times(random.int(0, 2), () => ({ name: fresh(), type: random.pick(SAMPLER_TYPES) })),
  };
}

const INNER = NODES.filter((each) => !each.id.startsWith('output.') && !isStructural(each));
const DECLARING = INNER.filter(({ id }) =>
  /^(block|data|texture|attribute|builtin)\.|^logic\.(select|same)/.test(id),
);

/** Numbers at which a driver that works constants out has something to complain of. */
const AWKWARD = [0, 1, -1, 2, 0.5, 40, -7, 1e-30, 3e38, 2 ** 31 - 1, -(2 ** 31)];

/** A node that may or may not be sound, wired to some of `outputs`. */
export function randomEntry(random, declarations, outputs) {
  const definition = random.pick(random.chance(0.35) ? DECLARING : INNER);
  const params = Object.fromEntries(
    Object.entries(definition.params ?? {}).map(([name, spec]) => {
      const values = settingValues(spec, declarations);
      return [name, values.length > 0 ? random.pick(values) : 'missing'];
    }),
  );
  const entry = {
    ...node(definition.id, {}, params),
    ...(random.chance(0.3) && { label: random.pick(HOSTILE) }),
  };
  for (const { name, spec } of analyze(graph({ entry }, declarations)).nodes.get('entry').inputs) {
    const fitting = outputs.filter(({ type }) => type !== VERTEX_STAGE && accepts(spec, type));
    const compound = fitting.filter(({ type }) => !isBasic(type));
    if (compound.length > 0 && random.chance(0.5)) entry.inputs[name] = random.pick(compound).wire;
    else if (fitting.length > 0 && random.chance(0.7)) entry.inputs[name] = random.pick(fitting).wire;
    else if (random.chance(0.3)) entry.inputs[name] = random.pick(AWKWARD);
  }
  return entry;
}

/** The outputs that a node in the graph `key` can be wired to. */
export const outputsOf = ({ nodes }, key) =>
  [...nodes.values()]
    .filter(({ entry }) => entry.in === key)
    .flatMap(({ id, outputs, fragmentOnly }) =>
      outputs.flatMap(({ name, type }) => (type ? [{ wire: `${id}.${name}`, type, fragmentOnly }] : [])),
    );

/** `size` sound nodes at the top, some of them loops and branches with such nodes inside. */
function randomNodes(random, declarations, size) {
  let analysis = analyze(graph({}, declarations));
  let serial = 0;
  const crossed = new Set();

  const add = (entry, key) => {
    let id = random.chance(0.5) ? random.pick(HOSTILE) : `n${serial++}`;
    while (analysis.nodes.has(id)) id = `n${serial++}`;
    const crossing = entry.type === 'block.interface-block' && entry.params.block;
    const next = analyze(
      graph({ ...analysis.document.nodes, [id]: { ...entry, ...(key && { in: key }) } }, declarations),
      analysis,
    );
    if (next.diagnostics.length > 0 || crossed.has(crossing)) return undefined;
    if (crossing) crossed.add(crossing);
    analysis = next;
    return id;
  };

  const structure = (key, depth) => {
    const values = outputsOf(analysis, key).filter(({ type }) => type.kind !== 'opaque');
    if (values.length === 0) return undefined;
    const chosen = [...new Set(times(3, () => random.pick(COVETED)))].map((name) => ({
      name,
      ...random.pick(values),
    }));
    const ports = chosen.map(({ name, type }) => ({ name, type: type.name }));
    const wireOf = (name, within) => {
      const fitting = outputsOf(analysis, within).filter(({ type }) => type.name === name);
      return fitting.length > 0 && random.chance(0.8) ? random.pick(fitting).wire : undefined;
    };
    const inputs = Object.fromEntries(chosen.map(({ name, wire }) => [name, wire]));
    const isLoop = random.chance(0.5);
    const id = isLoop
      ? add(
          node('flow.loop', defined({ ...inputs, count: wireOf('int', key) }), {
            carried: ports.slice(0, 2),
            inputs: ports.slice(2),
          }),
          key,
        )
      : add(
          node('flow.branch', defined({ ...inputs, condition: wireOf('bool', key) }), {
            inputs: ports,
            outputs: ports.slice(0, 2),
          }),
          key,
        );
    for (const part of id === undefined ? [] : isLoop ? ['body'] : ['then', 'else']) {
      const within = `${id}.${part}`;
      add(node('flow.inputs'), within);
      grow(within, 4, depth + 1);
      const results = Object.fromEntries(
        ports.slice(0, 2).map(({ name, type }) => [name, wireOf(type, within)]),
      );
      add(node('flow.outputs', defined({ ...results, break: isLoop && wireOf('bool', within) })), within);
    }
    return id;
  };

  const grow = (key, count, depth) => {
    for (let left = count; left > 0;) {
      const id =
        depth < 2 && random.chance(0.04)
          ? structure(key, depth)
          : add(randomEntry(random, declarations, outputsOf(analysis, key)), key);
      if (id !== undefined) left--;
    }
  };
  grow(undefined, size, 0);
  return analysis;
}

/** A graph with no error and one program, which uses every node at the top. */
export function randomGraph(seed, size = 25) {
  const random = seeded(seed);
  const declarations = randomDeclarations(random);
  const analysis = randomNodes(random, declarations, size);
  const outputs = outputsOf(analysis);
  const some = (list) => (list.length > 0 && random.chance(0.4) ? random.pick(list).wire : undefined);
  const early = outputs.filter(({ fragmentOnly }) => !fragmentOnly && random.chance(0.4));
  const scalars = (list, name) => list.filter(({ type }) => type.name === name);
  const program = defined({
    vertex: random.chance(0.75) && 'the vertex.vertex',
    color: 'the color.result',
    discard: some(scalars(outputs, 'bool')),
    depth: some(scalars(outputs, 'float')),
  });
  const nodes = {
    ...analysis.document.nodes,
    'the place': needing(early.map(({ wire }) => wire)),
    'the color': needing(outputs.map(({ wire }) => wire)),
    'the vertex': node(
      'output.vertex',
      defined({ position: 'the place.result', pointSize: some(scalars(early, 'float')) }),
    ),
    'the program': {
      ...node('output.fragment', program, {
        depthCondition: random.pick(['any', 'greater', 'less', 'unchanged']),
      }),
      label: random.pick(HOSTILE),
    },
  };
  return graph(nodes, declarations);
}
