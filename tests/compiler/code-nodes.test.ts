import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { resolveDeclarations } from '../../src/compiler/analysis/declarations.ts';
import { readingsOf } from '../../src/compiler/code/checked.ts';
import { isError } from '../../src/core/diagnostics.ts';
import { TARGET_IDS } from '../../src/index.ts';
import { MISTAKES, PARTLY_PORTABLE, PORTABLE, showingCode } from '../support/code-cases.ts';
import { compilationOf, graph, node } from '../support/graphs.ts';
import { code } from '../support/structures.ts';

const errorsOf = (text, target) => compilationOf(showingCode(text), target).diagnostics.filter(isError);
const linesOf = (text, target) =>
  compilationOf(showingCode(text), target).programs[0].fragment.lines.filter(({ codeLine }) => codeLine);
const written = (text, target) =>
  linesOf(text, target)
    .map((line) => line.text)
    .join('\n');
const portsOf = (text) => {
  const { inputs, outputs } = analyze(showingCode(text)).nodes.get('text');
  return [inputs, outputs].map((ports) => ports.map(({ name, type }) => `${type?.name} ${name}`).join());
};

describe.each(TARGET_IDS)('on %s', (target) => {
  test.each(PORTABLE)('%s keeps its lines', (_, text) => {
    expect(errorsOf(text, target)).toEqual([]);
    expect(linesOf(text, target).map(({ codeLine }) => codeLine)).toEqual(
      text.split('\n').map((_, at) => at + 1),
    );
  });

  test.each(PARTLY_PORTABLE)(
    '%j is refused with its line, unless the target has it',
    (text, targets, reason) => {
      const refusal = {
        code: 'target-lacks',
        message: expect.stringMatching(reason),
        place: { node: 'text', codeLine: 2 },
      };
      expect(errorsOf(text, target)).toMatchObject(targets.includes(target) ? [] : [refusal]);
    },
  );

  test('text that needs no change is kept to the letter', () => {
    const text = [
      '/* é */ #define  SQUARE(x) ((x) * (x))  // twice',
      '#if 0',
      '  this is left out',
      '#endif',
      'void set(out vec2 v) { v.x = 1.0; v[1] = 2.0; }',
      'float f(float p) {',
      '\tvec2 a; float b, c, length = length(p);',
      '\tset(a); if (p > 0.0) b = 1.0; else { b = 2.0; }',
      '\tfor (;;) { c = SQUARE( b ); break; }',
      '\treturn a.x+b+c+length;',
      '}',
    ].join('\n');
    expect(written(text, target)).toBe(text);
  });
});

test.each(MISTAKES)('%j is an error on its line, and the node keeps its ports', (text, reason) => {
  expect(analyze(showingCode(text)).diagnostics.filter(isError)).toMatchObject([
    { code: 'invalid-code', message: expect.stringMatching(reason), place: { node: 'text', codeLine: 2 } },
  ]);
  if (!text.includes('#')) expect(portsOf(text)[1]).toBe('float result');
});

test('ports come from the text as the preprocessor leaves it', () => {
  const cases = Object.fromEntries(PORTABLE);
  expect(portsOf(cases['a branch that is left out'])).toEqual(['', 'float result']);
  expect(portsOf(cases['a size from a macro'])).toEqual(['float[4] w', 'float result']);
});

test('a target whose branch has another signature refuses the node', () => {
  const text = '#ifdef VULKAN\nvec2 f() { return vec2(0); }\n#else\nfloat f() { return 0.0; }\n#endif';
  expect(errorsOf(text, 'gl420')).toEqual([]);
  expect(errorsOf(text, 'vulkan')).toMatchObject([
    { message: expect.stringMatching(/^Line 2: .*vec2 f\(\)/) },
  ]);
});

