// Graphs that check themselves: each draws GREEN only where every value reached the shader as it was typed in.
import { arrayOf, basicType, PORTABLE_TYPES, structOf, structsIn } from '../../src/core/types.ts';
import { graph, node } from './graphs.ts';
import { randomValue, seeded } from './random-blocks.ts';
import { blockNode, uniformNode } from './scenes.ts';

/** Adds up how far wires are from the values that they should have. */
class Checker {
  nodes = {};
  total = 0;

  add(type, inputs, params = undefined) {
    const id = `n${Object.keys(this.nodes).length}`;
    this.nodes[id] = node(type, inputs, params);
    return id;
  }

  expect(wire, type, value) {
    if (type.kind === 'struct') {
      const parts = this.add('data.split-struct', { value: wire }, { struct: type.name });
      for (const member of type.members)
        this.expect(`${parts}.${member.name}`, member.type, value[member.name]);
    } else if (type.kind === 'array') {
      for (const [index, element] of value.entries())
        this.expect(`${this.add('data.index', { array: wire, index })}.result`, type.element, element);
    } else if (type.kind === 'matrix') {
      for (const [at, number] of value.entries()) {
        const inputs = { matrix: wire, column: Math.floor(at / type.rows), row: at % type.rows };
        this.expect(`${this.add('matrix.element', inputs)}.result`, basicType('float'), number);
      }
    } else {
      const floats = this.add(
        'vector.convert',
        { value: wire },
        { type: type.size > 1 ? `vec${type.size}` : 'float' },
      );
      const b = type.size > 1 ? value.map(Number) : Number(value);
      const miss = this.add('vector.distance', { a: `${floats}.result`, b });
      this.total = `${this.add('math.add', { a: this.total, b: `${miss}.result` })}.result`;
    }
  }

  /** Interpolation may round a constant. The allowance is below 1/64, the least gap between two random values. */
  graph(nodes, types, rest) {
    const structs = structsIn(types).map(({ name, members }) => ({ name, members: members.map(entryOf) }));
    const verdict = {
      right: node('logic.compare', { a: this.total, b: 0.01 }),
      color: node('logic.select', { condition: 'right.result', whenTrue: [0, 1, 0], whenFalse: [1, 0, 0] }),
      out: node('output.fragment', { color: 'color.result' }),
    };
    return graph({ ...nodes, ...this.nodes, ...verdict }, { structs, ...rest });
  }
}

const entryOf = ({ name, type, rowMajor }) => ({ name, type: type.name, rowMajor });

const members = (types) => Object.entries(types).map(([name, type]) => ({ name, type: typed(type) }));
const typed = (type) => (typeof type === 'string' ? basicType(type) : type);
const list = (type, length) => arrayOf(typed(type), length);
const struct = (name, types) => structOf(name, members(types));

const MIXED = struct('Mixed', { weight: 'float', on: 'bool', cell: 'ivec2' });
const PLAIN = struct('Plain', { place: 'vec3', turn: 'mat2' });
const NESTED = struct('Nested', { inner: MIXED, steps: list('float', 2) });

function withValues(types, seed) {
  const random = seeded(seed);
  return members(types).map((member) => ({ ...member, value: randomValue(random, member.type) }));
}

const fedEntry = (member) => ({ ...entryOf(member), value: member.value });

const EVERY_TYPE = {
  ...Object.fromEntries(PORTABLE_TYPES.map((type) => [`a_${type.name}`, type])),
  floats: list('float', 3),
  single: list('uint', 1),
  flags: list('bool', 3),
  masks: list('bvec2', 2),
  turns: list('mat3x2', 2),
  nested: NESTED,
  plains: list(PLAIN, 2),
  // A name that every JavaScript object has, with a member that `Object` has.
  constructor: struct('Trap', { keys: 'float' }),
};

/** Plain uniforms of every type. With `perDraw` the right values come from the draw, over other declared ones. */
export function uniformsProof({ perDraw = false } = {}) {
  const uniforms = withValues(EVERY_TYPE, 1);
  const checker = new Checker();
  for (const { name, type, value } of uniforms) checker.expect(`${name}.value`, type, value);
  const given = Object.fromEntries(uniforms.map(({ name, value }) => [name, value]));
  return checker.graph(
    Object.fromEntries(uniforms.map(({ name }) => [name, uniformNode(name)])),
    uniforms.map(({ type }) => type),
    {
      uniforms: (perDraw ? withValues(EVERY_TYPE, 2) : uniforms).map(fedEntry),
      scene: { draws: [{ program: 'out', ...(perDraw && { uniforms: given }) }] },
    },
  );
}

