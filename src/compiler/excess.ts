import { count, error, type Diagnostic } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { layouter } from '../layout/tree.ts';
import type { Compilation, Fed, Program } from './compilation.ts';

export function shaderLength({ vertex, fragment }: Program): number {
  return vertex.text.length + fragment.text.length;
}

export function programsExcess(programs: number, shaderLengths: number): Diagnostic | undefined {
  if (programs > LIMITS.programs)
    return error('limit', `The graph is over the limit of ${count(LIMITS.programs, 'program')}.`, {});
  if (shaderLengths <= LIMITS.generatedLength) return undefined;
  const message = `The GLSL of all programs is over the limit of ${count(LIMITS.generatedLength, 'character')}.`;
  return error('limit', message, {});
}

/** The preview packs every value, and the layout JSON spells each out. */
export function valuesExcess({
  buffers,
  programs,
  scene,
}: Pick<Compilation, 'buffers' | 'programs' | 'scene'>): Diagnostic | undefined {
  const lay = layouter('std140');
  const bytesOf = (uniforms: readonly Fed[]): number =>
    uniforms.reduce((sum, { type }) => sum + lay(type).size, 0);
  const sizes = [
    ...buffers.flatMap(({ blocks }) => blocks.map(({ layout }) => layout.root.size)),
    ...programs.map(({ uniforms }) => bytesOf(uniforms)),
    ...scene.draws.map(({ program, uniforms }) =>
      bytesOf(program.uniforms.filter(({ name }) => Object.hasOwn(uniforms, name))),
    ),
  ];
  if (sizes.reduce((sum, size) => sum + size, 0) <= LIMITS.valueBytes) return undefined;
  return error(
    'limit',
    `The blocks and uniforms together are over the limit of ${LIMITS.valueBytes / 2 ** 20} MiB.`,
    {},
  );
}
