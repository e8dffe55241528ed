import {
  add,
  call,
  color,
  compare,
  defineFunction,
  defineNode,
  div,
  mul,
  named,
  port,
  select,
  sub,
  swizzle,
  VEC3,
  vec3,
  type Expr,
  type NodeDefinition,
  type PortSpec,
} from '../../src/compiler/api.ts';
import { saturate, TINY } from '../math/formulas.ts';

export const rgbToHsv = defineFunction('rgbToHsv', ['rgb'], (rgb) => {
  const [r, g, b] = [swizzle(rgb, 'r'), swizzle(rgb, 'g'), swizzle(rgb, 'b')];
  const value = named('value', call('max', r, call('max', g, b)));
  const chroma = named('chroma', sub(value, call('min', r, call('min', g, b))));
  // Each channel's own sixth of the wheel, moved towards the stronger of its two neighbours.
  const lean = named('lean', div(sub(swizzle(rgb, 'gbr'), swizzle(rgb, 'brg')), call('max', chroma, TINY)));
  const sixths = named('sixths', add(vec3(0, 2, 4), lean));
  const hue = named(
    'hue',
    select(
      compare(value, '==', r),
      swizzle(sixths, 'r'),
      select(compare(value, '==', g), swizzle(sixths, 'g'), swizzle(sixths, 'b')),
    ),
  );
  return vec3(call('fract', div(hue, 6)), div(chroma, call('max', value, TINY)), value);
});

export const hsvToRgb = defineFunction('hsvToRgb', ['hsv'], (hsv) => {
  const sixths = named('sixths', call('mod', add(mul(6, swizzle(hsv, 'x')), vec3(5, 3, 1)), 6));
  const lack = named('lack', saturate(call('min', sixths, sub(4, sixths))));
  return mul(swizzle(hsv, 'z'), sub(1, mul(swizzle(hsv, 'y'), lack)));
});

const srgbToLinear = defineFunction('srgbToLinear', ['srgb'], (srgb) => {
  const curve = named('curve', call('pow', div(add(call('max', srgb, 0), 0.055), 1.055), 2.4));
  return select(compare(srgb, '>', 0.04045), curve, div(srgb, 12.92));
});

const linearToSrgb = defineFunction('linearToSrgb', ['rgb'], (rgb) => {
  const curve = named('curve', sub(mul(1.055, call('pow', call('max', rgb, 0), 1 / 2.4)), 0.055));
  return select(compare(rgb, '>', 0.0031308), curve, mul(rgb, 12.92));
});

type Row = readonly [number, number, number];

function byRows(v: Expr, rows: Readonly<Record<string, Row>>): Expr {
  return vec3(...Object.entries(rows).map(([row, weights]) => named(row, call('dot', v, vec3(...weights)))));
}

// The coefficients are those that define Oklab, for linear sRGB.
const linearToOklab = defineFunction('linearToOklab', ['rgb'], (rgb) => {
  const cones = named(
    'cones',
    byRows(rgb, {
      l: [0.41222147, 0.53633254, 0.05144599],
      m: [0.2119035, 0.68069955, 0.10739696],
      s: [0.08830246, 0.28171884, 0.6299787],
    }),
  );
  const roots = named('roots', mul(call('sign', cones), call('pow', call('abs', cones), 1 / 3)));
  return byRows(roots, {
    lightness: [0.21045426, 0.79361779, -0.00407205],
    a: [1.9779985, -2.42859221, 0.45059371],
    b: [0.02590404, 0.78277177, -0.80867577],
  });
});

const oklabToLinear = defineFunction('oklabToLinear', ['lab'], (lab) => {
  const roots = named(
    'roots',
    byRows(lab, {
      l: [1, 0.39633778, 0.21580376],
      m: [1, -0.10556135, -0.06385417],
      s: [1, -0.08948418, -1.29148555],
    }),
  );
  return byRows(named('cones', mul(roots, roots, roots)), {
    r: [4.07674166, -3.30771159, 0.23096993],
    g: [-1.268438, 2.6097574, -0.3413194],
    b: [-0.00419609, -0.70341861, 1.7076147],
  });
});

