import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { graph, loadPreset } from '../support/graphs.ts';
import { hostileGraph, hostOf, frameStateOf, sceneGraphs, SIZE, TIME } from '../support/host-graphs.ts';
import { Picture } from '../support/picture.ts';
import { bundlePage, launchPreview } from '../support/preview-browser.ts';
import { blocksProof, uniformsProof } from '../support/proof-graphs.ts';
import { SAMPLER_PROOFS } from '../support/sampler-proofs.ts';
import { GREEN } from '../support/scenes.ts';

const SCENES = sceneGraphs();

const PROOFS = [
  ['plain uniforms of every type', uniformsProof()],
  ["a draw's own uniforms", uniformsProof({ perDraw: true })],
  ['std140 blocks', blocksProof('std140')],
  ['shared blocks', blocksProof('shared')],
  ['hostile text', hostileGraph()],
];

let preview;
beforeAll(async () => {
  preview = await launchPreview();
  await preview.page.addScriptTag({ content: await bundlePage('tests/gpu/host-page.ts') });
});
afterAll(() => preview?.close());

async function drawn(document, size, { live, edit = (text) => text }) {
  const { compilation, text } = hostOf('ts', document);
  const script = ts.transpile(edit(text), { target: 'es2020', module: 'esnext' });
  const args = JSON.stringify([script, document, size, live ? frameStateOf(compilation, size) : null]);
  const { pixels, ...rest } = await preview.page.evaluate(
    (json) => window.drawWithHost(...JSON.parse(json)),
    args,
  );
  expect(rest).toEqual({ glError: 0, left: 0 });
  return new Picture(...size, Buffer.from(pixels, 'base64'));
}

test.each(SCENES)('draws %s with the very pixels of the preview', async (_, document) => {
  const { picture } = await preview.open(document, { size: SIZE, time: TIME });
  expect((await drawn(document, [picture.width, picture.height], { live: true })).shareUnlike(picture)).toBe(
    0,
  );
});

test("starts with the graph's camera and transforms", async () => {
  const cubes = loadPreset('four-cube-ubo');
  const { picture } = await preview.open(cubes, { size: [128, 128] });
  expect((await drawn(cubes, [128, 128], { live: false })).shareUnlike(picture)).toBe(0);
});

test.each(PROOFS)('gets %s right from the start', async (_, document) => {
  expect((await drawn(document, [4, 4], { live: false })).centre).toEqual(GREEN);
  expect(await preview.page.evaluate(() => window.escaped)).toBeUndefined();
});

test.each(SAMPLER_PROOFS)('%s', async (_, document, color) => {
  expect((await drawn(document, [4, 4], { live: false })).centre).toEqual(color);
});

test("throws the driver's words for a shader that does not compile", async () => {
  const edit = (text) => text.replace('fragColor = ', 'mistyped = ');
  await expect(drawn(loadPreset('four-cube-ubo'), [4, 4], { edit })).rejects.toThrow(
    /Cannot link red:[^]*mistyped/,
  );
});

test('passes strict type checking, and refuses wrong values', () => {
  const folder = scratchFolder();
  const documents = [...SCENES, ...PROOFS, ['empty', graph({})]];
  const app = `import { createShaders } from './four-cube-ubo';
    const shaders = createShaders(new OffscreenCanvas(1, 1).getContext('webgl2')!);
    shaders.setMatrices({ view: new Float32Array(16) });
    shaders.programs.red.uniforms.model(new Float32Array(16));
    // @ts-expect-error
    shaders.setMatrices({ veiw: new Float32Array(16) });
    // @ts-expect-error
    shaders.programs.red.uniforms.model(1);
    // @ts-expect-error
    shaders.programs.purple.use();`;
  const files = [
    ['app', app],
    ...documents.map(([name, document]) => [name, hostOf('ts', document).text]),
  ].map(([name, text]) => {
    writeFileSync(join(folder, `${name}.ts`), text);
    return join(folder, `${name}.ts`);
  });
  const strictest = {
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noUncheckedIndexedAccess: true,
  };
  const program = ts.createProgram(files, {
    ...strictest,
    target: ts.ScriptTarget.ES2020,
    types: [],
    skipLibCheck: true,
  });
  const problems = ts.getPreEmitDiagnostics(program);
  expect(
    problems.map(
      ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    ),
  ).toEqual([]);
});