/** Two blocks of every type in one buffer. The second has an instance name, row-major matrices and no binding. */
export function blocksProof(layout) {
  const checker = new Checker();
  const blocks = [
    { name: 'First', binding: 0 },
    { name: 'Second', instance: 'second', rowMajor: true },
  ].map((block, at) => {
    const fed = withValues(EVERY_TYPE, 3 + at);
    for (const { name, type, value } of fed) checker.expect(`${block.name}.${name}`, type, value);
    return { ...block, layout, buffer: 'both', members: fed.map(fedEntry) };
  });
  const nodes = { First: blockNode('First'), Second: blockNode('Second') };
  return checker.graph(nodes, Object.values(EVERY_TYPE).map(typed), { blocks });
}

/** Each set fits the 15 varyings that WebGL2 guarantees. */
export const INTERFACE_KINDS = {
  floats: { a: 'float', b: 'vec2', c: 'vec3', d: 'vec4' },
  integers: { a: 'int', b: 'ivec3', c: 'uint', d: 'uvec4' },
  bools: { a: 'bool', b: 'bvec2', c: 'bvec4', d: list('bool', 3) },
  matrices: { a: 'mat2', b: 'mat4', c: 'mat2x3', d: 'mat4x2' },
  arrays: { a: list('float', 3), b: list('ivec2', 2), c: list('mat2', 2) },
  structs: { a: PLAIN, b: MIXED, c: NESTED },
  'arrays of structs': { a: list(PLAIN, 2), b: list(MIXED, 2) },
};

/** Sends uniforms through two interface blocks. They are read in the vertex stage only, so they have to cross. */
export function interfaceProof(kind, interpolation) {
  const uniforms = withValues(INTERFACE_KINDS[kind], 5);
  const checker = new Checker();
  const nodes = Object.fromEntries(uniforms.map(({ name }) => [name, uniformNode(name)]));
  const interfaces = Object.entries({ VS_OUT: uniforms.slice(0, -1), EXTRA: uniforms.slice(-1) }).map(
    ([block, sent]) => {
      const inputs = Object.fromEntries(sent.map(({ name }) => [name, `${name}.value`]));
      nodes[block] = node('block.interface-block', inputs, { block });
      for (const { name, type, value } of sent) checker.expect(`${block}.${name}`, type, value);
      const instances = block === 'EXTRA' && { vertexInstance: 'sent', fragmentInstance: 'received' };
      return {
        name: block,
        ...instances,
        members: sent.map((member) => ({ ...entryOf(member), interpolation })),
      };
    },
  );
  return checker.graph(
    nodes,
    uniforms.map(({ type }) => type),
    { uniforms: uniforms.map(fedEntry), interfaces },
  );
}

export const INTERFACE_CASES = Object.keys(INTERFACE_KINDS).flatMap((kind) =>
  ['smooth', 'flat', 'centroid'].map((interpolation) => [kind, interpolation]),
);

/** Draws GREEN if White Noise is the same for -0.0 as for 0.0. The zeros are worked out, so that no compiler folds them. */
export function negativeZeroProof() {
  const code = `vec3 verdict(float a, float b, float c, float d, float zero) {
    return floatBitsToInt(zero) != 0 && a == b && c == d ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0);
  }`;
  const noises = { a: 'zero.result', b: 0, c: 'pair.result', d: [0, 2] };
  return graph(
    {
      small: node('block.uniform', undefined, { uniform: 'small' }),
      zero: node('math.round', { x: 'small.value' }),
      pair: node('vector.append', { a: 'zero.result', b: 2 }),
      ...Object.fromEntries(Object.entries(noises).map(([id, seed]) => [id, node('noise.white', { seed })])),
      verdict: node(
        'custom.code',
        { a: 'a.result', b: 'b.result', c: 'c.result', d: 'd.result', zero: 'zero.result' },
        { code },
      ),
      out: node('output.fragment', { color: 'verdict.result' }),
    },
    { uniforms: [{ name: 'small', type: 'float', value: -0.25 }] },
  );
}
