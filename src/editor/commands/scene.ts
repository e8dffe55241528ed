import type { Analysis } from '../../compiler/analysis/analyze.ts';
import { fragmentOutputs } from '../../compiler/compile.ts';
import type { DrawEntry, GraphDocument, SceneEntry } from '../../document/schema.ts';

export function updateScene(document: GraphDocument, change: Partial<SceneEntry>): GraphDocument {
  return { ...document, scene: { ...document.scene, ...change } };
}

export function mapDraws(document: GraphDocument, map: (draw: DrawEntry) => DrawEntry): GraphDocument {
  return document.scene?.draws ? updateScene(document, { draws: document.scene.draws.map(map) }) : document;
}

/** The scene's list of draws, or the one that it has in effect while it lists none. Editing one writes the list out. */
export function drawsOf(analysis: Analysis): DrawEntry[] {
  const listed = analysis.document.scene?.draws;
  if (listed) return listed;
  const hasMesh = ({ inlets }: { inlets: readonly { port: string }[] }): number =>
    Number(inlets.some(({ port }) => port === 'vertex'));
  return fragmentOutputs(analysis)
    .sort((a, b) => hasMesh(a) - hasMesh(b))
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
