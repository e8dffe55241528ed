import type { Analysis } from '../../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { fragmentOutputs } from '../../compiler/compile.ts';
import type { DrawEntry, GraphDocument, SceneEntry } from '../../document/schema.ts';

export function updateScene(document: GraphDocument, change: Partial<SceneEntry>): GraphDocument {
  return { ...document, scene: { ...document.scene, ...change } };
}

export function mapDraws(document: GraphDocument, map: (draw: DrawEntry) => DrawEntry): GraphDocument {
  return document.scene?.draws ? updateScene(document, { draws: document.scene.draws.map(map) }) : document;
}

/** A program with no Vertex Output covers the picture. */
export function hasVertexStage(program: NodeInfo | undefined): boolean {
  return program?.inlets.some(({ port }) => port === 'vertex') ?? false;
}

/** The scene's list of draws, or the one that it has in effect while it lists none. Editing one writes the list out. */
export function drawsOf(analysis: Analysis): DrawEntry[] {
  const listed = analysis.document.scene?.draws;
  if (listed) return listed;

  return fragmentOutputs(analysis)
    .sort((a, b) => Number(hasVertexStage(a)) - Number(hasVertexStage(b)))
    .map(({ id }) => ({ program: id }));
}

export function updateDraw(
  document: GraphDocument,
  analysis: Analysis,
  at: number,
  change: Partial<DrawEntry>,
): GraphDocument {
  return updateScene(document, {
    draws: drawsOf(analysis).map((draw, index) => (index === at ? { ...draw, ...change } : draw)),
  });
}
