import { describe, expect, test } from 'vitest';
import { importShader, shaderKind } from '../../src/index.ts';
import { seeded } from '../support/random-blocks.ts';
import { imported, nodesOf, SAMPLES, shader } from './importing.ts';

const VERTEX =
  'attribute vec2 p;\nvarying vec2 uv;\nvoid main() { uv = p; gl_Position = vec4(p, 0.0, 1.0); }\n';
const FRAGMENT = 'varying vec2 uv;\nvoid main() { gl_FragColor = vec4(uv, 0.0, 1.0); }\n';
const pair = imported({ vertex: { text: VERTEX }, fragment: { text: FRAGMENT } }).document;

describe('both stages in one text', () => {
  test.each(
    Object.entries({
      'one after the other': VERTEX + FRAGMENT,
      'each with a #version': `#version 100\n${FRAGMENT}#version 100\n${VERTEX}`,
      'behind #shader lines': `#shader vertex\n${VERTEX}#shader fragment\n${FRAGMENT}`,
      'behind macros': `#version 100\n#if defined(VERTEX_SHADER)\n${VERTEX}#else\n${FRAGMENT}#endif\n`,
      'in Markdown': `Mine:\n\n\`\`\`glsl\n${VERTEX}\`\`\`\n\nand\n\n\`\`\`glsl\n${FRAGMENT}\`\`\`\n`,
      'in script tags': `<html><script type="x-shader/x-vertex">${VERTEX}</script><script type="x-shader/x-fragment">${FRAGMENT}</script>`,
      'in JavaScript': `const vs = \`${VERTEX}\`;\nconst fs = \`${FRAGMENT}\`;\nfunction main() { draw(vs, fs); }`,
    }),
  )('%s', (_, text) => {
    expect(shaderKind(text)).toBe('both');
    expect(imported(text).document).toEqual(pair);
  });
});

test.each([
  [VERTEX, 'vertex'],
  [FRAGMENT, 'fragment'],
  ['void mainImage(out vec4 c, vec2 p) { c = vec4(1); }', 'fragment'],
  ['layout(std140) uniform A { float x; };', 'none'],
  ['#include <stdio.h>\nvoid main() { puts("hello"); }', 'none'],
  ['{ "format": "blockwire" }', 'none'],
  ['/* never closed', 'none'],
  ['', 'none'],
])('the kind of %j is %s', (text, kind) => expect(shaderKind(text)).toBe(kind));

test.each([
  ['// #version 330\n#ifdef GL_ES\n#define X 0.25\n#else\n#define X 0.75\n#endif', 'a #version in a comment'],
  [
    '#ifndef PIXEL\n#define PIXEL 0.25\n#endif\n#define X PIXEL',
    'a macro named PIXEL in a lone fragment shader',
  ],
])('%j is preprocessed as WebGL would: %s', (head) => {
  const result = imported(`${head}\nvoid main() { gl_FragColor = X * gl_FragCoord; }`);
  expect(nodesOf(result, 'math.multiply')[0].inputs.a).toBe(0.25);
});

