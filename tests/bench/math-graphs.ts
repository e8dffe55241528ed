// The same arithmetic for each compiler. A step is `[operation, a, b]`, where an operand is the number of an earlier
// step, 'x' or 'y' for a part of the pixel's position, or `{ constant }`.

const OPERATIONS = ['add', 'multiply', 'subtract'];

/** A balanced tree: each value is used once. */
export function tree(size) {
  const steps = [];
  const grow = (count) => {
    const leaf = steps.length % 2 ? 'x' : 'y';
    if (count === 0) return leaf;
    const left = Math.ceil((count - 1) / 2);
    const operands =
      count === 1 ? [leaf, { constant: 1 + steps.length / size }] : [grow(left), grow(count - 1 - left)];
    return steps.push([OPERATIONS[steps.length % 3], ...operands]) - 1;
  };
  grow(size);
  return steps;
}

/** Layers in which each value feeds two of the next, summed at the end. */
export function mesh(size, width = 20) {
  const steps = [];
  for (let at = 0; at < size - width + 1; at++) {
    const operands =
      at < width ? [at % 2 ? 'x' : 'y', { constant: 1 + at / width }] : [at - width, at - width + 1];
    steps.push([OPERATIONS[at % 3], ...operands]);
  }
  const ends = steps.length - width;
  for (let at = 0; at < width - 1; at++) steps.push(['add', steps.length - 1, ends + at]);
  return steps;
}

/** Calls `apply` for each step, and gives the last result. */
export function replay(steps, { x, y, constant, apply }) {
  const values = [];
  const valueOf = (operand) =>
    typeof operand === 'number' ? values[operand] : ({ x, y }[operand] ?? constant(operand.constant));
  for (const [operation, a, b] of steps) values.push(apply(operation, valueOf(a), valueOf(b), values.length));
  return values.at(-1);
}

const node = (type, inputs) => ({ type, inputs });

export function documentOf(steps) {
  const nodes = { pixel: node('builtin.frag-coord'), parts: node('vector.split', { vector: 'pixel.value' }) };
  const color = replay(steps, {
    x: 'parts.x',
    y: 'parts.y',
    constant: (value) => value,
    apply(operation, a, b, at) {
      nodes[`n${at}`] = node(`math.${operation}`, { a, b });
      return `n${at}.result`;
    },
  });
  nodes.out = node('output.fragment', { color });
  // Through text, so that the objects are those that opening a file gives.
  return JSON.parse(JSON.stringify({ format: 'blockwire', version: 1, nodes }));
}
