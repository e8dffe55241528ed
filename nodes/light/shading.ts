import {
  add,
  call,
  color,
  compare,
  defineFunction,
  defineNode,
  div,
  FLOAT,
  mul,
  named,
  port,
  select,
  sub,
  swizzle,
  VEC3,
  type Expr,
  type PortSpec,
} from '../../src/compiler/api.ts';
import { MESH_NORMAL, MESH_POSITION, normalInput, positionInput } from '../attribute/fallbacks.ts';
import { colorInput } from '../color/spaces.ts';
import { normalized, saturate, TINY } from '../math/formulas.ts';

const unit = (name: string, v: Expr): Expr => named(name, call('normalize', v));
const cosine = (a: Expr, b: Expr): Expr => saturate(call('dot', a, b));

/** Opposite directions have no halfway vector. They get a zero one, which lights nothing. */
const halfway = defineFunction('halfway', ['a', 'b'], (a, b) => {
  const sum = named('sum', add(a, b));
  return div(sum, call('max', call('length', sum), TINY));
});

const schlick = defineFunction('schlick', ['facing', 'base', 'power'], (facing, base, power) =>
  call('mix', base, 1, call('pow', sub(1, facing), power)),
);

/** It takes unit vectors, so that the caller can leave out normalising those that are. */
const blinnPhong = defineFunction(
  'blinnPhong',
  ['n', 'light', 'view', 'shininess'],
  (n, light, view, shininess) => {
    const h = named('h', halfway(light, view));
    return select(compare(call('dot', n, light), '>', 0), call('pow', cosine(n, h), shininess), 0);
  },
);

/** What a surface that is no metal reflects head on. */
const DIELECTRIC = 0.04;
/** Below this a highlight is narrower than a float can follow. */
const LEAST_ROUGHNESS = 0.05;

/** π times the reflectance times the cosine: the π of the distribution and of the diffuse term both cancel. */
const ggx = defineFunction(
  'ggx',
  ['normal', 'light', 'view', 'albedo', 'roughness', 'metallic'],
  (normal, light, view, albedo, roughness, metallic) => {
    const [n, l, v] = [unit('n', normal), unit('l', light), unit('v', view)];
    const h = named('h', halfway(l, v));
    const [nl, nv, nh] = [named('nl', cosine(n, l)), named('nv', cosine(n, v)), named('nh', cosine(n, h))];
    const alpha2 = named('alpha2', call('pow', call('clamp', roughness, LEAST_ROUGHNESS, 1), 4));
    const spread = named('spread', call('mix', 1, alpha2, mul(nh, nh)));
    const distribution = named('distribution', div(alpha2, mul(spread, spread)));
    const masking = (name: string, a: Expr, b: Expr): Expr =>
      named(name, mul(a, call('sqrt', call('mix', mul(b, b), 1, alpha2))));
    const visibility = named(
      'visibility',
      div(0.5, call('max', add(masking('viewMask', nl, nv), masking('lightMask', nv, nl)), TINY)),
    );
    const fresnel = named(
      'fresnel',
      schlick(cosine(v, h), named('base', call('mix', DIELECTRIC, albedo, metallic)), 5),
    );
    const diffuse = named('diffuse', mul(albedo, sub(1, metallic), sub(1, fresnel)));
    return mul(add(diffuse, mul(distribution, visibility, fresnel)), nl);
  },
);

const normal = normalInput;
const light = port(VEC3, [0.5, 0.8, 0.6], { help: 'The direction from the surface to the light.' });
const view = port(VEC3, [0, 0, 1], { help: 'The direction from the surface to the camera.' });
const share = (value: number, help?: string): PortSpec => port(FLOAT, value, { range: [0, 1], help });
const directions = 'The directions must be in one space, and may have any length but 0.';
const [UP, SLANT] = [
  [0, 0, 1],
  [3, 0, 4],
];

