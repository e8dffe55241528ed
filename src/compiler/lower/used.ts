import { cached } from '../../core/cached.ts';
import { groupBy } from '../../core/lists.ts';
import { rootName } from '../analysis/paths.ts';
import type { Program } from '../compilation.ts';
import type { Resources } from './resources.ts';
import type { Usage } from './usage.ts';

/** The places in a list of the parts of each variable. All declarations share one scope. */
const placesByVariable = cached((list: readonly { readonly name: string }[]) =>
  groupBy(list.keys(), (at) => rootName(list[at]?.name ?? '')),
);

/** What some stages have to declare. The parts of one variable are declared together. */
export function resourcesUsed(
  usages: readonly Usage[],
  { blocks, uniforms, textures, gathered }: Resources,
): Pick<Program, 'blocks' | 'uniforms' | 'textures'> {
  const variables = new Set<string>();
  for (const { globals } of usages)
    for (const { global } of globals)
      if (global.kind === 'declared') variables.add(rootName(global.ref.name));
  const pick = <T extends { name: string }>(list: readonly T[]): T[] =>
    [...variables]
      .flatMap((name) => placesByVariable(list).get(name) ?? [])
      .sort((a, b) => a - b)
      .flatMap((at) => list[at] ?? []);
  const plain = pick(uniforms);
  return {
    blocks: [...pick(blocks), ...(gathered && plain.length > 0 ? [gathered] : [])],
    uniforms: plain,
    textures: pick(textures),
  };
}
