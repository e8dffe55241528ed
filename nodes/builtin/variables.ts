import {
  BOOL,
  defineNode,
  FLOAT,
  globalExpr,
  INT,
  port,
  VEC2,
  VEC4,
  type Expr,
  type GlslType,
  type NodeDefinition,
} from '../../src/compiler/api.ts';

type Details = Omit<NodeDefinition, 'id' | 'title' | 'outputs' | 'build'>;

function builtin(id: string, name: string, type: GlslType, details: Details): NodeDefinition {
  const build = (): { value: Expr } => ({
    value: globalExpr({ kind: 'builtin', name, stage: details.stage }, type),
  });
  return defineNode({ ...details, id: `builtin.${id}`, title: name, outputs: { value: port(type) }, build });
}

const depthRange = (part: string): Expr =>
  globalExpr({ kind: 'builtin', name: `gl_DepthRange.${part}` }, FLOAT);

export default [
  builtin('frag-coord', 'gl_FragCoord', VEC4, {
    summary:
      'Where this pixel is: x and y in pixels from the bottom left, z its depth, and w one over clip w.',
    help: 'Pixel centres lie on halves, so the first pixel is (0.5, 0.5). Divide x and y by Resolution to get 0 to 1.',
    keywords: ['screen position', 'pixel', 'window'],
    stage: 'fragment',
    inVertexStage: 'Use Position instead.',
    examples: [
      {
        when: 'at the bottom left pixel, halfway between the near and far planes of a flat view',
        gives: { value: [0.5, 0.5, 0.5, 1] },
      },
    ],
  }),
  builtin('front-facing', 'gl_FrontFacing', BOOL, {
    summary: 'True where a triangle shows its front, with its corners running anticlockwise.',
    help: 'Back faces reach the fragment stage only while culling is off.',
    keywords: ['backface', 'two sided', 'inside'],
    stage: 'fragment',
    inVertexStage: 'A vertex belongs to several triangles; compare Normal with the view direction instead.',
    examples: [
      { when: 'the corners run anticlockwise', gives: { value: true } },
      { when: 'the corners run clockwise', gives: { value: false } },
    ],
  }),
  builtin('point-coord', 'gl_PointCoord', VEC2, {
    summary: 'Where this pixel is inside its point, from (0, 0) at the top left to (1, 1).',
    help: 'It is defined only in a draw of points.',
    keywords: ['sprite', 'particle'],
    stage: 'fragment',
    examples: [
      { when: 'at the bottom left pixel of a point 4 pixels wide', gives: { value: [0.125, 0.875] } },
    ],
  }),
  builtin('vertex-id', 'gl_VertexID', INT, {
    summary: 'The number of this vertex: its index in an indexed draw, else its place in the draw.',
    help: "The fragment stage gets it flat, from the last vertex of each triangle. Vulkan calls it gl_VertexIndex and takes the first vertex's.",
    keywords: ['index', 'gl_VertexIndex'],
    stage: 'vertex',
    examples: [
      { when: 'in the third point of a draw', gives: { value: 2 } },
      { when: 'in a point drawn by the index 7', gives: { value: 7 } },
    ],
  }),
  builtin('instance-id', 'gl_InstanceID', INT, {
    summary: 'The number of this copy in an instanced draw, from 0.',
    help: 'Vulkan calls it gl_InstanceIndex, and counts from the first instance of the draw.',
    keywords: ['instancing', 'gl_InstanceIndex'],
    stage: 'vertex',
    examples: [{ when: 'in the last of 5 instances', gives: { value: 4 } }],
  }),
  defineNode({
    id: 'builtin.depth-range',
    title: 'gl_DepthRange',
    summary: 'The window depths that the near and far planes map to, as set by glDepthRange.',
    help: "These are not the camera's distances. The preview keeps the default, 0 to 1. Vulkan has no such variable.",
    keywords: ['near', 'far', 'viewport'],
    outputs: { near: port(FLOAT), far: port(FLOAT), diff: port(FLOAT) },
    build: () => ({ near: depthRange('near'), far: depthRange('far'), diff: depthRange('diff') }),
    examples: [{ when: 'after glDepthRange(0.25, 1)', gives: { near: 0.25, far: 1, diff: 0.75 } }],
  }),
];
