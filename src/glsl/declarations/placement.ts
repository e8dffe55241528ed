import type { Block } from '../../core/blocks.ts';
import { count, isError, quote, warning } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { aType } from '../../core/types.ts';
import { driverDecides, endlessArray, isEndless, layoutBlock } from '../../layout/tree.ts';
import { Problem } from '../problem.ts';
import { placeOf, problemAt, type Token } from '../tokens.ts';
import { unsized } from './members.ts';

/** What keeps a block's members from lying where its text asks. `tokens` are their names. */
export function placementProblems(
  block: Block,
  name: Token,
  tokens: readonly Token[],
  isVulkan: boolean,
): Problem[] {
  const { root } = layoutBlock(block);
  const size = root.size + (endlessArray(root)?.layout.stride ?? 0);
  // Written so that a size too large to be a number fails too.
  if (!(size <= LIMITS.blockBytes))
    return [
      problemAt(
        name,
        'limit',
        `${quote(block.name)} is larger than the limit of ${count(LIMITS.blockBytes, 'byte')}.`,
      ),
    ];

  const problems: Problem[] = [];
  const placed = root.members.map((member, index) => {
    const { layout, offset } = member;
    const end = isEndless(layout) ? Infinity : offset + layout.size;
    return { ...member, end, given: block.members[index], token: tokens[index] ?? name };
  });
  placed.forEach(({ given, layout, end, token }, index) => {
    const refuse = (message: string, hint?: string): number =>
      problems.push(problemAt(token, 'bad-offset', message, hint));
    if (end === Infinity && (block.storage !== 'buffer' || index < placed.length - 1))
      problems.push(unsized(token));
    if (driverDecides(block) && (given?.offset ?? given?.align) !== undefined)
      refuse(`offset and align need std140 or std430, but ${quote(block.name)} is ${block.packing}.`);
    if (given?.offset === undefined) return;
    if (given.offset % layout.align !== 0)
      refuse(
        `${quote(token.text)} is ${aType(layout.type)}, so its offset must be a multiple of ${layout.align}, not ${given.offset}.`,
      );
    if (!isVulkan && given.offset < (placed[index - 1]?.offset ?? 0)) {
      const message = `${quote(token.text)} lies before the member declared above it, which only Vulkan allows.`;
      problems.push(new Problem(warning('offset-order', message, placeOf(token))));
    }
  });
  if (problems.some(({ diagnostic }) => isError(diagnostic))) return problems;
  const inMemory = placed.toSorted((a, b) => a.offset - b.offset);
  inMemory.forEach(({ name: member, offset, token, given }, index) => {
    const before = inMemory[index - 1];
    const start = given?.offset ?? offset;
    if (!before || start >= before.end) return;
    const message = `${quote(member)} at offset ${start} overlaps ${quote(before.name)}, which starts at ${before.offset}.`;
    problems.push(problemAt(token, 'bad-offset', message));
  });
  return problems;
}
