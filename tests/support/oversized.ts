import { LIMITS } from '../../src/core/limits.ts';
import { graph, node } from './graphs.ts';
import { blockNode } from './scenes.ts';

export const list = (length, make) => Array.from({ length }, (_, at) => make(at));
export const nodes = (length, make, prefix = 'n') =>
  Object.fromEntries(list(length, (at) => [prefix + at, make(at)]));
export const chain = (length) =>
  nodes(length, (at) => node('math.sin', { x: at > 0 ? `n${at - 1}.result` : 1 }));
export const outputs = (length, color) => nodes(length, () => node('output.fragment', { color }), 'out');
export const floats = (length, prefix = 'm') => list(length, (at) => ({ name: prefix + at, type: 'float' }));
const huge = [{ name: 'a', type: 'vec4[65536]' }];

/** The limit that a refusal must name, and the text or the data of a file past it. */
export const OVERSIZED = [
  ['64 MiB', () => ' '.repeat(LIMITS.graphFileBytes + 1)],
  ['64', () => `{"a": ${'['.repeat(1e6)}`],
  ['2,000,000 values', () => `{"a": [${'[],'.repeat(5e6)}[]]}`],
  ['100,000 nodes', () => graph(chain(LIMITS.nodes + 1))],
  [
    '2,000,000 Code node characters',
    () => graph(nodes(3, () => node('custom.code', {}, { code: ' '.repeat(9e5) }))),
  ],
  ['2,000 uniforms', () => graph({}, { uniforms: floats(LIMITS.declarations + 1) })],
  [
    '50,000 declared members',
    () => graph({}, { structs: [{ name: 'S', members: floats(LIMITS.declaredMembers + 1) }] }),
  ],
  ['10,000 draws', () => graph({}, { scene: { draws: list(LIMITS.draws + 1, () => ({ program: 'out' })) } })],
  ['4096', () => graph({}, { scene: { resolution: [LIMITS.imageSide + 1, 1] } })],
  ['1,000 programs', () => graph(nodes(LIMITS.programs + 1, () => node('output.fragment')))],
  [
    '500,000 ports',
    () =>
      graph(
        nodes(20_000, () => blockNode('B')),
        { blocks: [{ name: 'B', members: floats(4000) }] },
      ),
  ],
  [
    '500,000 ports',
    () =>
      graph(
        nodes(2000, () => node('data.make-struct', {}, { struct: 'S' })),
        { structs: [{ name: 'S', members: huge }] },
      ),
  ],
  [
    '8 MiB',
    () => graph({}, { blocks: list(9, (at) => ({ name: `B${at}`, instance: `b${at}`, members: huge })) }),
  ],
  [
    '1,048,576 bytes',
    () =>
      graph(
        {},
        {
          structs: list(15, (at) => ({
            name: `S${at}`,
            members: floats(10).map(({ name, type }) => ({ name, type: at ? `S${at - 1}` : type })),
          })),
        },
      ),
  ],
  ['500,000 values', () => graph({ ...chain(1000), ...outputs(1000, 'n999.result') })],
  [
    '500,000 values',
    () =>
      graph(
        { b: blockNode('B'), ...outputs(1000, 'b.m0') },
        { blocks: [{ name: 'B', members: floats(4000) }] },
      ),
  ],
  [
    '16,000,000 characters',
    () =>
      graph({
        code: node('custom.code', {}, { code: `/*${' '.repeat(9e5)}*/ float f() { return 1.0; }` }),
        ...outputs(20, 'code.result'),
      }),
  ],
  [
    '16,000,000 characters',
    () =>
      graph(
        { b: blockNode('B'), ...outputs(100, 'b.m0') },
        { blocks: [{ name: 'B', members: [...floats(1), ...floats(200, 'm'.repeat(1000))] }] },
      ),
  ],
];
