import { beforeAll, describe, expect, test } from 'vitest';
import { compile, TARGET_IDS } from '../../src/index.ts';
import { scratchFolder } from '../support/cli.ts';
import { GREY, MISTAKES, PARTLY_PORTABLE, PORTABLE, showingCode } from '../support/code-cases.ts';
import { compileErrors } from '../support/glsl-validator.ts';
import { writeExport } from './exports.ts';
import { buildHarness, drawOnMesa } from './mesa-host.ts';
import { workshop } from './workshop.ts';

const harness = workshop().path('mesa');
beforeAll(() => buildHarness(harness));

const takenBy = (target) => [
  ...PORTABLE,
  ...PARTLY_PORTABLE.flatMap(([text, targets]) => (targets.includes(target) ? [[text, text]] : [])),
];

/** A shader that holds a text as it is. */
function verbatim(text, target) {
  const marker =
    'float f() { return gain + float(one) + texture(red, vec2(0)).r + texture(layers[0], vec2(0)).r + Lamp(0.0, vec2(0)).power; }';
  const [program] = compile(showingCode(marker), { target }).programs;
  return { ...program, fragment: program.fragment.replace(/^float f\(\) .*$/m, text) };
}

describe.each(TARGET_IDS)('on %s', (target) => {
  test('glslang takes each Code node that is not refused', () => {
    const cases = takenBy(target);
    const errors = compileErrors(
      cases.map(([, text]) => compile(showingCode(text), { target }).programs[0]),
      target,
    );
    expect(cases.flatMap(([name], at) => (errors[at] ? [`${name}: ${errors[at]}`] : []))).toEqual([]);
  });

  test('glslang refuses the text of each Code node that is refused', () => {
    // glslang finds recursion and a second kind of output only as it links, and lacks the rules that WebGL adds.
    const texts = [...MISTAKES, ...PARTLY_PORTABLE.filter(([, targets]) => !targets.includes(target))]
      .map(([text]) => text)
      .filter((text) => !/return f\(\)|gl_FragColor|\? Lamp/.test(text));
    const errors = compileErrors(
      ['float f() { return gain; }', ...texts].map((text) => verbatim(text, target)),
      target,
    );
    expect(errors.shift()).toBe('');
    expect(texts.filter((_, at) => !errors[at])).toEqual([]);
  });
});

describe.each(['gl330', 'gl420'])('%s on Mesa', (target) => {
  test.each(takenBy(target))('draws %s', (_, text) => {
    const folder = scratchFolder();
    writeExport(showingCode(text), target, folder);
    expect(drawOnMesa(harness, folder, { size: [8, 8], time: 0 }).picture.centre).toEqual(GREY);
  });
});
