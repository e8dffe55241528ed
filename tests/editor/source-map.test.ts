import { expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGETS } from '../../src/compiler/targets.ts';
import { nodesShowing } from '../../src/editor/source-map.ts';
import { importShader } from '../../src/index.ts';

const text = `#version 330 core
uniform mat2 turn;
out vec4 color;
void main() {
    vec3 p = gl_FragCoord.xyz;
    p.xz *= turn;
    float a = 1.0;
    float b = 2.0;
    if (p.x > 3.0) {
        a = p.y;
        b = 5.0;
    }
    color = vec4(p, a * b);
}`;
const { document } = importShader({ fragment: { file: 'a.frag', text } });
const analysis = analyze(document);
const [program] = compileAnalysis(analysis, TARGETS.gl330).programs;

function linesOf(id) {
  const showing = nodesShowing(new Set([id]), analysis, program);
  return program.fragment.lines
    .filter(({ nodes }) => nodes?.some((node) => showing.has(node)))
    .map((line) => line.text.trim());
}

test('every node that feeds the picture lights a line', () => {
  expect(Object.keys(document.nodes).filter((id) => linesOf(id).length === 0)).toEqual([]);
});

test('the nodes of a compound assignment light that line alone', () => {
  const [id, { inputs }] = Object.entries(document.nodes).find(
    ([, { type }]) => type === 'vector.set-components',
  );
  const product = inputs.value.split('.')[0];
  const swizzle = document.nodes[product].inputs.a.split('.')[0];
  expect([id, product, swizzle].map(linesOf)).toEqual(Array(3).fill(['p.xz *= turn;']));
});

test('each Select of one if lights the line that sets its variable', () => {
  const [id] = Object.entries(document.nodes).find(
    ([, { type, label }]) => type === 'logic.select' && label === 'b',
  );
  expect(linesOf(id)).toContain('b = 5.0;');
  expect(linesOf(id)).not.toContain('a = p.y;');
});
