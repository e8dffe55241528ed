import { count } from '../core/diagnostics.ts';
import { declarator, type Member, type StructType } from '../core/types.ts';
import { driverDecides, type BlockLayout } from './tree.ts';

export const INDENT = '    ';

/** Lines of code with their comments in one column. */
export function withComments(rows: readonly (readonly [code: string, comment: string])[]): string[] {
  const width = rows.reduce(
    (widest, [code, comment]) => (comment ? Math.max(widest, code.length) : widest),
    0,
  );
  return rows.map(([code, comment]) => (comment ? `${code.padEnd(width)}  // ${comment}` : code));
}

function qualifier(parts: readonly (string | false)[]): string {
  const given = parts.filter(Boolean);
  return given.length > 0 ? `layout(${given.join(', ')}) ` : '';
}

function memberCode({ name, type, rowMajor, offset, align }: Member): string {
  const layout = qualifier([
    rowMajor !== undefined && (rowMajor ? 'row_major' : 'column_major'),
    offset !== undefined && `offset = ${offset}`,
    align !== undefined && `align = ${align}`,
  ]);
  return `${INDENT}${layout}${declarator(type, name)};`;
}

export function declareStruct({ name, members }: StructType): string[] {
  return [`struct ${name} {`, ...members.map(memberCode), '};'];
}

/**
 * A block's GLSL with offsets as comments: a line that opens it, one per member and one that closes it.
 * Without `bindings`, for a language that lacks the qualifier, the binding goes into the comment.
 */
export function declareBlock({ block, root }: BlockLayout, { bindings }: { bindings: boolean }): string[] {
  const known = !driverDecides(block);
  const layout = qualifier([
    block.storage === 'push_constant' && 'push_constant',
    block.packing,
    block.rowMajor === true && 'row_major',
    bindings && block.set !== undefined && `set = ${block.set}`,
    bindings && block.binding !== null && `binding = ${block.binding}`,
  ]);
  const facts = [
    !bindings && block.binding !== null && `binding ${block.binding}`,
    known ? count(root.size, 'byte').replaceAll(',', '') : 'the driver chooses the offsets',
  ];
  const lengths = (block.dimensions ?? []).map((length) => `[${length ?? ''}]`).join('');
  return withComments([
    [
      `${layout}${block.storage === 'buffer' ? 'buffer' : 'uniform'} ${block.name} {`,
      facts.filter(Boolean).join(', '),
    ],
    ...block.members.map(
      (member, index) => [memberCode(member), known ? `offset ${root.members[index]?.offset}` : ''] as const,
    ),
    [block.instance === null ? '};' : `} ${block.instance}${lengths};`, ''],
  ]);
}
