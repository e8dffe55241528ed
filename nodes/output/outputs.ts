import {
  BOOL,
  choice,
  colorOutputs,
  defineNode,
  FLOAT,
  floats,
  optional,
  port,
  variable,
  VEC4,
  VERTEX_STAGE,
  type Ports,
} from '../../src/compiler/api.ts';

const overBlue = 'drawn at depth 0.5 over a blue pixel of depth 0.75';
const onePoint = 'one point is drawn, and its pixels are counted';

// Lowering reads the inputs of these two nodes, so they have little to build.
export default [
  defineNode({
    id: 'output.fragment',
    title: 'Fragment Output',
    topOnly: true,
    summary: 'The colour of each pixel. Each one is a program, named by its label.',
    help:
      'Wire a Vertex Output to it to draw a mesh; with none it covers the picture with one triangle. ' +
      'Writing depth turns early depth testing off, unless the depth condition promises which way it moves.',
    keywords: ['program', 'pixel', 'master', 'gl_FragColor', 'gl_FragDepth', 'discard', 'clip', 'result'],
    params: {
      outputs: colorOutputs(
        'The out variables, where a host expects others than one vec4 fragColor. The input color feeds the first, which the preview shows. Each may have a location.',
      ),
      depthCondition: choice(['any', 'greater', 'less', 'unchanged'], {
        help: 'How the written depth compares with gl_FragCoord.z. Breaking the promise gives undefined results.',
      }),
    },
    inputs: ({
      params: {
        outputs: [first, ...others],
      },
    }): Ports => ({
      vertex: optional(
        port(VERTEX_STAGE, undefined, { help: 'The Vertex Output that this program starts with.' }),
      ),
      color:
        first && first.type !== VEC4
          ? port(first.type, 1, { label: first.name })
          : floats([1, 1, 1], {
              label: first?.name,
              sizes: [1, 3, 4],
              color: true,
              help: 'A float is grey, and a vec3 is opaque.',
            }),
      ...Object.fromEntries(others.map((each) => [each.port, port(each.type, 0, { label: each.name })])),
      discard: port(BOOL, false, { help: 'Where true, the pixel is not drawn.' }),
      depth: optional(
        port(FLOAT, 0.5, {
          label: 'gl_FragDepth',
          range: [0, 1],
          help: 'From 0 at the near plane to 1 at the far.',
        }),
      ),
    }),
    outputs: {},
    build: () => ({}),
    examples: [
      { when: overBlue, given: { color: 0.25 }, gives: { pixel: [0.25, 0.25, 0.25, 1] } },
      { when: overBlue, given: { discard: true }, gives: { pixel: [0, 0, 1, 1] } },
      { when: overBlue, given: { color: [1, 0, 0], depth: 0.25 }, gives: { pixel: [1, 0, 0, 1] } },
      {
        when: overBlue,
        params: { depthCondition: 'greater' },
        given: { color: [1, 0, 0], depth: 0.875 },
        gives: { pixel: [0, 0, 1, 1] },
      },
    ],
  }),
  defineNode({
    id: 'output.vertex',
    title: 'Vertex Output',
    topOnly: true,
    summary: 'Where each vertex lands. Many programs can share one.',
    help: 'The position is in clip space: after division by w, what lies from -1 to 1 on all three axes is drawn.',
    keywords: ['gl_Position', 'gl_PointSize', 'clip space', 'mesh'],
    inputs: {
      position: port(VEC4, [0, 0, 0, 1], { label: 'gl_Position', stage: 'vertex' }),
      pointSize: optional(
        port(FLOAT, 8, {
          label: 'gl_PointSize',
          stage: 'vertex',
          range: [1, 256],
          help: 'In pixels, for a draw of points.',
        }),
      ),
    },
    outputs: { vertex: port(VERTEX_STAGE) },
    build: (_, { id }) => ({ vertex: variable(id, VERTEX_STAGE) }),
    examples: [
      { when: onePoint, given: { position: [0, 0, 0, 1], pointSize: 2 }, gives: { pixels: 4 } },
      { when: onePoint, given: { position: [0, 0, 2, 1], pointSize: 2 }, gives: { pixels: 0 } },
    ],
  }),
];
