import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/core/limits.ts';
import { blockwire, scratchFolder } from '../support/cli.ts';
import { graph, node } from '../support/graphs.ts';
import { blockNode } from '../support/scenes.ts';

const list = (length, make) => Array.from({ length }, (_, at) => make(at));
const nodes = (length, make, prefix = 'n') =>
  Object.fromEntries(list(length, (at) => [prefix + at, make(at)]));
const chain = (length, label) =>
  nodes(length, (at) => ({ ...node('math.sin', { x: at > 0 ? `n${at - 1}.result` : 1 }), label }));
const floats = (length) => list(length, (at) => ({ name: `m${at}`, type: 'float' }));
const huge = [{ name: 'a', type: 'vec4[65536]' }];

function build(data) {
  const out = scratchFolder();
  const input = typeof data === 'string' ? data : JSON.stringify(data);
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' };
  return { out, ...blockwire(['build', '-', '--out', out], { input, env }) };
}

test('docs/limits.md states every limit, with its value', () => {
  const rows = readFileSync('docs/limits.md', 'utf8').matchAll(
    /^\|.*\| +([\d,]+)( [MG]iB)? +\| `(\w+)` +\|$/gm,
  );
  const units = { ' MiB': 2 ** 20, ' GiB': 2 ** 30 };
  const stated = [...rows].map(([, digits, unit, name]) => [
    name,
    Number(digits.replaceAll(',', '')) * (units[unit] ?? 1),
  ]);
  expect(Object.fromEntries(stated)).toEqual(LIMITS);
});

test('a chain of 20,000 nodes builds', () => {
  const { out, status, stderr } = build(
    graph({ ...chain(20_000), out: node('output.fragment', { color: 'n19999.result' }) }),
  );
  expect([status, stderr]).toEqual([0, '']);
  expect(readFileSync(join(out, 'out.frag'), 'utf8').match(/sin\(/g)).toHaveLength(20_000);
});

test.each([
  [
    'a wrong value deep in lists',
    { uniforms: [{ name: 'u', type: 'float', value: JSON.parse(`${'['.repeat(55)}"x"${']'.repeat(55)}`) }] },
  ],
  ['a type that is mostly spaces', { uniforms: [{ name: 'u', type: `float[${' '.repeat(1e6)}x` }] }],
  [
    'code that is mostly spaces',
    { nodes: { code: node('custom.code', {}, { code: `${' '.repeat(999_000)}x` }) } },
  ],
])('%s is an error like any other', (_, keys) => {
  expect(build(graph({}, keys))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^<stdin>:1:\d+: error: /),
  });
});

test('of thousands of problems the first are printed, and the rest counted', () => {
  const lines = build(graph(nodes(5000, () => node('no.such'))))
    .stderr.trim()
    .split('\n');
  expect([lines.length, lines.at(-1)]).toEqual([101, '<stdin>: note: And 4,900 more problems.']);
});

test.each([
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
  [
    '16,000,000 characters',
    () =>
      graph({
        ...chain(1000, 'a'.repeat(48)),
        ...nodes(1000, () => node('output.fragment', { color: 'n999.result' }), 'out'),
      }),
  ],
])('a graph past the limit of %s is refused in those words, within a heap of 512 MB', (limit, make) => {
  const { status, stdout, stderr } = build(make());
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(new RegExp(`^<stdin>[:\\d]* error: .*limit of ${limit}\\b`, 'm'));
});