interface Conversion extends Pick<NodeDefinition, 'id' | 'title' | 'summary' | 'help' | 'keywords'> {
  readonly apply: (color: Expr) => Expr;
  readonly input?: PortSpec;
  readonly pairs: readonly (readonly [from: Row, to: Row])[];
}

const RED_IN_OKLAB: Row = [0.628, 0.2249, 0.1258];

const table: Conversion[] = [
  {
    id: 'color.rgb-to-hsv',
    title: 'RGB to HSV',
    summary: 'The hue, saturation and value of a colour.',
    help: 'Hue runs from 0 to 1: red at 0, green at a third and blue at two thirds. A grey has hue 0.',
    keywords: ['hsb', 'separate hsv'],
    apply: rgbToHsv,
    pairs: [
      [
        [1, 0, 0.5],
        [11 / 12, 1, 1],
      ],
      [
        [0.4, 0.8, 0.6],
        [5 / 12, 0.5, 0.8],
      ],
      [
        [0.25, 0, 0.5],
        [0.75, 1, 0.5],
      ],
      [
        [0, 0, 0],
        [0, 0, 0],
      ],
    ],
  },
  {
    id: 'color.hsv-to-rgb',
    title: 'HSV to RGB',
    summary: 'The colour of a hue, a saturation and a value.',
    help: 'Hue goes once round the wheel from 0 to 1, and repeats.',
    keywords: ['hsb', 'combine hsv', 'rainbow'],
    apply: hsvToRgb,
    input: port(VEC3, [0.6, 0.8, 1], { label: 'hsv' }),
    pairs: [
      [
        [5 / 12, 0.5, 0.8],
        [0.4, 0.8, 0.6],
      ],
      [
        [-0.25, 1, 1],
        [0.5, 0, 1],
      ],
    ],
  },
  {
    id: 'color.srgb-to-linear',
    title: 'sRGB to Linear',
    summary: 'Turns a colour as stored in an image into amounts of light.',
    help: 'Lighting and blending are right only on linear colours. Do not apply it to normal maps or other data.',
    keywords: ['gamma', 'decode', 'eotf'],
    apply: srgbToLinear,
    pairs: [
      [
        [0.02, 0.5, 1],
        [0.001548, 0.214041, 1],
      ],
    ],
  },
  {
    id: 'color.linear-to-srgb',
    title: 'Linear to sRGB',
    summary: 'Turns amounts of light into the colour that a display expects.',
    help: 'It comes last, after Tone Map.',
    keywords: ['gamma correction', 'encode'],
    apply: linearToSrgb,
    pairs: [
      [
        [0.001, 0.5, 1],
        [0.01292, 0.735357, 1],
      ],
    ],
  },
  {
    id: 'color.linear-to-oklab',
    title: 'Linear to Oklab',
    summary: 'The lightness, green to red and blue to yellow of a linear colour.',
    help: 'Equal steps in Oklab look about equal, so a Mix there gives even gradients.',
    keywords: ['perceptual', 'lab'],
    apply: linearToOklab,
    pairs: [
      [[1, 0, 0], RED_IN_OKLAB],
      [
        [0.125, 0.125, 0.125],
        [0.5, 0, 0],
      ],
    ],
  },
  {
    id: 'color.oklab-to-linear',
    title: 'Oklab to Linear',
    summary: 'The linear colour of a point in Oklab.',
    help: 'A colour too vivid for the display has channels outside 0 to 1.',
    keywords: ['perceptual', 'lab'],
    apply: oklabToLinear,
    input: port(VEC3, [0.7, 0.1, 0.1], { label: 'oklab' }),
    pairs: [
      [RED_IN_OKLAB, [1, 0, 0]],
      [
        [0.5, 0, 0],
        [0.125, 0.125, 0.125],
      ],
    ],
  },
];

export const colorInput = color([1, 0.5, 0.2], { label: 'colour' });

export default table.map(({ apply, input = colorInput, pairs, keywords = [], ...details }) =>
  defineNode({
    ...details,
    keywords: ['color space', 'convert', ...keywords],
    inputs: { color: input },
    outputs: { result: port(VEC3) },
    build: (inputs) => ({ result: apply(inputs.color) }),
    examples: pairs.map(([from, result]) => ({ given: { color: from }, gives: { result } })),
  }),
);