test('UTF-16 with Windows line ends reads like plain text', () => {
  const bytes = Buffer.from(`\uFEFF${FRAGMENT.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(imported({ vertex: { text: VERTEX }, fragment: { bytes } }).document).toEqual(pair);
});

test('a size that is defined elsewhere is asked for', () => {
  const fragment = { text: shader('color = vec4(list[0]);', 'uniform float list[COUNT];') };
  const { document, diagnostics, report } = importShader(
    { fragment },
    { defineHint: (names) => `Give ${names}.` },
  );
  expect([document, diagnostics[0].hint, report.missing]).toEqual([null, 'Give COUNT.', ['COUNT']]);
  expect(imported({ fragment }, { defines: { COUNT: 3 } }).document.uniforms.at(-1).type).toBe('float[3]');
});

describe('what cannot be kept is refused with its line and cause', () => {
  const refusalOf = (sources) => {
    const { document, diagnostics } = importShader(sources);
    expect(document).toBeNull();
    return diagnostics.find(({ severity }) => severity === 'error');
  };

  test.each([
    ['double x = 1.0lf;', '', 5, /doubles/],
    ['color = vec4(gl_PrimitiveID);', '', 5, /gl_PrimitiveID/],
    ['color = vec3(1);', '', 5, /vec3, where a vec4 is needed/],
    ['color = vec4(colr);', '', 5, /"colr" is not declared/],
    ['u = 1.0;', '', 5, /cannot be assigned/],
    ['break;', '', 5, /cannot stand here/],
    ['color = vec4(1)', '', 6, /Expected ";"/],
    ['color = vec4(f(u));', 'float f(float x) { return f(x); }', 3, /calls itself/],
    ['color = vec4(f(u));', 'float f(float x);', 5, /no body/],
    ['', 'uniform sampler2DMS image;', 3, /sampler2DMS/],
    ['', 'layout(rgba8) uniform image2D image;', 3, /image2D/],
    ['', 'buffer Data { float x[]; };', 3, /buffer blocks/],
    ['', 'layout(push_constant) uniform Push { float x; };', 3, /push constants/],
    ['', 'layout(origin_upper_left) in vec4 gl_FragCoord;', 3, /origin_upper_left/],
    ['', 'layout(early_fragment_tests) in;', 3, /early_fragment_tests/],
    ['', 'sample in vec2 uv;', 3, /"sample"/],
    ['', 'uniform float grid[2][2];', 3, /arrays of arrays/],
    ['', 'in float grid[2][2];', 3, /arrays of arrays/],
    ['', '#error not ready', 3, /not ready/],
    [`color = vec4(${'('.repeat(300)}u${')'.repeat(300)});`, '', 5, /limit/],
    [`color = vec4(u${' + u'.repeat(5000)});`, '', 5, /limit/],
    ['float list[100000];', '', 5, /limit/],
    ['', Array.from({ length: 5001 }, (_, at) => `float g${at};`).join(' '), 3, /limit of 5,000 globals/],
  ])('case %#', (body, before, line, message) => {
    expect(refusalOf({ fragment: { text: shader(body, before), file: 'a.frag' } })).toMatchObject({
      message: expect.stringMatching(message),
      place: { file: 'a.frag', line },
    });
  });

  test.each([
    [FRAGMENT, VERTEX, /not a vertex shader/],
    [undefined, VERTEX, /needs a fragment shader/],
    [undefined, 'float f() { return 1.0; }', /no shader here/],
    [undefined, FRAGMENT + FRAGMENT, /second fragment shader/],
    [VERTEX, FRAGMENT.replaceAll('uv', 'st'), /no output for "st"/],
    [VERTEX, 'varying vec4 uv; void main() { gl_FragColor = uv; }', /vec4 here, but vec2/],
    [
      undefined,
      `${VERTEX}#version 330\nvoid main() { EmitVertex(); }\n#version 100\n${FRAGMENT}`,
      /for another/,
    ],
  ])('stages %#', (vertex, fragment, message) => {
    expect(refusalOf({ vertex: vertex && { text: vertex }, fragment: { text: fragment } }).message).toMatch(
      message,
    );
  });
});

test('any damage to a shader gives a graph or a placed error that is not an internal one', () => {
  const random = seeded(6);
  const outcomes = new Set();
  for (let round = 0; round < 600; round++) {
    const { sources } = random.pick(SAMPLES);
    const words = sources.fragment.text.match(/[\w.]+\s*|\S\s*/g);
    const damaged = words.toSpliced(
      random.int(0, words.length),
      random.int(0, 2),
      ...(random.chance(0.7) ? [random.pick(words)] : []),
    );
    const { document, diagnostics } = importShader({ ...sources, fragment: { text: damaged.join('') } });
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    expect(
      errors.filter(({ code, place }) => code === 'internal' || !place.line),
      damaged.join(''),
    ).toEqual([]);
    expect(errors.length > 0).toBe(document === null);
    outcomes.add(document === null);
  }
  expect(outcomes.size).toBe(2);
});
