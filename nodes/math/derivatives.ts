import { floats } from '../../src/compiler/api.ts';
import { oneCall, type OneCall } from './one-call.ts';

const shared = {
  stage: 'fragment',
  inVertexStage: 'A derivative compares neighbouring pixels, and a vertex has none.',
  inputs: { x: floats(0) },
} as const;

const when = 'x falls by 2 for each pixel to the right and grows by 3 for each pixel up';
const help = 'It is a difference within a square of four pixels, so it spikes where x jumps.';

const table: OneCall[] = [
  {
    ...shared,
    id: 'math.dfdx',
    glsl: 'dFdx',
    title: 'Derivative X',
    summary: 'How much x changes from this pixel to the one on its right.',
    help,
    keywords: ['ddx', 'slope'],
    examples: [{ when, gives: { result: -2 } }],
  },
  {
    ...shared,
    id: 'math.dfdy',
    glsl: 'dFdy',
    title: 'Derivative Y',
    summary: 'How much x changes from this pixel to the one above.',
    help: `${help} In Vulkan it looks at the pixel below.`,
    keywords: ['ddy', 'slope'],
    examples: [{ when, gives: { result: 3 } }],
  },
  {
    ...shared,
    id: 'math.fwidth',
    glsl: 'fwidth',
    title: 'Pixel Width',
    summary: 'How much x changes across one pixel: the sizes of both derivatives, added.',
    help: 'It is the width over which to soften an edge so that it looks sharp at any distance.',
    keywords: ['ddxy', 'antialias', 'derivative'],
    examples: [{ when, gives: { result: 5 } }],
  },
];

export default table.map(oneCall);
