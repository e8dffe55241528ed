import { count, warning, type Diagnostic } from '../../core/diagnostics.ts';
import { WEBGL2_GUARANTEES as MOST } from '../../core/limits.ts';
import type { GlslType } from '../../core/types.ts';
import type { Stage } from '../../ir/expr.ts';
import type { Outline, PlannedBlock, Program } from '../compilation.ts';
import { vectorCount } from './locations.ts';

const CODE = 'beyond-guarantee';
const HINT = 'It may work on this device and fail on another.';

/** Where a block asks for more than every WebGL2 device has. */
export function blockWarnings({ name, layout, point, buffer }: PlannedBlock): Diagnostic[] {
  const place = { declaration: { kind: 'blocks', name } } as const;
  const { size } = layout.root;
  const messages = [
    size > MOST.blockBytes &&
      `${name} takes ${count(size, 'byte')}, and WebGL2 guarantees only ${count(MOST.blockBytes, 'byte')} for a block.`,
    point >= MOST.bindingPoints &&
      `${name} is at binding ${point}, and WebGL2 guarantees only 0 to ${MOST.bindingPoints - 1}.`,
  ];
  return buffer === null
    ? []
    : messages.flatMap((message) => (message ? [warning(CODE, message, place, HINT)] : []));
}

/** Where a program asks for more than every WebGL2 device has. */
export function limitWarnings(
  program: Outline,
  used: Record<Stage, Pick<Program, 'blocks' | 'uniforms' | 'textures'>>,
): Diagnostic[] {
  const vectors = (list: readonly { type: GlslType }[]): number =>
    list.reduce((sum, { type }) => sum + vectorCount(type), 0);
  const amounts: [string, number, number][] = [
    ['varying vectors', vectors(program.interfaces.flatMap(({ members }) => members)), MOST.varyingVectors],
  ];
  for (const stage of ['vertex', 'fragment'] as const) {
    const { blocks, uniforms, textures } = used[stage];
    amounts.push(
      [`uniform blocks in the ${stage} stage`, blocks.length, MOST.blocksPerStage],
      [`textures in the ${stage} stage`, textures.length, MOST.texturesPerStage],
      [`vectors of plain uniforms in the ${stage} stage`, vectors(uniforms), MOST[`${stage}UniformVectors`]],
    );
  }
  return amounts
    .filter(([, amount, most]) => amount > most)
    .map(([what, amount, most]) =>
      warning(
        CODE,
        `${program.name} uses ${amount} ${what}, and WebGL2 guarantees only ${most}.`,
        { node: program.node },
        HINT,
      ),
    );
}
