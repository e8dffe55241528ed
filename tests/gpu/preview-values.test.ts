import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { node } from '../support/graphs.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { blocksProof, INTERFACE_CASES, interfaceProof, uniformsProof } from '../support/proof-graphs.ts';
import { GREEN, meshGraph, RED } from '../support/scenes.ts';

let preview;
beforeAll(async () => void (preview = await launchPreview()));
afterAll(() => preview.close());

/** The colours in a small picture of a graph that nothing objects to. */
async function colorsOf(document) {
  const { picture, diagnostics, compilerDiagnostics } = await preview.open(document, { size: [4, 4] });
  expect([...diagnostics, ...compilerDiagnostics].filter(({ severity }) => severity !== 'note')).toEqual([]);
  return [
    ...new Map(picture.where(() => true).map((at) => [`${picture.at(...at)}`, picture.at(...at)])).values(),
  ];
}

describe('uniforms', () => {
  test('of every type reach the shader, and one wrong component shows', async () => {
    const proof = uniformsProof();
    expect(await colorsOf(proof)).toEqual([GREEN]);
    const spoiled = structuredClone(proof);
    spoiled.uniforms.find(({ name }) => name === 'plains').value[1].turn[2] += 1 / 64;
    expect(await colorsOf(spoiled)).toEqual([RED]);
  });

  test("take a draw's values over their own", async () => {
    expect(await colorsOf(uniformsProof({ perDraw: true }))).toEqual([GREEN]);
  });

  test("take a draw's value over a source, for that draw only", async () => {
    const toRight = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0.5, 0, 0, 1];
    const draws = [{ uniforms: { model: toRight, tint: [1, 0, 0, 1] } }, { position: [-0.5, 0, 0] }];
    const { picture } = await preview.open(meshGraph(draws));
    expect([picture.at(16, 32), picture.at(48, 32)]).toEqual([[255, 255, 255], RED]);
  });

  test.each(['std140', 'shared', 'packed'])('of every type reach the shader in %s blocks', async (layout) => {
    expect(await colorsOf(blocksProof(layout))).toEqual([GREEN]);
  });
});

describe('between the stages', () => {
  test.each(INTERFACE_CASES)('%s arrive as %s members', async (kind, interpolation) => {
    expect(await colorsOf(interfaceProof(kind, interpolation))).toEqual([GREEN]);
  });

  /** The colours at (1/4, 3/4) and (3/4, 1/4) of a quad over the picture: one in each of its triangles. */
  async function corners(nodes, color, rest = {}, draw = {}) {
    const document = meshGraph([{ mesh: 'full-screen', ...draw }], { nodes, out: { color }, ...rest });
    const { picture } = await preview.open(document, { size: [2, 2] });
    return [picture.at(0, 1), picture.at(1, 0)];
  }

  // The quad's triangles end at its top left and top right vertices, whose values a flat member takes.
  test.each([
    [
      'smooth',
      [
        [64, 191, 0],
        [191, 64, 0],
      ],
    ],
    [
      'centroid',
      [
        [64, 191, 0],
        [191, 64, 0],
      ],
    ],
    [
      'flat',
      [
        [0, 255, 0],
        [255, 255, 0],
      ],
    ],
  ])('a %s member varies as it should', async (interpolation, colors) => {
    const nodes = {
      uv: node('attribute.uv'),
      across: node('block.interface-block', { uv: 'uv.value' }, { block: 'VS_OUT' }),
      rgb: node('vector.append', { a: 'across.uv', b: 0 }),
    };
    const interfaces = [{ name: 'VS_OUT', members: [{ name: 'uv', type: 'vec2', interpolation }] }];
    expect(await corners(nodes, 'rgb.result', { interfaces })).toEqual(colors);
  });

  test('attributes and vertex built-ins are carried across', async () => {
    const nodes = {
      uv: node('attribute.uv'),
      parts: node('vector.split', { vector: 'uv.value' }),
      id: node('builtin.vertex-id'),
      copy: node('builtin.instance-id'),
      all: node('vector.combine', { x: 'parts.x', y: 'id.value', z: 'copy.value' }),
      rgb: node('math.multiply', { a: 'all.result', b: [1, 0.2, 0.2] }),
    };
    const colors = await corners(nodes, 'rgb.result', {}, { instances: 5, depthTest: false });
    expect(colors).toEqual([
      [64, 102, 204],
      [191, 153, 204],
    ]);
  });

  test.each([
    ['normal', [0, 0, 255]],
    ['tangent', [255, 0, 0]],
    ['color', [64, 191, 128]],
  ])('the %s of a mesh arrives', async (id, color) => {
    const nodes = { read: node(`attribute.${id}`) };
    const [topLeft] = await corners(nodes, 'read.value', {}, { mesh: 'plane', scale: [2, 2, 1] });
    expect(topLeft).toEqual(color);
  });

  test('with no mesh, an integer attribute is zero and the draw is still made', async () => {
    const nodes = {
      joints: node('attribute.joints'),
      color: node('math.add', { a: 'joints.value', b: [0, 1, 0, 1] }),
    };
    const document = meshGraph([{ mesh: 'none', count: 1, primitive: 'points' }], {
      nodes,
      out: { color: 'color.result' },
    });
    expect((await preview.open(document, { size: [1, 1] })).picture.centre).toEqual(GREEN);
  });
});
