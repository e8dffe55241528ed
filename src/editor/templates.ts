import { resolveDeclarations } from '../compiler/analysis/declarations.ts';
import type { DeclarationKind } from '../core/diagnostics.ts';
import type { SourceId } from '../core/sources.ts';
import { FUNCTION_PART, graphKey, VERTEX_OUTPUT } from '../document/graphs.ts';
import type { GraphDocument, NodeEntry } from '../document/schema.ts';
import { addDeclaration, entryOf, freeBinding, globalNamer, type EntryOf } from './commands/declarations.ts';
import { idIssuer } from './commands/graph.ts';
import { addBoundaryNodes } from './commands/inner-graphs.ts';

/** A document that has a declaration by this name. */
export interface DocumentWithDeclaration {
  readonly document: GraphDocument;
  readonly name: string;
}

type Template<K extends DeclarationKind> = (
  claim: (preferredName: string) => string,
  document: GraphDocument,
) => EntryOf<K>;

const TEMPLATES: { [K in DeclarationKind]: Template<K> } = {
  structs: (claim) => ({
    name: claim('Light'),
    members: [
      { name: 'position', type: 'vec3' },
      { name: 'color', type: 'vec3' },
    ],
  }),
  blocks: (claim, document) => ({
    name: claim('Material'),
    layout: 'std140',
    binding: freeBinding(document),
    members: [{ name: claim('tint'), type: 'vec3', value: [1, 0.5, 0.2] }],
  }),
  interfaces: (claim) => ({
    name: claim('VS_OUT'),
    vertexInstance: claim('vs_out'),
    fragmentInstance: claim('fs_in'),
    members: [{ name: 'uv', type: 'vec2' }],
  }),
  attributes: (claim) => ({ name: claim('aPosition'), type: 'vec3', mesh: 'position' }),
  uniforms: (claim) => ({ name: claim('amount'), type: 'float', value: 0.5 }),
  functions: (claim) => ({
    name: claim('shade'),
    inputs: [{ name: 'x', type: 'float' }],
    outputs: [{ name: 'result', type: 'float' }],
  }),
  textures: (claim) => ({ name: claim('picture'), pattern: 'uv-grid' }),
};

function declare<K extends DeclarationKind>(
  document: GraphDocument,
  kind: K,
  template: Template<K>,
): DocumentWithDeclaration {
  const namer = globalNamer(document);
  const entry = template((preferredName) => namer.claim(preferredName), document);
  return { document: addDeclaration(document, kind, entry), name: entry.name };
}

/** Adds a declaration that is valid as it stands and shows what its kind is for. */
export function declareNew<K extends DeclarationKind>(
  document: GraphDocument,
  kind: K,
): DocumentWithDeclaration {
  const declared = declare(document, kind, TEMPLATES[kind]);
  return kind === 'functions'
    ? { ...declared, document: addBoundaryNodes(declared.document, [graphKey(declared.name, FUNCTION_PART)]) }
    : declared;
}

/** The plain uniform that a live source feeds, declared if there is none yet. */
export function declareLive(
  document: GraphDocument,
  source: SourceId,
  preferredName: string,
  type: string,
): DocumentWithDeclaration {
  const known = [...resolveDeclarations(document).lists.uniforms.values()].find(
    (each) => each.source === source && each.type.name === type,
  );
  return known
    ? { document, name: known.name }
    : declare(document, 'uniforms', (claim) => ({ name: claim(preferredName), type, source }));
}

/** The block that holds the camera's matrices, declared if there is none yet. */
export function declareMatrices(document: GraphDocument): DocumentWithDeclaration {
  const known = document.blocks?.find(({ members }) =>
    ['camera.projection', 'camera.view'].every((id) => members.some(({ source }) => source === id)),
  );
  if (known) return { document, name: known.name };
  return declare(document, 'blocks', (claim) => ({
    name: claim('Matrices'),
    layout: 'std140',
    binding: freeBinding(document),
    members: [
      { name: claim('projection'), type: 'mat4', source: 'camera.projection' },
      { name: claim('view'), type: 'mat4', source: 'camera.view' },
    ],
  }));
}

/** The nodes that take a mesh to clip space, and the entry of a Vertex Output that they feed. They have no positions yet. */
export function meshStage(start: GraphDocument): { document: GraphDocument; entry: NodeEntry } {
  const matrices = declareMatrices(start);
  const { document, name: uniform } = declareLive(matrices.document, 'draw.model', 'model', 'mat4');
  const issue = idIssuer(document);
  const [block, model, position, clip] = [
    issue('matrices'),
    issue('model'),
    issue('position'),
    issue('clip'),
  ];
  const member = (source: SourceId): string =>
    `${block}.${entryOf(document, 'blocks', matrices.name)?.members.find((each) => each.source === source)?.name}`;
  const inputs = {
    projection: member('camera.projection'),
    view: member('camera.view'),
    model: `${model}.value`,
    position: `${position}.value`,
  };
  const nodes = {
    ...document.nodes,
    [block]: { type: 'block.uniform-block', params: { block: matrices.name } },
    [model]: { type: 'block.uniform', params: { uniform } },
    [position]: { type: 'attribute.position' },
    [clip]: { type: 'matrix.object-to-clip', inputs },
  };
  return {
    document: { ...document, nodes },
    entry: { type: VERTEX_OUTPUT, inputs: { position: `${clip}.result` } },
  };
}

/** Wires the live resolution to a node's input of that name, since no typed-in size is right for long. */
export function withResolution(
  start: GraphDocument,
  entry: NodeEntry,
): { document: GraphDocument; entry: NodeEntry } {
  const { document, name: uniform } = declareLive(start, 'resolution', 'resolution', 'vec2');
  const id = idIssuer(document)(uniform);
  const nodes = { ...document.nodes, [id]: { type: 'block.uniform', params: { uniform } } };
  return { document: { ...document, nodes }, entry: { ...entry, inputs: { resolution: `${id}.value` } } };
}
