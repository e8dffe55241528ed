import type { Block } from '../core/blocks.ts';
import type {
  ArrayType,
  GlslType,
  MatrixType,
  Member,
  ScalarKind,
  ScalarOrVector,
  StructType,
} from '../core/types.ts';
import { structOf } from '../core/types.ts';

/** The two sets of rules that fix offsets. */
export type Rules = 'std140' | 'std430';

interface Extent {
  readonly size: number;
  readonly align: number;
  /** How many of the `size` bytes hold a value. */
  readonly used: number;
}

export interface VectorLayout extends Extent {
  readonly kind: 'vector';
  readonly type: ScalarOrVector;
}

export interface MatrixLayout extends Extent {
  readonly kind: 'matrix';
  readonly type: MatrixType;
  /** From one column to the next, or from one row to the next if `rowMajor`. */
  readonly stride: number;
  readonly rowMajor: boolean;
}

/** Holds its element once, so a tree's size does not grow with array lengths. A runtime-sized array has size 0. */
export interface ArrayLayout extends Extent {
  readonly kind: 'array';
  readonly type: ArrayType;
  readonly element: Layout;
  readonly stride: number;
}

export interface StructLayout extends Extent {
  readonly kind: 'struct';
  readonly type: StructType;
  readonly members: readonly MemberLayout[];
  /** Where the last member ends. */
  readonly end: number;
}

/** The shape of a type in memory, wherever it is placed. A scalar counts as a vector of one. */
export type Layout = VectorLayout | MatrixLayout | ArrayLayout | StructLayout;

export interface MemberLayout {
  readonly name: string;
  /** From the start of the enclosing struct or block. */
  readonly offset: number;
  /** The layout's own alignment, or more where the member asks for it. */
  readonly align: number;
  readonly layout: Layout;
}

export interface BlockLayout {
  readonly block: Block;
  readonly rules: Rules;
  /** The block's members. Its `size` is what to allocate. */
  readonly root: StructLayout;
}

const VEC4_ALIGN = 16;

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function scalarBytes(scalar: ScalarKind): number {
  return scalar === 'double' ? 8 : 4;
}

/** Whether the driver chooses a block's offsets, so that those of its tree hold only when it runs as std140. */
export function driverDecides(block: Block): boolean {
  return block.packing === 'shared' || block.packing === 'packed';
}

function vectorAlign(scalar: ScalarKind, size: number): number {
  return scalarBytes(scalar) * (size === 3 ? 4 : size);
}

export type Layouter = (type: GlslType, rowMajor?: boolean) => Layout;

/** Lays out types under one set of rules. A struct is worked out once for each matrix order. */
export function layouter(rules: Rules): Layouter {
  const structs = [new Map<StructType, StructLayout>(), new Map<StructType, StructLayout>()] as const;
  // std140 differs from std430 only here: arrays, matrices and structs align to at least a vec4.
  const aggregateAlign = (align: number): number => (rules === 'std140' ? roundUp(align, VEC4_ALIGN) : align);

  const lay = (type: GlslType, rowMajor = false): Layout => {
    switch (type.kind) {
      case 'scalar':
      case 'vector': {
        const size = scalarBytes(type.scalar) * type.size;
        return { kind: 'vector', type, size, used: size, align: vectorAlign(type.scalar, type.size) };
      }
      case 'matrix': {
        const [vectors, components] = rowMajor ? [type.rows, type.columns] : [type.columns, type.rows];
        const stride = aggregateAlign(vectorAlign(type.scalar, components));
        const used = vectors * components * scalarBytes(type.scalar);
        return { kind: 'matrix', type, size: stride * vectors, used, align: stride, stride, rowMajor };
      }
      case 'array': {
        const element = lay(type.element, rowMajor);
        const align = aggregateAlign(element.align);
        const stride = roundUp(element.size, align);
        const length = type.length ?? 0;
        return {
          kind: 'array',
          type,
          size: stride * length,
          used: element.used * length,
          align,
          element,
          stride,
        };
      }
      case 'struct': {
        const known = structs[rowMajor ? 1 : 0];
        const layout =
          known.get(type) ?? layStruct(type, (member) => lay(member.type, member.rowMajor ?? rowMajor));
        known.set(type, layout);
        return layout;
      }
      case 'opaque':
        throw new TypeError(`A ${type.name} has no bytes, so it cannot be a member of a block.`);
    }
  };

  const layStruct = (type: StructType, layMember: (member: Member) => Layout): StructLayout => {
    let next = 0;
    let end = 0;
    let used = 0;
    let widest = 1;
    const members = type.members.map((member): MemberLayout => {
      const layout = layMember(member);
      const align = Math.max(layout.align, member.align ?? 1);
      const offset = roundUp(member.offset ?? next, align);
      // Vulkan lets explicit offsets come in any order. A member with none follows the one declared before it.
      next = offset + layout.size;
      end = Math.max(end, next);
      used += layout.used;
      widest = Math.max(widest, layout.align);
      return { name: member.name, offset, align, layout };
    });
    const align = aggregateAlign(widest);
    return { kind: 'struct', type, size: roundUp(end, align), used, align, members, end };
  };

  return lay;
}

/** `shared` and `packed` count as std140. */
function rulesOf({ packing }: Block): Rules {
  return packing === 'std430' ? 'std430' : 'std140';
}

function layoutWith(lay: Layouter, block: Block, rules: Rules): BlockLayout {
  const root = lay(structOf(block.name, block.members), block.rowMajor);
  if (root.kind !== 'struct') throw new TypeError('A struct has a struct layout.');
  return { block, rules, root };
}

/** Lays out a block by its own packing, or by other rules to compare. */
export function layoutBlock(block: Block, rules = rulesOf(block)): BlockLayout {
  return layoutWith(layouter(rules), block, rules);
}

/** Lays out blocks by their own packing, and works out the structs that they share once. */
export function blockLayouter(): (block: Block) => BlockLayout {
  const layouters = { std140: layouter('std140'), std430: layouter('std430') };
  return (block) => layoutWith(layouters[rulesOf(block)], block, rulesOf(block));
}

/** Where component `index` of a flat value lies, from the start of its vector or matrix. */
export function componentOffset(layout: VectorLayout | MatrixLayout, index: number): number {
  const bytes = scalarBytes(layout.type.scalar);
  if (layout.kind === 'vector') return index * bytes;
  const column = Math.floor(index / layout.type.rows);
  const row = index % layout.type.rows;
  return layout.rowMajor ? row * layout.stride + column * bytes : column * layout.stride + row * bytes;
}

/** The layout that is left when every array dimension is taken off. */
export function innermost(layout: Layout): Exclude<Layout, ArrayLayout> {
  while (layout.kind === 'array') layout = layout.element;
  return layout;
}

/** Whether it is a runtime-sized array. */
export function isEndless(layout: Layout): boolean {
  return layout.kind === 'array' && layout.type.length === null;
}

/** The runtime-sized array that ends a block. */
export function endlessArray({
  members,
}: StructLayout): (MemberLayout & { layout: ArrayLayout }) | undefined {
  const last = members.at(-1);
  return last?.layout.kind === 'array' && isEndless(last.layout)
    ? { ...last, layout: last.layout }
    : undefined;
}

/** The bytes of a matrix's column, or of its row if it is row-major. */
export function vectorBytes({ type, rowMajor }: MatrixLayout): number {
  return scalarBytes(type.scalar) * (rowMajor ? type.columns : type.rows);
}