export default [
  defineNode({
    id: 'light.lambert',
    title: 'Lambert',
    summary: 'How much of a light a matt surface catches: 1 facing it, and 0 from side on.',
    help: `Multiply it by the colours of the surface and the light. ${directions}`,
    keywords: ['diffuse', 'n dot l', 'matte', 'lighting'],
    inputs: { normal, light },
    outputs: { result: port(FLOAT) },
    build: ({ normal = MESH_NORMAL, light }) => ({
      result: call('max', call('dot', normalized(normal), normalized(light)), 0),
    }),
    examples: [
      { given: { normal: UP, light: SLANT }, gives: { result: 0.8 } },
      { given: { normal: UP, light: [0, 1, -1] }, gives: { result: 0 } },
    ],
  }),
  defineNode({
    id: 'light.blinn-phong',
    title: 'Blinn-Phong',
    summary: 'The highlight of a light on a shiny surface, from 0 to 1.',
    help: `Add it to Lambert. It is 0 where the light is behind the surface, and shininess must be above 0. ${directions}`,
    keywords: ['specular', 'phong', 'gloss', 'lighting'],
    inputs: { normal, light, view, shininess: port(FLOAT, 32, { range: [1, 256] }) },
    outputs: { result: port(FLOAT) },
    build: ({ normal = MESH_NORMAL, light, view, shininess }) => ({
      result: blinnPhong(normalized(normal), normalized(light), normalized(view), shininess),
    }),
    examples: [
      { given: { normal: UP, light: SLANT, view: [-3, 0, 4] }, gives: { result: 1 } },
      { given: { normal: UP, light: SLANT, view: UP, shininess: 4 }, gives: { result: 0.81 } },
    ],
  }),
  defineNode({
    id: 'light.ggx',
    title: 'GGX',
    summary: 'The linear colour of a physically based surface under one white light.',
    help: `It adds a diffuse term to a GGX highlight with Smith masking and Schlick's Fresnel, scaled so that white matt facing the light is about 1. Highlights go far above 1, so follow it with Tone Map. ${directions}`,
    keywords: ['pbr', 'cook-torrance', 'principled', 'brdf', 'microfacet', 'metallic roughness', 'lighting'],
    inputs: { normal, light, view, color: colorInput, roughness: share(0.4), metallic: share(0) },
    outputs: { result: port(VEC3) },
    build: ({ normal = MESH_NORMAL, light, view, color: albedo, roughness, metallic }) => ({
      result: ggx(normal, light, view, albedo, roughness, metallic),
    }),
    examples: [
      {
        given: { normal: UP, light: UP, color: [1, 0.5, 0], roughness: 0.5 },
        gives: { result: [1.12, 0.64, 0.16] },
      },
      {
        given: { normal: UP, light: SLANT, color: [1, 0.5, 0.25], roughness: 1, metallic: 1 },
        gives: { result: [2 / 9, 1 / 9, 1 / 18] },
      },
    ],
  }),
  defineNode({
    id: 'light.fresnel',
    title: 'Fresnel',
    summary: 'Rises to 1 at the rim of a shape, where the surface turns away from the view.',
    help: `A power of 5 is Schlick's approximation of real reflection, and a lower one gives a wider rim. It must be above 0. ${directions}`,
    keywords: ['rim light', 'schlick', 'facing', 'layer weight', 'edge glow'],
    inputs: {
      normal,
      view,
      power: port(FLOAT, 5, { range: [0.1, 10] }),
      base: share(0.04, 'The result where the surface faces the view.'),
    },
    outputs: { result: port(FLOAT) },
    build: ({ normal = MESH_NORMAL, view, power, base }) => ({
      result: schlick(cosine(normalized(normal), normalized(view)), base, power),
    }),
    examples: [
      { given: { normal: [1, 0, 0] }, gives: { result: 1 } },
      { given: { normal: [4, 0, 3], power: 2, base: 0.5 }, gives: { result: 0.58 } },
    ],
  }),
  defineNode({
    id: 'light.point',
    title: 'Point Light',
    summary: 'The direction to a lamp, and how much of its light arrives.',
    help: 'The light falls with the square of the distance. Undefined at the lamp itself.',
    keywords: ['attenuation', 'falloff', 'inverse square', 'lamp', 'omni'],
    inputs: {
      position: positionInput,
      lamp: port(VEC3, [1, 1, 1], { help: 'Where the lamp is, in the space of the position.' }),
      intensity: port(FLOAT, 2, { range: [0, 100] }),
    },
    outputs: { direction: port(VEC3), amount: port(FLOAT) },
    build: ({ position = MESH_POSITION, lamp, intensity }) => {
      const toLamp = named('toLamp', sub(lamp, position));
      return { direction: call('normalize', toLamp), amount: div(intensity, call('dot', toLamp, toLamp)) };
    },
    examples: [
      {
        given: { position: [1, 0, 0], lamp: [1, 3, 4], intensity: 50 },
        gives: { direction: [0, 0.6, 0.8], amount: 2 },
      },
    ],
  }),
  defineNode({
    id: 'light.hemisphere',
    title: 'Sky and Ground',
    summary: 'Ambient light that blends from a ground colour below to a sky colour above.',
    help: 'Up is +y. It keeps the shape of a mesh readable where no lamp reaches.',
    keywords: ['hemisphere light', 'ambient', 'fill light'],
    inputs: { normal, sky: color([0.5, 0.6, 0.8]), ground: color([0.15, 0.1, 0.08]) },
    outputs: { result: port(VEC3) },
    build: ({ normal = MESH_NORMAL, sky, ground }) => ({
      result: call('mix', ground, sky, add(0.5, mul(0.5, swizzle(normalized(normal), 'y')))),
    }),
    examples: [
      { given: { normal: [4, 3, 0], sky: [0, 0, 1], ground: [1, 0, 0] }, gives: { result: [0.2, 0, 0.8] } },
    ],
  }),
];
