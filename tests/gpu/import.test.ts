import { afterAll, beforeAll, expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { imported, SAMPLES, shader } from '../import/importing.ts';
import { loadPreset, PRESET_IDS } from '../support/graphs.ts';
import { launchPreview } from '../support/preview-browser.ts';

let preview;
beforeAll(async () => (preview = await launchPreview()));
afterAll(() => preview.close());

async function pictureOf(document) {
  const { picture, diagnostics, drewNewest } = await preview.open(document, { time: 1.25 });
  expect([diagnostics, drewNewest]).toEqual([[], true]);
  return picture;
}

const IN_WEBGL = SAMPLES.filter(
  ({ sources }) => !/^#version 430|writes only depth/.test(sources.fragment.text),
);

test.each(IN_WEBGL)('$name shows a picture at once', async ({ sources }) => {
  const picture = await pictureOf(imported(sources).document);
  const colors = new Set(picture.where(() => true).map(([x, y]) => picture.at(x, y).join()));
  expect(colors.size).toBeGreaterThan(10);
});

test.each(PRESET_IDS)('each program of %s shows the same after an export and an import', async (id) => {
  const preset = loadPreset(id);
  const { programs, layout } = compile(preset, { target: 'webgl2' });
  for (const { name, vertex, fragment } of programs) {
    const { document } = imported({ vertex: { text: vertex }, fragment: { text: fragment } });
    // GLSL holds neither values nor the scene, so the imported graph is given the preset's.
    const fedLike = (list = [], originals = []) =>
      list.map(({ source, value, pattern, ...entry }) => {
        const { members, ...original } = originals.find((each) => each.name === entry.name);
        return { ...entry, ...original, ...(members && { members: fedLike(entry.members, members) }) };
      });
    const draws = layout.scene.draws
      .filter((draw) => draw.program === name)
      .map(({ segments, ...draw }) => ({ ...draw, ...(segments && { segments }) }));
    const drawn = (graph, program) => ({
      ...graph,
      scene: { ...preset.scene, draws: draws.map((draw) => ({ ...draw, program })) },
    });
    const outputOf = ({ nodes }, label) =>
      Object.keys(nodes).find(
        (key) => nodes[key].type === 'output.fragment' && (nodes[key].label ?? key) === label,
      );
    const again = {
      ...document,
      ...Object.fromEntries(
        ['blocks', 'uniforms', 'textures'].map((kind) => [kind, fedLike(document[kind], preset[kind])]),
      ),
    };
    const before = await pictureOf(drawn(preset, outputOf(preset, name)));
    const after = await pictureOf(drawn(again, outputOf(again, 'main')));
    expect(after.shareUnlike(before, 2), name).toBe(0);
  }
});

test.each([
  [
    'a shadow sampler',
    'uniform sampler2DShadow s;',
    'vec4(texture(s, vec3(0.5, 0.5, 0.0)), texture(s, vec3(0.5, 0.5, 1.0)), 0, 1)',
    [255, 0, 0],
  ],
  [
    'an integer sampler',
    'uniform usampler2D s; uniform isampler3D t;',
    'vec4(texture(s, vec2(0.5)).a == 255u, texture(t, vec3(0.5)).a == 255, 0, 1)',
    [255, 255, 0],
  ],
  [
    'an array of samplers',
    'uniform sampler2D s[2];',
    'vec4(texture(s[0], vec2(0.3)) != texture(s[1], vec2(0.3)), texture(s[1], vec2(0.3)).r > 0.0, 0, 1)',
    [255, 255, 0],
  ],
])('the preview feeds %s', async (_, declaration, color, expected) => {
  expect((await pictureOf(imported(shader(`color = ${color};`, declaration)).document)).centre).toEqual(
    expected,
  );
});
