import { FLOAT, VEC4 } from '../../core/types.ts';
import { VERTEX_STAGE } from '../../compiler/define/ports.ts';
import { emptyDocument, type GraphDocument } from '../../document/schema.ts';
import { Builder } from '../flow/builder.ts';
import { StageContext } from '../flow/stage.ts';
import { outputOf, type Plain, type Value } from '../flow/values.ts';
import { pick } from '../flow/vectors.ts';
import { declareAttributes } from '../interface/attributes.ts';
import { builtInSource } from '../interface/built-ins.ts';
import type { Draft } from '../interface/draft.ts';
import { drawOf } from '../interface/draw.ts';
import { addFragmentOutput, addVertexOutput, writtenBuiltIn } from '../interface/outputs.ts';
import { declareBlocks, declareStructs, declareUniforms } from '../interface/resources.ts';
import { standInFor } from '../interface/stand-in.ts';
import { bordersOf } from '../interface/varyings.ts';
import type { Parsed } from '../parse.ts';
import type { Variable } from '../../glsl/syntax/tree.ts';
import { Entries } from './entries.ts';

/** What the fragment stage starts with, besides its varyings. */
function firstValues(builder: Builder, { unit, entry }: Parsed): Map<Variable, Value> {
  const fragCoord = builtInSource({ name: 'gl_FragCoord', type: VEC4 });
  const [depth, pixel] = [writtenBuiltIn(unit, 'gl_FragDepth'), entry.parameters[1]?.variable];
  const values = new Map<Variable, Value>();
  if (depth?.type === FLOAT) values.set(depth, pick(builder, fragCoord, [2]));
  if (pixel) values.set(pixel, pick(builder, fragCoord, [0, 1]));
  return values;
}

/** Marks the declarations that no node shows, so that the export has them all the same. */
function withKept<T extends { name: string }>(list: readonly T[], param: string, { nodes }: Entries): T[] {
  const shown = new Set(Object.values(nodes).map(({ params }) => params?.[param]));
  return list.map((entry) => (shown.has(entry.name) ? entry : { ...entry, keep: true }));
}

export function buildDocument(
  draft: Draft,
  name: string,
  vertex: Parsed | undefined,
  fragment: Parsed,
): { document: GraphDocument; entries: Entries } {
  const { program } = draft;
  const units = vertex ? [vertex.unit, fragment.unit] : [fragment.unit];
  const builder = new Builder(program.root);
  const structs = declareStructs(draft, units);
  const blocks = declareBlocks(draft, units);
  const { uniforms, textures } = declareUniforms(draft, units);
  const attributes = vertex ? declareAttributes(draft, vertex.unit) : [];
  const borders = bordersOf(draft, vertex?.unit, fragment.unit, fragment.entry);
  for (const variable of units.flatMap(({ globals }) => globals))
    if (variable.storage === 'builtin') program.sources.set(variable, builtInSource(variable));

  const sent = vertex && new StageContext(vertex.unit, program).run(vertex.entry, new Map());
  const varyings = borders.flatMap(({ links }) => links.map(({ declared }) => declared));
  const standIn = vertex ? undefined : standInFor(draft, builder, varyings);
  let vertexNode: Plain | undefined;
  if (vertex && sent) vertexNode = addVertexOutput(builder, vertex.unit, sent);
  else if (standIn?.position) vertexNode = builder.node('output.vertex', { position: standIn.position });
  const crossings = borders.map(({ entry, links }) => {
    const inputs = links.flatMap(({ name: port, declared, written }) => {
      const value = standIn ? standIn.valueOf(declared) : written && sent?.(written);
      return value ? [[port, value]] : [];
    });
    const node = builder.node('block.interface-block', Object.fromEntries(inputs), { block: entry.name });
    for (const { name: port, read } of links)
      if (read) program.sources.set(read, outputOf(node, port, read.type));
    return node;
  });

  const last = new StageContext(fragment.unit, program).run(fragment.entry, firstValues(builder, fragment));
  const output = addFragmentOutput(
    draft,
    builder,
    fragment,
    last,
    vertexNode && outputOf(vertexNode, 'vertex', VERTEX_STAGE),
  );
  output.label = name;
  const entries = new Entries(program.root, [output, ...crossings]);

  const isRead = (node: Plain | undefined): boolean =>
    entries.expected.some(({ id }) => node && id === entries.ids.get(node));
  const lists = {
    structs,
    blocks: withKept(blocks, 'block', entries),
    interfaces: borders.map(({ entry }, at) => (isRead(crossings[at]) ? entry : { ...entry, keep: true })),
    attributes: withKept(attributes, 'attribute', entries),
    uniforms: withKept([...uniforms, ...(standIn?.uniforms ?? [])], 'uniform', entries),
    textures: withKept(textures, 'texture', entries),
    functions: entries.functions,
  };
  const filled = Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
  const document: GraphDocument = { ...emptyDocument(), title: name, ...filled, nodes: entries.nodes };
  if (!vertexNode) return { document, entries };
  const draw = drawOf(entries.ids.get(output) ?? name, document, draft, vertex?.unit);
  const camera = draw.mesh === 'sphere' ? { camera: { distance: 1.8 } } : {};
  return { document: { ...document, scene: { ...camera, draws: [draw] } }, entries };
}
