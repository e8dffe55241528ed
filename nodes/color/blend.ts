import {
  add,
  call,
  choice,
  compare,
  defineFunction,
  defineNode,
  div,
  FLOAT,
  floats,
  isLiteral,
  mul,
  named,
  port,
  select,
  sub,
  type Expr,
  type Value,
} from '../../src/compiler/api.ts';
import { TINY } from '../math/formulas.ts';

type Mode = (base: Expr, top: Expr) => Expr;

const mode = (name: string, formula: Mode): Mode => defineFunction(`blend${name}`, ['base', 'top'], formula);

const screen = mode('Screen', (base, top) => sub(add(base, top), mul(base, top)));

const hardLight = mode('HardLight', (base, top) =>
  select(
    compare(top, '>', 0.5),
    named('light', screen(base, sub(mul(2, top), 1))),
    named('dark', mul(2, base, top)),
  ),
);

const softLight = mode('SoftLight', (base, top) => {
  const cubic = named('cubic', mul(add(mul(sub(mul(16, base), 12), base), 4), base));
  const lifted = named('lifted', select(compare(base, '>', 0.25), call('sqrt', call('max', base, 0)), cubic));
  const goal = named('goal', select(compare(top, '>', 0.5), lifted, mul(base, base)));
  return call('mix', base, goal, call('abs', sub(mul(2, top), 1)));
});

const NAMES = [
  'multiply',
  'screen',
  'overlay',
  'soft-light',
  'hard-light',
  'darken',
  'lighten',
  'dodge',
  'burn',
  'add',
  'subtract',
  'difference',
  'exclusion',
  'normal',
] as const;

const MODES: Readonly<Record<(typeof NAMES)[number], Mode>> = {
  multiply: mul,
  screen,
  overlay: (base, top) => hardLight(top, base),
  'soft-light': softLight,
  'hard-light': hardLight,
  darken: (base, top) => call('min', base, top),
  lighten: (base, top) => call('max', base, top),
  dodge: mode('Dodge', (base, top) => call('min', div(base, call('max', sub(1, top), TINY)), 1)),
  burn: mode('Burn', (base, top) => sub(1, call('min', div(sub(1, base), call('max', top, TINY)), 1))),
  add,
  subtract: sub,
  difference: (base, top) => call('abs', sub(base, top)),
  exclusion: mode('Exclusion', (base, top) => sub(add(base, top), mul(2, base, top))),
  normal: (_, top) => top,
};

const given = { base: [0.2, 0.64, 0.8], top: [0.6, 0.75, 0.25] };

const RESULTS: Readonly<Record<(typeof NAMES)[number], Value>> = {
  multiply: [0.12, 0.48, 0.2],
  screen: [0.68, 0.91, 0.85],
  overlay: [0.24, 0.82, 0.7],
  'soft-light': [0.2496, 0.72, 0.72],
  'hard-light': [0.36, 0.82, 0.4],
  darken: [0.2, 0.64, 0.25],
  lighten: [0.6, 0.75, 0.8],
  dodge: [0.5, 1, 1],
  burn: [0, 0.52, 0.2],
  add: [0.8, 1.39, 1.05],
  subtract: [-0.4, -0.11, 0.55],
  difference: [0.4, 0.11, 0.55],
  exclusion: [0.56, 0.43, 0.65],
  normal: [0.6, 0.75, 0.25],
};

export default defineNode({
  id: 'color.blend',
  title: 'Blend',
  summary: 'Lays one colour over another, by a blend mode of an image editor.',
  help: 'The modes expect channels from 0 to 1, and add and subtract can leave that range. The alpha of a vec4 is blended like any other channel.',
  keywords: ['mix color', 'mix rgb', 'layer', 'composite', ...NAMES],
  params: { mode: choice(NAMES) },
  inputs: {
    base: floats([1, 0.5, 0.2], { color: true }),
    top: floats([0.4, 0.7, 1], { color: true }),
    opacity: port(FLOAT, 1, { range: [0, 1] }),
  },
  outputs: { result: floats() },
  build: ({ base, top, opacity }, { params }) => {
    const blended = MODES[params.mode](base, top);
    return { result: isLiteral(opacity, 1) ? blended : call('mix', base, blended, opacity) };
  },
  examples: [
    { given: { base: 0.8, top: 0.5, opacity: 0.5 }, gives: { result: 0.6 } },
    ...NAMES.map((name) => ({ params: { mode: name }, given, gives: { result: RESULTS[name] } })),
  ],
});
