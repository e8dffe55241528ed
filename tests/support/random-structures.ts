// Seeded programs of nested loops, branches and calls on uints, whose arithmetic is exact, and an interpreter of them.
import { node } from './graphs.ts';
import { seeded } from './random-blocks.ts';
import { branch, call, compare, declared, inside, loop, uniform } from './structures.ts';

const OPERATIONS = {
  'math.add': (a, b) => a + b,
  'math.subtract': (a, b) => a - b,
  'math.multiply': Math.imul,
  'bits.xor': (a, b) => a ^ b,
  'bits.and': (a, b) => a & b,
};
const [SEED, DEPTH] = [2023406814, 3];
const LABELS = ['a', 'b', 'c', 'i', 'seed', 'sum', 'f0'];

/** Gives a document's nodes and declarations, and the wires of its results. Ids start with `prefix`. */
export function randomStructure(seed, prefix = '') {
  const random = seeded(seed);
  const [nodes, functions] = [{}, []];
  let made = 0;
  const fresh = () => `${prefix}n${made++}`;

  /** Fills one graph. `ends` makes the inputs of its Outputs node. */
  function fill(key, known, depth, ends) {
    const [own, wires] = [{}, [...known]];
    const put = (entry) => {
      const id = fresh();
      own[id] = random.chance(0.2) ? { ...entry, label: random.pick(LABELS) } : entry;
      return id;
    };
    const some = () => wires[Math.max(random.int(0, wires.length - 1), random.int(0, wires.length - 1))];
    const test = () => `${put(compare(some(), '<', some()))}.result`;
    const results = (...names) =>
      Object.fromEntries(names.filter(() => random.chance(0.8)).map((name) => [name, some()]));
    const kinds = {
      operation: () => [
        `${put(node(random.pick(Object.keys(OPERATIONS)), { a: some(), b: random.chance(0.3) ? random.int(1, 1e6) : some() }))}.result`,
      ],
      global: () => [`${put(uniform('seed'))}.value`],
      reroute: () => [`${put(node('flow.reroute', { value: some() }))}.value`],
      loop() {
        const id = put(
          loop('uint a, uint b', 'uint c', { count: random.int(0, 4), a: some(), b: some(), c: some() }),
        );
        fill(`${id}.body`, ['@a', '@b', '@c'], depth - 1, (inner) => ({
          ...inner.results('a', 'b'),
          ...(random.chance(0.3) && { break: inner.test() }),
        }));
        return [`${id}.a`, `${id}.b`];
      },
      branch() {
        const id = put(
          branch('uint a, uint c', 'uint a, uint b', { condition: test(), a: some(), c: some() }),
        );
        for (const arm of ['then', 'else'])
          fill(`${id}.${arm}`, ['@a', '@c'], depth - 1, (inner) => inner.results('a', 'b'));
        return [`${id}.a`, `${id}.b`];
      },
      call() {
        let name = functions.length > 0 && random.chance(0.5) ? random.pick(functions).name : undefined;
        if (!name) {
          fill(`${(name = `f${fresh()}`)}.function`, ['@a', '@c'], depth - 1, (inner) =>
            inner.results('a', 'b'),
          );
          functions.push(declared(name, 'uint a, uint c', 'uint a, uint b'));
        }
        const id = put(call(name, { a: some(), c: some() }));
        return [`${id}.a`, `${id}.b`];
      },
    };
    if (key.endsWith('.body'))
      wires.push(`${put(node('vector.convert', { value: '@index' }, { type: 'uint' }))}.result`);
    if (!key) wires.push(...kinds.global());
    const choices = [
      'operation',
      'operation',
      'operation',
      'operation',
      'global',
      'reroute',
      ...(depth > 0 ? ['loop', 'loop', 'branch', 'call'] : []),
    ];
    for (let left = random.int(1, 4) + depth; left > 0; left--) wires.push(...kinds[random.pick(choices)]());
    const outputs = ends({ results, test });
    Object.assign(nodes, key ? inside(key, own, outputs) : own);
    return wires;
  }

  const wires = fill('', [], DEPTH, () => ({})).slice(-4);
  return { nodes, functions, uniforms: [{ name: 'seed', type: 'uint', value: SEED }], wires };
}

/** The values on some wires at the top, from the nodes' entries alone. */
export function interpret(nodes, wires) {
  function reader(given) {
    const known = new Map();
    const read = (input) => {
      if (typeof input !== 'string') return input;
      const [id, port] = input.split('.');
      if (!known.has(id)) known.set(id, outputsOf(id, nodes[id]));
      return known.get(id)[port];
    };
    const readAll = (inputs = {}) =>
      Object.fromEntries(Object.entries(inputs).map(([port, input]) => [port, read(input)]));
    function outputsOf(id, { type, params, inputs }) {
      const { condition, count, ...values } = readAll(inputs);
      if (type in OPERATIONS) return { result: OPERATIONS[type](values.a, values.b) >>> 0 };
      if (type === 'logic.compare') return { result: values.a < values.b };
      if (type === 'vector.convert') return { result: values.value };
      if (type === 'block.uniform') return { value: SEED };
      if (type === 'flow.inputs') return given;
      if (type === 'flow.call') return { a: 0, b: 0, ...run(`${params.function}_function`, values) };
      if (type === 'flow.branch')
        return { a: values.a, b: 0, ...run(`${id}_${condition ? 'then' : 'else'}`, values) };
      let carried = values;
      for (let index = 0; type === 'flow.loop' && index < count; index++) {
        const next = run(`${id}_body`, { ...carried, index });
        if (next.break) break;
        carried = { ...carried, ...next };
      }
      return carried;
    }
    return { read, readAll };
  }
  const run = (stem, given) => reader(given).readAll(nodes[`${stem}_out`].inputs);
  return wires.map(reader({}).read);
}
