import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/core/limits.ts';
import { blockwire, scratchFolder } from '../support/cli.ts';
import { graph, node } from '../support/graphs.ts';
import { chain, floats, list, nodes, outputs, OVERSIZED } from '../support/oversized.ts';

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

// Each of these is within the limits, and would take minutes if its work grew with the square of its size.
test.each([
  ['a loop', () => graph({ l: node('flow.loop', {}, { carried: floats(30_000) }), ...outputs(1, 'l.m0') })],
  [
    'a struct that many uniforms have',
    () =>
      graph(
        {},
        {
          structs: [{ name: 'S', members: floats(40_000) }],
          uniforms: list(2000, (at) => ({ name: `u${at}`, type: 'S' })),
        },
      ),
  ],
])('%s, with tens of thousands of members, builds', (_, make) => {
  expect(build(make()).status).toBe(0);
});

test('programs with an error count towards the limits too', () => {
  const clashing = () =>
    node(
      'output.fragment',
      { color: 'n999.result' },
      { outputs: [{ name: 'S', type: 'vec4', location: 0 }] },
    );
  const data = graph(
    { ...chain(1000), ...nodes(1000, clashing, 'out') },
    { structs: [{ name: 'S', members: floats(1) }] },
  );
  expect(build(data).stderr).toMatch(/^<stdin>:1:1: error: .* limit of 500,000 values\.\n$/);
});

test.each(OVERSIZED)(
  'a graph past the limit of %s is refused in those words, within a heap of 512 MB',
  (limit, make) => {
    const { status, stdout, stderr } = build(make());
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(new RegExp(`^<stdin>[:\\d]* error: .*limit of ${limit}\\b`, 'm'));
  },
);
