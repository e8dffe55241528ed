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

/**
 * A blue sheet at depth 0.5, and a red one that keeps the promise of a depth condition: it lies on one side of the
 * blue and writes a depth on the other. `seen` is the colour that wins.
 */
export function depthScene(depthCondition) {
  const [z, shift] = { any: [0.4, -0.4], greater: [-0.4, 0.4], less: [0.4, -0.4], unchanged: [-0.4, 0] }[
    depthCondition
  ];
  const nodes = {
    pixel: node('builtin.frag-coord'),
    parts: node('vector.split', { vector: 'pixel.value' }),
    moved: node('math.add', { a: 'parts.z', b: shift }),
    writer: node(
      'output.fragment',
      { vertex: 'vertex.vertex', color: [1, 0, 0], depth: 'moved.result' },
      { depthCondition },
    ),
  };
  const document = meshGraph([{ tint: [0, 0, 1, 1] }, { program: 'writer', position: [0, 0, z] }], { nodes });
  return { document, seen: depthCondition === 'greater' ? BLUE : RED };
}

/** A texture over the picture, at `uv * tiling + offset`. Any but a 2D one gets `third` as its last coordinate. */
export function textureGraph(texture, { tiling = [1, 1], offset = [0, 0], third = 0.5 } = {}) {
  const flat = (texture.type ?? 'sampler2D') === 'sampler2D';
  return graph(
    {
      picture: node('texture.texture', undefined, { texture: 'picture' }),
      tiled: node('uv.tile-offset', { tiling, offset }),
      deep: node('vector.append', { a: 'tiled.result', b: third }),
      texel: node('texture.sample', {
        sampler: 'picture.sampler',
        uv: flat ? 'tiled.result' : 'deep.result',
      }),
      out: node('output.fragment', { color: 'texel.rgb' }),
    },
    { textures: [{ name: 'picture', ...texture }] },
  );
}
