import type { Declarations } from '../compiler/analysis/declared.ts';
import { CATEGORIES, categoryOf, type Category } from '../compiler/define/categories.ts';
import type { NodeDefinition } from '../compiler/define/node.ts';
import { LIBRARY } from '../compiler/library.ts';
import type { DeclarationKind, DeclarationRef } from '../core/diagnostics.ts';
import type { SourceId } from '../core/sources.ts';
import { FRAGMENT_OUTPUT, GRAPH_INPUTS, GRAPH_OUTPUTS, TOP, VERTEX_OUTPUT } from '../document/graphs.ts';
import type { GraphDocument, NodeEntry } from '../document/schema.ts';
import {
  declareLive,
  declareMatrices,
  declareNew,
  meshStage,
  withResolution,
  type DocumentWithDeclaration,
} from './templates.ts';

/** Something that can be put on the canvas. */
export interface PaletteItem {
  readonly key: string;
  readonly type: string;
  readonly title: string;
  /** Shown dimly after the title. */
  readonly detail?: string;
  readonly summary: string;
  readonly category: Category;
  readonly keywords: readonly string[];
  /** The node's entry and the preferred name for its id, in a document that declares whatever it needs. */
  readonly create: (document: GraphDocument) => {
    document: GraphDocument;
    entry: NodeEntry;
    preferredName: string;
  };
}

const PREFERRED_IDS: Readonly<Record<string, string>> = {
  [FRAGMENT_OUTPUT]: 'program',
  [VERTEX_OUTPUT]: 'vertex',
};

const LIVE_UNIFORMS: readonly (readonly [
  title: string,
  name: string,
  type: string,
  source: SourceId,
  summary: string,
])[] = [
  ['Time', 'time', 'float', 'time', 'Seconds since the preview started.'],
  ['Frame', 'frame', 'int', 'frame', 'The number of the frame being drawn.'],
  [
    'Resolution',
    'resolution',
    'vec2',
    'resolution',
    "The picture's width and height, in the pixels of gl_FragCoord.",
  ],
  [
    'Pointer',
    'pointer',
    'vec2',
    'pointer',
    'Where the mouse is over the picture, in the pixels of gl_FragCoord.',
  ],
  [
    'Model Matrix',
    'model',
    'mat4',
    'draw.model',
    "From a mesh's own space to the world, by the transform of each draw.",
  ],
  ['Normal Matrix', 'normalMatrix', 'mat3', 'draw.normal-matrix', "Turns a mesh's normals into the world's."],
  ['Camera Position', 'eye', 'vec3', 'camera.position', 'Where the camera is in the world.'],
];

const MESH_STAGE = {
  key: 'mesh stage',
  title: 'Mesh Vertex Stage',
  detail: '5 nodes',
  summary:
    'A Vertex Output with all that it needs to draw a mesh: Position, the model matrix and the camera.',
  keywords: ['3d', 'cube', 'sphere', 'mvp', 'starter'],
  create: (document: GraphDocument) => ({ ...meshStage(document), preferredName: 'vertex' }),
};

/** What a new node stores from the start: its text or its ports, which the user is about to change. */
function freshParams({ params = {} }: NodeDefinition): Pick<NodeEntry, 'params'> {
  const stored = Object.entries(params).flatMap(([name, spec]) =>
    spec.kind === 'ports' && spec.fresh.length > 0
      ? [[name, spec.fresh]]
      : spec.kind === 'code'
        ? [[name, spec.default]]
        : [],
  );
  return stored.length > 0 ? { params: Object.fromEntries(stored) } : {};
}

