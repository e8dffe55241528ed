// Graphs that read a texture, each with the colour that it must have, worked out from the image.
import { PNG } from 'pngjs';
import { SAMPLER_TYPES } from '../../src/core/scene.ts';
import { graph, node } from './graphs.ts';
import { BLUE, GREEN, RED, WHITE } from './scenes.ts';

export function dataUrl(width, height, data = []) {
  const png = new PNG({ width, height });
  png.data.set(data);
  return `data:image/png;base64,${PNG.sync.write(png).toString('base64')}`;
}

/** A full-screen program whose colour is a GLSL expression. */
export function lookupGraph(textures, color) {
  const code = `vec3 lookUp() { return ${color}; }`;
  const nodes = {
    texel: node('custom.code', undefined, { code }),
    out: node('output.fragment', { color: 'texel.result' }),
  };
  return graph(nodes, { textures });
}

const flat = (color) => dataUrl(1, 1, [...color, 255]);

/** Two by two and wholly transparent, so that colour which is multiplied by alpha is lost. */
const columns = (left, right) =>
  dataUrl(
    2,
    2,
    [left, right, left, right].flatMap((color) => [...color, 0]),
  );

const TAN = [200, 100, 50];

const integers = SAMPLER_TYPES.filter((type) => /^[iu]/.test(type)).map((type) => {
  const at = type.endsWith('2D') ? 'vec2(0.6)' : 'vec3(0.6)';
  // Drivers give zeros, or refuse to draw, where an integer texture has any filter but the nearest.
  const picture = {
    name: 'picture',
    type,
    filter: type.startsWith('i') ? 'linear' : undefined,
    image: columns(BLUE, TAN),
  };
  return [
    `${type} gives the bytes of the nearest texel`,
    lookupGraph([picture], `vec3(texture(picture, ${at}).rgb) / 255.0`),
    TAN,
  ];
});

/** At u = 0.65, with 0.5 to compare: the left texel fails and weighs 0.2, and the right one passes. */
const SHADOW_COORDINATES = {
  sampler2DShadow: 'vec3(0.65, 0.5, 0.5)',
  sampler2DArrayShadow: 'vec4(0.65, 0.5, 3.0, 0.5)',
  samplerCubeShadow: 'vec4(0.3, 0.0, 1.0, 0.5)',
};

const shadows = Object.entries(SHADOW_COORDINATES).flatMap(([type, at]) =>
  ['nearest', 'linear', 'mipmap'].map((filter) => [
    `${type} compares with red, asked for the filter ${filter}`,
    lookupGraph(
      [{ name: 'picture', type, filter, image: columns(GREEN, TAN) }],
      `vec3(round(texture(picture, ${at}) * 5.0) / 5.0)`,
    ),
    filter === 'nearest' ? WHITE : [204, 204, 204],
  ]),
);

/** Reads one of some samplers, which are red, green and blue in turn. */
function readingOne(names, index, units = []) {
  const colors = [RED, GREEN, BLUE];
  const nodes = {
    chosen: node('texture.texture', undefined, { texture: names[index] }),
    texel: node('texture.sample', { sampler: 'chosen.sampler' }),
    out: node('output.fragment', { color: 'texel.rgb' }),
  };
  const textures = names.map((name, at) => ({ name, image: flat(colors[at]), binding: units[at] }));
  return [
    `${names[index]} of ${names.join(' ')} is its own image`,
    graph(nodes, { textures }),
    colors[index],
  ];
}

// Mesa reports an array only as far as its last element that is read.
const arrays = [
  readingOne(['layers[0]'], 0),
  ...[0, 1, 2].map((index) => readingOne(['layers[0]', 'layers[1]', 'layers[2]'], index)),
  readingOne(['layers[1]', 'layers[0]'], 0, [5, 2]),
  readingOne(['material.maps[0]'], 0),
  readingOne(['lamps[0].maps[0]', 'lamps[1].maps[0]'], 1),
];

export const SAMPLER_PROOFS = [...integers, ...shadows, ...arrays];
