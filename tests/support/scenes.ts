// Small graphs for tests that look at pixels.
import { graph, node } from './graphs.ts';

export const [BLACK, WHITE] = [
  [0, 0, 0],
  [255, 255, 255],
];
export const [RED, GREEN, BLUE, YELLOW] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
];

export const blockNode = (block) => node('block.uniform-block', undefined, { block });
export const uniformNode = (uniform) => node('block.uniform', undefined, { uniform });

/** A full-screen program coloured by the first member of a block, which is `Look`, and a vec3, unless it says otherwise. */
export function blockGraph(member = {}, block = {}, rest = {}) {
  const look = { name: 'Look', members: [{ name: 'tint', type: 'vec3', ...member }], ...block };
  const nodes = {
    look: blockNode(look.name),
    out: node('output.fragment', { color: `look.${look.members[0].name}` }),
  };
  return graph({ ...nodes, ...rest.nodes }, { blocks: [look, ...(rest.blocks ?? [])], scene: rest.scene });
}

/** Draws meshes in clip space, each moved by its transform and coloured by its `tint`, on black. */
export function meshGraph(draws, { nodes = {}, uniforms = [], out = {}, ...rest } = {}) {
  return graph(
    {
      position: node('attribute.position'),
      point: node('vector.convert', { value: 'position.value' }, { type: 'vec4' }),
      model: uniformNode('model'),
      tint: uniformNode('tint'),
      clip: node('math.multiply', { a: 'model.value', b: 'point.result' }),
      vertex: node('output.vertex', { position: 'clip.result' }),
      out: node('output.fragment', { vertex: 'vertex.vertex', color: 'tint.value', ...out }),
      ...nodes,
    },
    {
      uniforms: [
        { name: 'model', type: 'mat4', source: 'draw.model' },
        { name: 'tint', type: 'vec4', value: [1, 1, 1, 1] },
        ...uniforms,
      ],
      scene: {
        background: [0, 0, 0],
        draws: draws.map(({ tint, ...draw }) => ({
          program: 'out',
          mesh: 'plane',
          ...(tint && { uniforms: { tint } }),
          ...draw,
        })),
      },
      ...rest,
    },
  );
}
