import { count } from '../core/diagnostics.ts';
import { aType } from '../core/types.ts';
import {
  driverDecides,
  roundUp,
  scalarBytes,
  vectorBytes,
  type ArrayLayout,
  type BlockLayout,
  type Layout,
  type MatrixLayout,
  type Rules,
  type StructLayout,
} from './tree.ts';

/** Member names and element indices from the block inwards. An index into a matrix is a column. */
export type LayoutPath = readonly (string | number)[];

function padding(from: number, to: number): string {
  return `bytes ${from} to ${to - 1} are padding`;
}

/** "vec3 aligns to 16", with the rule behind it where the type alone does not show it. */
function alignment(layout: Layout, rules: Rules): string {
  const { align, type } = layout;
  if (layout.kind === 'vector') return `${type.name} aligns to ${align}`;
  if (layout.kind === 'matrix')
    return `${type.name} aligns to ${align}, as each of its ${layout.rowMajor ? 'rows' : 'columns'} does`;
  if (rules === 'std140' && align === 16) return `std140 aligns every ${layout.kind} to 16`;
  return `${type.name} aligns to ${align}, as its ${layout.kind === 'array' ? 'elements do' : 'widest member does'}`;
}

function explainMember(
  struct: StructLayout,
  index: number,
  base: number,
  owner: string,
  rules: Rules,
): string | undefined {
  const member = struct.members[index];
  if (!member) return undefined;
  const { name, layout, align } = member;
  const offset = base + member.offset;
  const before = struct.members[index - 1];
  const free = before ? base + before.offset + before.layout.size : base;
  const asked = struct.type.members[index]?.offset;
  if (asked !== undefined) {
    const rounded = asked === offset ? '' : `, rounded up by align = ${align},`;
    return `layout(offset = ${asked})${rounded} puts ${name} at ${offset}.`;
  }
  if (!before) return `${name} comes first in ${owner}, so it starts at ${offset}.`;
  if (offset > free) {
    const cause =
      align > layout.align ? `layout(align = ${align}) applies to ${name}` : alignment(layout, rules);
    return `${cause}, so ${padding(free, offset)} and ${name} starts at ${offset}.`;
  }
  const previous = before.layout;
  if (previous.kind === 'vector' && previous.size < previous.align)
    return `${name} starts at ${offset}, in the tail of ${before.name}: ${aType(previous.type)} aligns to ${previous.align} but takes only ${previous.size} bytes.`;
  if (previous.kind === 'struct' && previous.end < previous.size)
    return `A struct's size is rounded up to its alignment, ${previous.align} for ${before.name}, so ${padding(free - previous.size + previous.end, free)} and ${name} starts at ${offset}.`;
  const spare = spareBytes(previous);
  if (spare > 0) {
    const part = previous.kind !== 'matrix' ? 'element' : previous.rowMajor ? 'row' : 'column';
    return `The last ${part} of ${before.name} keeps its whole stride, so ${padding(free - spare, free)} and ${name} starts at ${offset}.`;
  }
  return `${name} follows ${before.name} directly, as ${offset} is a multiple of its alignment, ${align}.`;
}

/** What the stride of an array or matrix adds to each of its parts. */
function spareBytes(layout: Layout): number {
  if (layout.kind === 'array') return layout.stride - layout.element.size;
  return layout.kind === 'matrix' ? layout.stride - vectorBytes(layout) : 0;
}

function strideCause(layout: ArrayLayout | MatrixLayout, part: string, rules: Rules): string {
  const { stride } = layout;
  const size = stride - spareBytes(layout);
  if (size === stride) return `Each ${part} takes ${count(size, 'byte')}`;
  const rule = rules === 'std140' && stride === roundUp(size, 16) ? 'std140 rounds' : 'Alignment rounds';
  return `${rule} each ${part} of ${count(size, 'byte')} up to ${stride}`;
}

function explainIndex(
  layout: ArrayLayout | MatrixLayout,
  index: number,
  base: number,
  name: string,
  rules: Rules,
): string {
  if (layout.kind === 'matrix' && layout.rowMajor) {
    const offset = base + index * scalarBytes(layout.type.scalar);
    return `${name} is row-major, so column ${index} starts at ${offset} and its components lie ${layout.stride} bytes apart, one in each row.`;
  }
  const cause = strideCause(layout, layout.kind === 'array' ? 'element' : 'column', rules);
  const sum = index === 0 ? '' : `${base} + ${index} × ${layout.stride} = `;
  return `${cause}, so ${name}[${index}] starts at ${sum}${base + index * layout.stride}.`;
}

/** One sentence on why something lies where it does. Undefined if the path leads to nothing. */
export function explainOffset({ block, rules, root }: BlockLayout, path: LayoutPath): string | undefined {
  let layout: Layout = root;
  let base = 0;
  let name = '';
  let sentence: string | undefined;
  for (const [depth, step] of path.entries()) {
    if (layout.kind === 'struct') {
      const index: number = layout.members.findIndex((member) => member.name === step);
      const member: StructLayout['members'][number] | undefined = layout.members[index];
      if (!member) return undefined;
      sentence = explainMember(layout, index, base, name || block.name, rules);
      [layout, base, name] = [member.layout, base + member.offset, name ? `${name}.${step}` : member.name];
      continue;
    }
    if (layout.kind === 'vector' || typeof step !== 'number') return undefined;
    const length = layout.kind === 'array' ? (layout.type.length ?? Infinity) : layout.type.columns;
    if (!Number.isInteger(step) || step < 0 || step >= length) return undefined;
    sentence = explainIndex(layout, step, base, name, rules);
    if (layout.kind === 'array')
      [layout, base, name] = [layout.element, base + step * layout.stride, `${name}[${step}]`];
    else if (depth < path.length - 1) return undefined;
  }
  return sentence && driverDecides(block)
    ? `${block.name} is ${block.packing}, so the driver chooses its offsets.`
    : sentence;
}
