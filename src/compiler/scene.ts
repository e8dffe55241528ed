import { count, error, note, quote, warning, type Diagnostic } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { DEFAULT_BACKGROUND, DEFAULT_CAMERA } from '../core/scene.ts';
import { didYouMeanDeclared } from '../core/suggest.ts';
import { valueProblem } from '../core/values.ts';
import { FRAGMENT_OUTPUT } from '../document/graphs.ts';
import type { DrawEntry } from '../document/schema.ts';
import type { Analysis } from './analysis/analyze.ts';
import type { Draw, Program, Scene } from './compilation.ts';

export type DrawSettings = Omit<Draw, 'program' | 'index'>;

/** A draw with its defaults, which follow from what its program reads and writes. */
export function drawSettings(
  entry: DrawEntry,
  program: Pick<Program, 'fullScreen' | 'attributes' | 'builtins'>,
): DrawSettings {
  const geometry = program.fullScreen
    ? ({ mesh: 'none', count: 3, primitive: 'triangles' } as const)
    : {
        mesh: entry.mesh ?? (program.attributes.length > 0 ? 'cube' : 'none'),
        count: entry.count ?? 3,
        primitive: entry.primitive ?? 'triangles',
      };
  return {
    ...geometry,
    segments: entry.segments ?? null,
    indexed: geometry.mesh !== 'none' && (entry.indexed ?? true),
    instances: entry.instances ?? 1,
    position: entry.position ?? [0, 0, 0],
    rotation: entry.rotation ?? [0, 0, 0],
    scale: entry.scale ?? [1, 1, 1],
    cull: entry.cull ?? 'none',
    // A full-screen triangle is a backdrop, unless it says how deep its pixels are.
    depthTest: entry.depthTest ?? (!program.fullScreen || program.builtins.has('gl_FragDepth')),
    depthWrite: entry.depthWrite ?? true,
    blend: entry.blend ?? 'none',
    uniforms: entry.uniforms ?? {},
  };
}

function drawDiagnostics(draw: Draw, entry: DrawEntry, { declarations }: Analysis): Diagnostic[] {
  const place = draw.index === null ? { node: draw.program.node } : { draw: draw.index };
  const { name, fullScreen, attributes } = draw.program;
  const found: Diagnostic[] = [];
  for (const [uniformName, value] of Object.entries(draw.uniforms)) {
    const uniform = declarations.lists.uniforms.get(uniformName);
    const problem = uniform?.errors.length === 0 ? valueProblem(uniform.type, value, uniformName) : undefined;
    if (problem) found.push(error('invalid-value', problem, place));
    if (!uniform) {
      const hint = didYouMeanDeclared(uniformName, declarations.lists.uniforms);
      found.push(
        error(
          'unknown-declaration',
          `The draw sets ${quote(uniformName)}, but no such uniform is declared.`,
          place,
          hint,
        ),
      );
    }
  }
  if ((draw.mesh === 'none' ? draw.count : 1) * draw.instances > LIMITS.drawVertices) {
    found.push(
      error(
        'limit',
        `The draw is over the limit of ${count(LIMITS.drawVertices, 'vertex', 'vertices')} for all its instances.`,
        place,
      ),
    );
  }
  if (
    fullScreen &&
    (((entry.mesh ?? 'none') !== 'none' && entry.mesh !== 'full-screen') ||
      (entry.primitive ?? 'triangles') !== 'triangles')
  ) {
    const message = `${name} has no Vertex Output, so it covers the picture whatever the draw's mesh and primitive.`;
    found.push(warning('no-effect', message, place, 'Wire a Vertex Output to its vertex input.'));
  } else if (draw.mesh === 'none' && attributes.some(({ id }) => id)) {
    found.push(
      warning(
        'no-effect',
        `${name} reads the attribute ${attributes.find(({ id }) => id)?.id}, but the draw has no mesh to supply it.`,
        place,
        'Choose a mesh.',
      ),
    );
  }
  return found;
}

/** The draws of the programs that compiled. With no list in the document each is drawn once, backdrops first. */
export function resolveScene(
  analysis: Analysis,
  programs: readonly Program[],
): { scene: Scene; diagnostics: Diagnostic[] } {
  const {
    camera,
    background = DEFAULT_BACKGROUND,
    resolution = null,
    draws: listed,
  } = analysis.document.scene ?? {};
  const entries =
    listed ??
    programs
      .toSorted((a, b) => Number(b.fullScreen) - Number(a.fullScreen))
      .map(({ node }): DrawEntry => ({ program: node }));
  const byNode = new Map(programs.map((program) => [program.node, program]));
  const diagnostics: Diagnostic[] = [];
  const draws: Draw[] = [];
  for (const [index, entry] of entries.entries()) {
    const program = byNode.get(entry.program);
    if (analysis.nodes.get(entry.program)?.entry.type !== FRAGMENT_OUTPUT) {
      const message = `The draw's program must be the id of a Fragment Output, and ${quote(entry.program)} is not.`;
      diagnostics.push(
        error('unknown-program', message, { draw: index }, didYouMeanDeclared(entry.program, byNode)),
      );
    } else if (program && !entry.hidden) {
      const draw = { program, index: listed ? index : null, ...drawSettings(entry, program) };
      const found = drawDiagnostics(draw, entry, analysis);
      diagnostics.push(...found);
      if (!found.some(({ severity }) => severity === 'error')) draws.push(draw);
    }
  }
  const drawn = new Set(entries.map(({ program }) => program));
  for (const { name, node } of programs) {
    if (!drawn.has(node))
      diagnostics.push(
        note(
          'not-drawn',
          `No draw uses ${name}, so the preview does not show it.`,
          { node },
          'Add one to the scene.',
        ),
      );
  }
  const lens = { ...DEFAULT_CAMERA, ...camera };
  if (lens.near >= lens.far)
    diagnostics.push(
      error(
        'invalid-value',
        `The camera's near plane, ${lens.near}, must be closer than its far plane, ${lens.far}.`,
        {},
      ),
    );
  return { scene: { camera: lens, background, resolution, draws }, diagnostics };
}
