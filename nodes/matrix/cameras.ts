import {
  add,
  call,
  construct,
  defineFunction,
  defineNode,
  div,
  FLOAT,
  index,
  MAT3,
  MAT4,
  mul,
  named,
  negate,
  port,
  sub,
  transpose,
  VEC3,
  vec4,
  type Expr,
} from '../../src/compiler/api.ts';

const lookAt = defineFunction('lookAt', ['eye', 'target', 'up'], (eye, target, up) => {
  const back = named('back', call('normalize', sub(eye, target)));
  const right = named('right', call('normalize', call('cross', up, back)));
  const turn = named('turn', transpose(construct(MAT3, right, call('cross', back, right), back)));
  const axis = (at: number): Expr => vec4(index(turn, at), 0);
  return construct(MAT4, axis(0), axis(1), axis(2), vec4(negate(mul(turn, eye)), 1));
});

/** A projection that scales x and y, and whose last two columns are given. */
function projection(x: Expr, y: Expr, depth: Expr, origin: Expr): Expr {
  return construct(MAT4, vec4(x, 0, 0, 0), vec4(0, y, 0, 0), depth, origin);
}

const perspective = defineFunction(
  'perspective',
  ['fov', 'aspect', 'zNear', 'zFar'],
  (fov, aspect, near, far) => {
    const zoom = named('zoom', div(1, call('tan', mul(0.5, fov))));
    const span = named('span', sub(near, far));
    return projection(
      div(zoom, aspect),
      zoom,
      vec4(0, 0, div(add(near, far), span), -1),
      vec4(0, 0, div(mul(2, near, far), span), 0),
    );
  },
);

const orthographic = defineFunction(
  'orthographic',
  ['height', 'aspect', 'zNear', 'zFar'],
  (height, aspect, near, far) => {
    const zoom = named('zoom', div(2, height));
    const span = named('span', sub(near, far));
    return projection(
      div(zoom, aspect),
      zoom,
      vec4(0, 0, div(2, span), 0),
      vec4(0, 0, div(add(near, far), span), 1),
    );
  },
);

const outputs = { result: port(MAT4) };
const frustum = {
  aspect: port(FLOAT, 1, { help: 'Width over height.' }),
  near: port(FLOAT, 0.1),
  far: port(FLOAT, 100),
};
const depthRange = "Depth runs from -1 at near to 1 at far, as in OpenGL; Vulkan's runs from 0.";

export default [
  defineNode({
    id: 'matrix.look-at',
    title: 'Look At',
    summary: 'The view matrix of a camera at the eye that looks at a target.',
    help: 'The camera looks down its own -z. Undefined if the eye is at the target, or looks straight along up.',
    keywords: ['lookAt', 'view', 'camera'],
    inputs: { eye: port(VEC3, [0, 0, 3]), target: port(VEC3, [0, 0, 0]), up: port(VEC3, [0, 1, 0]) },
    outputs,
    build: ({ eye, target, up }) => ({ result: lookAt(eye, target, up) }),
    examples: [
      {
        given: { eye: [5, 1, 0], target: [0, 1, 0] },
        gives: { result: [0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, -1, -5, 1] },
      },
    ],
  }),
  defineNode({
    id: 'matrix.perspective',
    title: 'Perspective',
    summary: 'The projection that makes distant things smaller.',
    help: `Near must be above 0 and below far. ${depthRange}`,
    keywords: ['projection', 'camera', 'frustum', 'field of view'],
    inputs: {
      fov: port(FLOAT, 0.8, {
        range: [0.05, 3],
        help: 'The angle from the bottom of the view to the top, in radians.',
      }),
      ...frustum,
    },
    outputs,
    build: ({ fov, aspect, near, far }) => ({ result: perspective(fov, aspect, near, far) }),
    examples: [
      {
        given: { fov: Math.PI / 2, aspect: 2, near: 1, far: 3 },
        gives: { result: [0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, -2, -1, 0, 0, -3, 0] },
      },
    ],
  }),
  defineNode({
    id: 'matrix.orthographic',
    title: 'Orthographic',
    summary: 'The projection that keeps sizes the same at any distance.',
    help: `The view is centred on the camera's axis. ${depthRange}`,
    keywords: ['projection', 'camera', 'ortho', 'isometric'],
    inputs: {
      height: port(FLOAT, 2, { help: 'How much of the scene fits from bottom to top.' }),
      ...frustum,
    },
    outputs,
    build: ({ height, aspect, near, far }) => ({ result: orthographic(height, aspect, near, far) }),
    examples: [
      {
        given: { height: 4, aspect: 2, near: 1, far: 5 },
        gives: { result: [0.25, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, -0.5, 0, 0, 0, -1.5, 1] },
      },
    ],
  }),
];
