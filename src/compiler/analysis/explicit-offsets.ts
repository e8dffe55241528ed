import { error, type Diagnostic } from '../../core/diagnostics.ts';
import type { BlockLayout } from '../../layout/tree.ts';

/** GLSL's rules for `offset`, `align` and arrays without a length. A block that breaks one has no layout. */
export function explicitOffsetErrors({ block, root }: BlockLayout): Diagnostic[] {
  const errors: Diagnostic[] = [];
  const refuse = (member: string, message: string): void => {
    errors.push(
      error('invalid-layout', message, { declaration: { kind: 'blocks', name: block.name, member } }),
    );
  };
  for (const [at, { name, type, offset = 0, align = 1 }] of block.members.entries()) {
    const natural = root.members[at]?.layout.align ?? 1;
    if (offset % natural !== 0)
      refuse(name, `The offset ${offset} of ${name} is not a multiple of its alignment, ${natural}.`);
    if (!Number.isInteger(Math.log2(align)))
      refuse(name, `The align ${align} of ${name} is not a power of two.`);
    if (
      type.name.includes('[]') &&
      (block.storage !== 'buffer' || at < block.members.length - 1 || type.name.includes('][]'))
    ) {
      refuse(name, `${name} needs a length. Only the last member of a buffer block can go without.`);
    }
  }
  const placed = root.members.toSorted((a, b) => a.offset - b.offset);
  for (const [at, member] of placed.entries()) {
    const before = placed[at - 1];
    if (before && member.offset < before.offset + before.layout.size)
      refuse(member.name, `${member.name} overlaps ${before.name}.`);
  }
  return errors;
}
