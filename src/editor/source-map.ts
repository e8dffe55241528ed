import type { Analysis } from '../compiler/analysis/analyze.ts';
import type { Program } from '../compiler/compilation.ts';
import { cached } from '../core/cached.ts';

const writtenNodes = cached(
  ({ vertex, fragment }: Program): ReadonlySet<string> =>
    new Set([...vertex.lines, ...fragment.lines].flatMap(({ nodes }) => nodes ?? [])),
);

/**
 * The nodes whose lines show those that are selected. One that has no text of its own, such as the Swizzle in
 * `p.xz *= m`, is shown by the nodes that it feeds.
 */
export function nodesShowing(
  selected: ReadonlySet<string>,
  { nodes }: Analysis,
  program: Program,
): ReadonlySet<string> {
  if (selected.size === 0) return selected;
  const written = writtenNodes(program);
  const [showing, folded] = [new Set<string>(), new Set<string | undefined>()];
  for (const { id, inlets } of nodes.values())
    if (selected.has(id) || inlets.some(({ source }) => folded.has(source?.id)))
      (written.has(id) ? showing : folded).add(id);
  return showing;
}
