export const [RED, GREEN, BLUE, YELLOW, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
  [255, 255, 255],
];

export const graph = (nodes, positions, rest = {}) => ({
  format: 'blockwire',
  version: 1,
  nodes,
  positions,
  ...rest,
});

/** Grey 0.2 × 2 + 0.2, which is 153 of 255. */
export const CHAIN = graph(
  {
    base: { type: 'constant.float', inputs: { value: 0.2 } },
    twice: { type: 'math.multiply', inputs: { a: 'base.value', b: 2 } },
    lifted: { type: 'math.add', inputs: { a: 'twice.result', b: 0.2 } },
    grey: { type: 'output.fragment', inputs: { color: 'lifted.result' } },
  },
  { base: [0, 0], twice: [170, 120], lifted: [350, 0], grey: [530, 120] },
);

export const grey = (level) => [0.5, 0.5, [level, level, level]];

/** A block whose `tint` times `gain` is the picture's colour. */
export const TINTED = graph(
  {
    material: { type: 'block.uniform-block', params: { block: 'Material' } },
    scaled: { type: 'math.multiply', inputs: { a: 'material.tint', b: 'material.gain' } },
    paint: { type: 'output.fragment', inputs: { color: 'scaled.result' } },
  },
  { material: [0, 0], scaled: [220, 0], paint: [440, 0] },
  {
    blocks: [
      {
        name: 'Material',
        binding: 1,
        members: [
          { name: 'gain', type: 'float', value: 1 },
          { name: 'tint', type: 'vec3', value: [1, 0, 0] },
        ],
      },
    ],
  },
);
