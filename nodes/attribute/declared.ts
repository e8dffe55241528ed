import { declaration, defineNode, globalExpr, port } from '../../src/compiler/api.ts';

export default defineNode({
  id: 'attribute.declared',
  title: 'Attribute',
  summary: 'A vertex input with a name, a type and a location of your own, as an existing host expects them.',
  help: "The preview feeds it with one of the mesh's attributes, or with one value for all vertices. With no location, the host asks the driver for it or binds it.",
  keywords: ['attribute', 'vertex', 'input', 'in', 'location', 'custom', 'instance'],
  stage: 'vertex',
  params: { attribute: declaration('attributes') },
  caption: ({ params }) => params.attribute.name,
  outputs: ({ params }) => ({ value: port(params.attribute.type) }),
  build: (_, { params: { attribute } }) => ({
    value: globalExpr(
      { kind: 'declared', ref: { kind: 'attributes', name: attribute.name } },
      attribute.type,
    ),
  }),
  examples: [
    {
      params: { attribute: 'aOffset' },
      when: 'aOffset is a vec2 at location 9, where the mesh holds 1, 2',
      gives: { value: [1, 2] },
    },
  ],
});
