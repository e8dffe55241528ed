import {
  ATTRIBUTES,
  defineNode,
  port,
  shapeOf,
  type AttributeId,
  type NodeDefinition,
  type Value,
} from '../../src/compiler/api.ts';
import { attributeValue } from './fallbacks.ts';

/** What each attribute is at the bottom left pixel of a picture 4 pixels wide and high. */
const ON_THE_SHEET: Readonly<Record<AttributeId, Value>> = {
  position: [-0.75, -0.75, 0],
  normal: [0, 0, 1],
  uv: [0.125, 0.125],
  color: [1, 1, 1, 1],
  tangent: [1, 0, 0, 1],
  joints: [0, 0, 0, 0],
  weights: [1, 0, 0, 0],
};

function attribute(
  id: AttributeId,
  title: string,
  summary: string,
  keywords: readonly string[],
): NodeDefinition {
  const type = shapeOf(attributeValue(id));
  const held = [1, 2, 3, 4].slice(0, type.size);
  return defineNode({
    id: `attribute.${id}`,
    title,
    summary,
    help:
      `The mesh supplies it at location ${ATTRIBUTES[id].location}. Wired into the fragment side, it is carried across in VS_OUT. ` +
      'A program with no Vertex Output gets that of a flat sheet over the picture.',
    keywords: ['attribute', 'vertex', 'mesh', ...keywords],
    stage: 'vertex',
    outputs: { value: port(type) },
    build: () => ({ value: attributeValue(id) }),
    examples: [
      {
        when: `the mesh holds ${held.join(', ')} at location ${ATTRIBUTES[id].location}`,
        gives: { value: held },
      },
      {
        when: 'with no Vertex Output, at the bottom left pixel of a 4 by 4 picture',
        gives: { value: ON_THE_SHEET[id] },
      },
    ],
  });
}

export default [
  attribute('position', 'Position', "The vertex's place in the mesh's own space.", ['aPos', 'object']),
  attribute('normal', 'Normal', "The direction in which the surface faces, in the mesh's own space.", [
    'aNormal',
  ]),
  attribute('uv', 'UV', 'Texture coordinates, from 0 to 1.', ['texcoord', 'aTexCoords', 'st']),
  attribute('color', 'Vertex Colour', 'A colour for each vertex.', ['color']),
  attribute('tangent', 'Tangent', 'The direction in which u grows, with the sign of the bitangent in w.', [
    'tbn',
  ]),
  attribute('joints', 'Joints', 'The numbers of the four bones that move this vertex.', [
    'bones',
    'skinning',
  ]),
  attribute('weights', 'Weights', 'How much each of the four joints counts. They add up to 1.', [
    'bones',
    'skinning',
  ]),
];
