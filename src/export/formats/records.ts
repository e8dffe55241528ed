import type { Block } from '../../core/blocks.ts';
import { count } from '../../core/diagnostics.ts';
import {
  driverDecides,
  innermost,
  type ArrayLayout,
  type BlockLayout,
  type Layout,
  type MemberLayout,
  type StructLayout,
} from '../../layout/tree.ts';
import { Namer, type Reserved } from './namer.ts';

/** A type to declare in the host language: a block, or a struct as one set of rules lays it out. */
export interface HostRecord {
  readonly name: string;
  readonly layout: StructLayout;
  readonly block?: Block;
}

export interface HostRecords {
  /** Each after those that it contains. */
  readonly records: readonly HostRecord[];
  readonly nameOf: (layout: StructLayout) => string;
  /** For further names in the scope of the records. */
  readonly namer: Namer;
}

function isRowMajor(layout: Layout): boolean {
  const element = innermost(layout);
  return element.kind === 'struct'
    ? element.members.some((member) => isRowMajor(member.layout))
    : element.kind === 'matrix' && element.rowMajor;
}

/**
 * The host types for some blocks, leaving out those that the driver lays out. One GLSL struct gives several
 * where it lies differently under std140 and std430, or under the two matrix orders.
 */
export function hostRecords(layouts: readonly BlockLayout[], isReserved: Reserved): HostRecords {
  const found: (Omit<HostRecord, 'name'> & { variant: string })[] = [];
  const indices = new Map<StructLayout, number>();
  const bySignature = new Map<string, number>();

  const signature = (layout: Layout, rules: string): string => {
    if (layout.kind === 'vector') return layout.type.name;
    if (layout.kind === 'matrix') return `${layout.type.name}/${layout.stride}/${layout.rowMajor}`;
    if (layout.kind === 'array')
      return `${signature(layout.element, rules)}[${layout.type.length}/${layout.stride}]`;
    if (!indices.has(layout)) {
      const members = layout.members.map(
        (each) => `${each.name} ${each.offset} ${signature(each.layout, rules)}`,
      );
      const key = [layout.type.name, layout.size, ...members].join();
      const variant = rules + (isRowMajor(layout) ? ' RowMajor' : ' ColumnMajor');
      const index = bySignature.get(key) ?? found.push({ layout, variant }) - 1;
      bySignature.set(key, index);
      indices.set(layout, index);
    }
    return `#${indices.get(layout)}`;
  };

  for (const { block, rules, root } of layouts) {
    if (driverDecides(block)) continue;
    for (const { layout } of root.members) signature(layout, rules.replace('s', 'S'));
    indices.set(root, found.push({ layout: root, block, variant: '' }) - 1);
  }

  const namer = new Namer(
    isReserved,
    found.map(({ layout }) => layout.type.name),
  );
  const blockNames = found.map(({ block }) => block && namer.keep(block.name));
  const firstVariants = new Map<string, string>();
  const records = found.map(({ layout, block, variant }, index): HostRecord => {
    const { name } = layout.type;
    if (block) return { name: blockNames[index] ?? name, layout, block };
    const first = firstVariants.get(name);
    firstVariants.set(name, first ?? variant);
    if (first === undefined) return { name: namer.keep(name), layout };
    return {
      name: namer.invent(
        name +
          variant
            .split(' ')
            .filter((word) => !first.includes(word))
            .join(''),
      ),
      layout,
    };
  });
  return { records, namer, nameOf: (layout) => records[indices.get(layout) ?? -1]?.name ?? layout.type.name };
}

/** The runtime-sized array that ends a block. */
export function endlessArray({
  members,
}: StructLayout): (MemberLayout & { layout: ArrayLayout }) | undefined {
  const last = members.at(-1);
  return last?.layout.kind === 'array' && last.layout.type.length === null
    ? { ...last, layout: last.layout }
    : undefined;
}

/** "std140 uniform block, binding 0, 176 bytes". */
export function describeBlock(block: Block, root: StructLayout): string {
  const endless = endlessArray(root);
  const size = endless
    ? `${count(endless.offset, 'byte')} and ${endless.layout.stride} for each of ${endless.name}`
    : count(root.size, 'byte');
  return [
    `${block.packing} ${(block.storage ?? 'uniform').replace('_', '-')} block`,
    block.set !== undefined && `set ${block.set}`,
    block.binding !== null && `binding ${block.binding}`,
    block.dimensions &&
      `an array ${block.dimensions.map((length) => `[${length ?? ''}]`).join('')} of buffers`,
    driverDecides(block) ? 'the driver chooses the offsets' : size,
  ]
    .filter(Boolean)
    .join(', ');
}

export function describeRecord({ layout, block }: HostRecord): string {
  return block
    ? `${block.name}: ${describeBlock(block, layout)}.`
    : `struct ${layout.type.name}, ${count(layout.size, 'byte')}.`;
}

/** The comments that open a file of host code, in the syntax that C, Rust and TypeScript share. */
export function preamble(layouts: readonly BlockLayout[]): string[] {
  const skipped = layouts
    .filter(({ block }) => driverDecides(block))
    .map(
      ({ block }) =>
        `// ${block.name} is left out: it is ${block.packing}, so the driver chooses its offsets. Declare it std140.`,
    );
  return ['// Generated by Blockwire from GLSL. Change the shader, not this file.', ...skipped];
}

/** Paragraphs of lines as the text of a file. */
export function paragraphs(parts: readonly (readonly string[])[]): string {
  return parts
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
