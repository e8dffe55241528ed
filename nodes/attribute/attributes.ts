import {
  ATTRIBUTES,
  basicType,
  defineNode,
  globalExpr,
  port,
  VEC4,
  type AttributeId,
  type NodeDefinition,
} from '../../src/compiler/api.ts';

function attribute(
  id: AttributeId,
  title: string,
  summary: string,
  keywords: readonly string[],
): NodeDefinition {
  const type = basicType(ATTRIBUTES[id].type) ?? VEC4;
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
    build: () => ({ value: globalExpr({ kind: 'attribute', id }, type) }),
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
