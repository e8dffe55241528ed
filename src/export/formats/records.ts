import type { Block } from '../../core/blocks.ts';
import {
  driverDecides,
  innermost,
  type BlockLayout,
  type Layout,
  type StructLayout,
} from '../../layout/tree.ts';
import { HostNamer, type IsReserved } from './namer.ts';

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
  readonly namer: HostNamer;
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
export function hostRecords(layouts: readonly BlockLayout[], isReserved: IsReserved): HostRecords {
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

  const namer = new HostNamer(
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
      name: namer.claim(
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
