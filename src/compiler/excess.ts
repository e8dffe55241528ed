import { count, error, type Diagnostic } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { layouter } from '../layout/tree.ts';
import type { Compilation, Fed, Program } from './compilation.ts';
import type { Lowered } from './lower/program.ts';
import type { LoweredStage } from './lower/stage.ts';

const overLimit = (subject: string, limit: number, noun: string): Diagnostic =>
  error('limit', `${subject} over the limit of ${count(limit, noun)}.`, {});

const tooLong = (): Diagnostic =>
  overLimit('The GLSL of all programs is', LIMITS.generatedLength, 'character');

function valuesIn({ usage, blocks, interfaces }: LoweredStage): number {
  return [...blocks, ...interfaces].reduce((sum, { members }) => sum + members.length, usage.size);
}

/**
 * Keeps count of what the programs of one compilation take. Programs that share nodes each compute them anew, so a small
 * file can ask for a great deal. Most of that shows before any is printed, which keeps a refusal quick.
 */
export class Budget {
  /** The first limit that was passed. */
  excess: Diagnostic | undefined;
  private values = 0;
  private largest = 0;
  private codeLength = 0;
  private length = 0;

  constructor(programs: number) {
    if (programs > LIMITS.programs) this.excess = overLimit('The graph is', LIMITS.programs, 'program');
  }

  countLowered({ vertex, fragment }: Lowered): void {
    const values = valuesIn(vertex) + valuesIn(fragment);
    this.values += values;
    this.largest = Math.max(this.largest, values);
    if (this.values - this.largest > LIMITS.otherValues)
      this.excess ??= overLimit('The programs other than the largest are', LIMITS.otherValues, 'value');
    for (const { usage } of [vertex, fragment])
      for (const text of new Set(usage.functions.map(({ source }) => source?.text)))
        this.codeLength += text?.length ?? 0;
    if (this.codeLength > LIMITS.generatedLength) this.excess ??= tooLong();
  }

  countPrinted({ vertex, fragment }: Program): void {
    this.length += vertex.text.length + fragment.text.length;
    if (this.length > LIMITS.generatedLength) this.excess ??= tooLong();
  }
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
