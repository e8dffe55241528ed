import {
  add,
  call,
  choice,
  defineFunction,
  defineNode,
  div,
  FLOAT,
  floats,
  mul,
  named,
  negate,
  port,
  sub,
  swizzle,
  VEC3,
  vec3,
} from '../../src/compiler/api.ts';
import { saturate, scaled } from '../math/formulas.ts';
import { colorInput, hsvToRgb, rgbToHsv } from './spaces.ts';

const adjustHsv = defineFunction(
  'adjustHsv',
  ['rgb', 'hue', 'saturation', 'value'],
  (rgb, hue, saturation, value) => {
    const hsv = named('hsv', rgbToHsv(rgb));
    return hsvToRgb(
      vec3(
        add(swizzle(hsv, 'x'), hue),
        saturate(mul(swizzle(hsv, 'y'), saturation)),
        mul(swizzle(hsv, 'z'), value),
      ),
    );
  },
);

const CURVES = {
  // The coefficients are Krzysztof Narkowicz's fit to the ACES curve.
  aces: defineFunction('toneMapAces', ['x'], (x) =>
    saturate(div(mul(x, add(mul(2.51, x), 0.03)), add(mul(x, add(mul(2.43, x), 0.59)), 0.14))),
  ),
  reinhard: defineFunction('toneMapReinhard', ['x'], (x) => div(x, add(1, x))),
  exponential: defineFunction('toneMapExponential', ['x'], (x) => sub(1, call('exp', negate(x)))),
};

const outputs = { result: port(VEC3) };
const factor = port(FLOAT, 1, { range: [0, 4] });

export default [
  defineNode({
    id: 'color.luminance',
    title: 'Luminance',
    summary: 'How bright a linear colour looks.',
    help: 'It uses the weights of Rec. 709 and sRGB, in which green counts most.',
    keywords: ['grayscale', 'greyscale', 'rgb to bw', 'luma', 'desaturate'],
    inputs: { color: colorInput },
    outputs: { result: port(FLOAT) },
    build: (inputs) => ({ result: call('dot', inputs.color, vec3(0.2126, 0.7152, 0.0722)) }),
    examples: [{ given: { color: [1, 0.5, 0] }, gives: { result: 0.5702 } }],
  }),
  defineNode({
    id: 'color.adjust',
    title: 'Adjust Colour',
    summary: 'Turns the hue of a colour, and scales its saturation and value.',
    help: 'A hue of 0 changes nothing, and 0.5 gives the opposite colour.',
    keywords: ['hue saturation value', 'hue shift', 'hsv', 'color', 'brightness'],
    inputs: { color: colorInput, hue: port(FLOAT, 0, { range: [-1, 1] }), saturation: factor, value: factor },
    outputs,
    build: (inputs) => ({ result: adjustHsv(inputs.color, inputs.hue, inputs.saturation, inputs.value) }),
    examples: [
      {
        given: { color: [1, 0, 0], hue: 0.5, saturation: 0.5, value: 0.8 },
        gives: { result: [0.4, 0.8, 0.8] },
      },
    ],
  }),
  defineNode({
    id: 'color.contrast',
    title: 'Contrast',
    summary: 'Pushes values away from a middle grey, or pulls them towards it.',
    help: 'The result is not clamped. For linear colours, a middle of 0.18 looks even.',
    keywords: ['brightness contrast', 'levels', 'color'],
    inputs: {
      color: floats([1, 0.5, 0.2], { sizes: [1, 3], color: true, label: 'colour' }),
      contrast: port(FLOAT, 1.5, { range: [0, 4] }),
      middle: port(FLOAT, 0.5, { range: [0, 1] }),
    },
    outputs: { result: floats(undefined, { sizes: [1, 3] }) },
    build: (inputs) => ({ result: call('mix', inputs.middle, inputs.color, inputs.contrast) }),
    examples: [{ given: { color: [0.25, 0.5, 0.625], contrast: 2 }, gives: { result: [0, 0.5, 0.75] } }],
  }),
  defineNode({
    id: 'color.tone-map',
    title: 'Tone Map',
    summary: 'Fits light of any brightness into 0 to 1, with highlights that fade softly.',
    help: 'It takes and gives linear colours, so follow it with Linear to sRGB. Negative channels are not meant to reach it.',
    keywords: ['hdr', 'aces', 'reinhard', 'filmic', 'exposure', 'tonemapping'],
    params: { curve: choice(['aces', 'reinhard', 'exponential']) },
    inputs: {
      color: colorInput,
      exposure: port(FLOAT, 1, { range: [0, 16], help: 'Multiplies the light first.' }),
    },
    outputs,
    build: (inputs, { params }) => ({ result: CURVES[params.curve](scaled(inputs.color, inputs.exposure)) }),
    examples: [
      { given: { color: [0, 1, 100] }, gives: { result: [0, 0.803797, 1] } },
      {
        params: { curve: 'reinhard' },
        given: { color: [0, 0.5, 1.5], exposure: 2 },
        gives: { result: [0, 0.5, 0.75] },
      },
      {
        params: { curve: 'exponential' },
        given: { color: [0, Math.LN2, 20] },
        gives: { result: [0, 0.5, 1] },
      },
    ],
  }),
];