test.each([
  [
    'webgl2',
    'float f(int n) { return 2 * gain + n - (n + 1) * -3; }',
    'float f(int n) { return 2.0 * gain + float(n) - float((n + 1) * -3); }',
  ],
  ['gl330', 'float f() { return 2 * gain; }', 'float f() { return 2 * gain; }'],
  [
    'webgl2',
    '#define N 4\nfloat f() { return gain * N; }',
    '#define N 4\nfloat f() { return gain * float(N); }',
  ],
  [
    'webgl2',
    '#define HALF(x) (x / 2)\nfloat f() { return HALF(gain); }',
    '#define HALF(x) (x / 2.0)\nfloat f() { return HALF(gain); }',
  ],
  [
    'webgl2',
    '#define HALF(x) (x / 2) // why\nfloat f() { return HALF(gain) + float(HALF(one)); }',
    ' // why\nfloat f() { return (gain / 2.0) + float((one / 2)); }',
  ],
  [
    'gl420',
    'float f() { vec2 v; // unset\n return v.x; }',
    'float f() { vec2 v = vec2(0.0); // unset\n return v.x; }',
  ],
  ['gl330', '#define K \\\n 0.5\nfloat f() { return K; }', '#define K  0.5\n\nfloat f() { return K; }'],
  ['gl420', '#define K \\\n 0.5\nfloat f() { return K; }', '#define K \\\n 0.5\nfloat f() { return K; }'],
])('on %s, %j changes no more than it must', (target, text, expected) => {
  expect(written(text, target).replace(/^ +/, ' ')).toBe(expected);
});

test('what only one stage has is refused in the other', () => {
  const placing = (text) =>
    graph(
      {
        text: code(text),
        vertex: node('output.vertex', { position: 'text.result' }),
        out: node('output.fragment', { vertex: 'vertex.vertex' }),
      },
      { textures: [{ name: 'red' }] },
    );
  const codesOf = (document) =>
    compilationOf(document)
      .diagnostics.filter(isError)
      .map((each) => each.code);
  expect(codesOf(placing('vec4 f() { return texture(red, vec2(0)); }'))).toEqual([]);
  expect(codesOf(placing('vec4 f() { return texture(red, vec2(0), 1.0); }'))).toEqual(['stage-mismatch']);
  expect(errorsOf('float f() {\n return gl_PointSize;\n}', 'gl330')).toMatchObject([
    { code: 'stage-mismatch', place: { codeLine: 2 } },
  ]);
});

test('a text is parsed again only when a declaration that it names changes its type', () => {
  const text = 'float f() { return float(gain); }';
  const read = (...uniforms) => readingsOf(text, resolveDeclarations({ uniforms }));
  const first = read({ name: 'gain', type: 'float', value: 1 });
  expect(read({ name: 'gain', type: 'float', value: 2 }, { name: 'other', type: 'int' })).toBe(first);
  expect(read({ name: 'gain', type: 'int' })).not.toBe(first);
  expect(read()[0].unit.problems).toHaveLength(1);
});

const repeated = (length, make) => Array.from({ length }, (_, at) => make(at)).join('');

// Each would take minutes if its work grew with the square of its size.
test.each([
  ['locals', `float f() { ${repeated(30_000, (at) => `float a${at};`)} return a0; }`],
  ['semicolons', `${';'.repeat(200_000)} float f() { return 1.0; }`],
  [
    'macros that need a conversion',
    `${repeated(5000, (at) => `#define M${at}(x) (x * (one + 1))\n`)}float f(float x) { ${repeated(5000, (at) => `x += M${at}(x);`)} return x; }`,
  ],
  [
    'else if',
    `float f(float x) { ${repeated(700, (at) => `if (x < ${at}.0) return 1.0; else `)} return 0.0; }`,
  ],
])('a text with very many %s builds', (_, text) => expect(errorsOf(text, 'webgl2')).toEqual([]));

test.each([
  [
    'operators',
    `float f(float x) { return ${'('.repeat(60)}x${repeated(60, () => `${'+x'.repeat(500)})`)}; }`,
  ],
  [
    'zeros',
    `${repeated(9, (at) => `float a${at}[65536];`)} float f() { return ${repeated(9, (at) => `a${at}[0] + `)}1.0; }`,
  ],
])('a text with too many %s is refused by a limit', (_, text) => {
  expect(errorsOf(text, 'webgl2')).toMatchObject([
    { code: 'limit', message: expect.stringMatching(/^Line 1: .*limit/) },
  ]);
});
