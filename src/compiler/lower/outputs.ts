import { error, quote, type Diagnostic } from '../../core/diagnostics.ts';
import { broadcast, cast, shapeOf, vec4 } from '../../ir/construct.ts';
import type { Expr } from '../../ir/expr.ts';
import { rootName } from '../analysis/paths.ts';
import type { Program } from '../compilation.ts';
import type { Namer } from '../../core/namer.ts';
import type { Effects, Written } from './effects.ts';
import type { Lowering } from './lowering.ts';

function visible(value: Expr): Expr {
  const floats = cast('float', value);
  const { size } = shapeOf(floats);
  return size === 4 ? floats : size === 2 ? vec4(floats, 0, 1) : vec4(broadcast(floats, 3), 1);
}

/** The `out` variables of the fragment stage, each with its value. */
export function writtenOutputs(
  { outputs = [], color }: Effects,
  namer: Namer,
  { target }: Lowering,
): readonly Written[] {
  const [first] = outputs;
  // A view that shows another colour has an output of its own.
  if (first?.value !== color) return [{ name: namer.claim('fragColor'), location: 0, value: color }];
  for (const { name } of outputs) if (!namer.has(name)) namer.keep(name);
  return target.oneOutput ? [{ ...first, location: 0, value: visible(first.value) }] : outputs;
}

/** An output may have the name of something that only the vertex stage declares, as in `in vec4 color` and `out vec4 color`. */
export function outputClashes(
  outputs: readonly Written[],
  fragment: Pick<Program, 'blocks' | 'uniforms' | 'textures'>,
  node: string,
  { analysis }: Lowering,
): Diagnostic[] {
  const { lists, names } = analysis.declarations;
  const suspects = outputs.filter(({ name }) => names.has(name));
  if (suspects.length === 0) return [];
  const namesIn = (list: Iterable<{ name: string }>): string[] => [...list].map(({ name }) => rootName(name));
  const membersIn = (blocks: Iterable<{ members: readonly { name: string }[] }>): string[] =>
    [...blocks].flatMap(({ members }) => namesIn(members));
  const isBare = ({ layout }: { layout: { block: { instance: string | null } } | null }): boolean =>
    layout?.block.instance === null;
  const elsewhere = new Set([
    ...[lists.attributes, lists.uniforms, lists.textures].flatMap((list) => namesIn(list.values())),
    ...membersIn([...lists.blocks.values()].filter(isBare)),
  ]);
  for (const name of [
    ...namesIn(fragment.uniforms),
    ...namesIn(fragment.textures),
    ...membersIn(fragment.blocks.filter(isBare)),
  ])
    elsewhere.delete(name);
  return suspects
    .filter(({ name }) => !elsewhere.has(name))
    .map(({ name }) =>
      error(
        'duplicate-name',
        `The output ${quote(name)} has the name of a declaration.`,
        { node },
        'Rename one of them.',
      ),
    );
}