function itemsOf(definition: NodeDefinition, { lists }: Declarations): PaletteItem[] {
  const { id: type, title, summary, keywords = [] } = definition;
  const category = categoryOf(type) ?? CATEGORIES[0];
  const base = { type, summary, category, keywords: [...keywords, type.slice(type.indexOf('.') + 1)] };
  const [param, spec] =
    Object.entries(definition.params ?? {}).find(([, each]) => each.kind === 'declaration') ?? [];
  if (param === undefined || spec?.kind !== 'declaration') {
    const entry = { type, ...freshParams(definition) };
    const needsResolution = typeof definition.inputs === 'object' && 'resolution' in definition.inputs;
    return [
      {
        ...base,
        key: type,
        title,
        create: (document) => ({
          ...(needsResolution ? withResolution(document, entry) : { document, entry }),
          preferredName: PREFERRED_IDS[type] ?? title.replace(/^gl_/, ''),
        }),
      },
      ...(type === VERTEX_OUTPUT ? [{ ...base, ...MESH_STAGE }] : []),
    ];
  }

  const showing =
    (declare: (document: GraphDocument) => DocumentWithDeclaration): PaletteItem['create'] =>
    (before) => {
      const { document, name } = declare(before);
      return { document, entry: { type, params: { [param]: name } }, preferredName: name };
    };
  const kind: DeclarationKind = spec.of;
  const declared = [...lists[kind].values()].filter(({ layoutOnly }) => !layoutOnly);
  const items: PaletteItem[] = [
    { ...base, key: type, title, detail: 'new', create: showing((document) => declareNew(document, kind)) },
    ...declared.map(({ name }) => ({
      ...base,
      key: `${type} ${name}`,
      title: name,
      detail: title,
      keywords: [title],
      create: showing((document) => ({ document, name })),
    })),
  ];
  if (kind === 'blocks') {
    const about = "A uniform block with the camera's projection and view.";
    items.push({
      ...base,
      key: 'live matrices',
      title: 'Camera Matrices',
      detail: 'block',
      summary: about,
      keywords: ['projection', 'view', 'mvp'],
      create: showing(declareMatrices),
    });
  }
  if (kind === 'uniforms') {
    for (const [name, preferredName, glslType, source, about] of LIVE_UNIFORMS) {
      const create = showing((document) => declareLive(document, source, preferredName, glslType));
      items.push({
        type,
        category,
        key: `live ${source}`,
        title: name,
        detail: glslType,
        summary: about,
        keywords: ['uniform', 'live', ...(source === 'pointer' ? ['mouse'] : [])],
        create,
      });
    }
  }
  return items;
}

const palettes = new WeakMap<Declarations, PaletteItem[]>();

/** Every node type, and a node for each of the document's declarations, by category. */
export function paletteFor(declarations: Declarations): readonly PaletteItem[] {
  const items =
    palettes.get(declarations) ??
    [...LIBRARY.values()]
      .flatMap((definition) => itemsOf(definition, declarations))
      .sort((a, b) => CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category));
  palettes.set(declarations, items);
  return items;
}

/** Whether an item can stand in a graph. A graph gets its own Inputs and Outputs when it is made. */
export function belongsIn({ type }: PaletteItem, graph: string): boolean {
  return type !== GRAPH_INPUTS && type !== GRAPH_OUTPUTS && (graph === TOP || !LIBRARY.get(type)?.topOnly);
}

const VIEWS: Record<DeclarationKind, readonly [type: string, param: string]> = {
  blocks: ['block.uniform-block', 'block'],
  interfaces: ['block.interface-block', 'block'],
  attributes: ['attribute.declared', 'attribute'],
  uniforms: ['block.uniform', 'uniform'],
  textures: ['texture.texture', 'texture'],
  structs: ['data.split-struct', 'struct'],
  functions: ['flow.call', 'function'],
};

/** The usual node for a declaration. `prepare` runs first, and may be what declares it. */
export function viewOf(
  { kind, name }: DeclarationRef,
  prepare = (document: GraphDocument) => document,
): Pick<PaletteItem, 'create'> {
  const [type, param] = VIEWS[kind];
  return {
    create: (document) => ({
      document: prepare(document),
      entry: { type, params: { [param]: name } },
      preferredName: name,
    }),
  };
}
