import type { Block } from '../../src/core/blocks.ts';
import {
  arrayOf,
  componentCount,
  matrixOf,
  PORTABLE_TYPES,
  structOf,
  vectorOf,
  type GlslType,
  type Member,
  type ScalarKind,
  type StructType,
} from '../../src/core/types.ts';
import type { Component, Value } from '../../src/core/values.ts';
import { layoutBlock, roundUp } from '../../src/layout/tree.ts';

export interface Random {
  /** A whole number from `low` to `high`, both included. */
  int(low: number, high: number): number;
  chance(probability: number): boolean;
  pick<T>(items: readonly T[]): T;
}

/** Mulberry32: the same numbers for the same seed on every machine. */
export function seeded(seed: number): Random {
  let state = seed;
  const next = (): number => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (low: number, high: number): number => low + Math.floor(next() * (high - low + 1));
  return {
    int,
    chance: (probability) => next() < probability,
    pick(items) {
      const item = items[int(0, items.length - 1)];
      if (item === undefined) throw new RangeError('There is nothing to pick from.');
      return item;
    },
  };
}

/** With no options, a block is one that every WebGL2 device accepts. */
export interface BlockOptions {
  /** Also starts the names of the block's structs, so that blocks of different names can share a source. */
  name?: string;
  instance?: string;
  maxMembers?: number;
  /** At least 1,024. The default is what WebGL2 guarantees. */
  maxBytes?: number;
  doubles?: boolean;
  arraysOfArrays?: boolean;
  /** Makes it a `buffer` block. */
  std430?: boolean;
  /** Lets a `std430` block end in a runtime-sized array. */
  runtimeArray?: boolean;
  /** Gives some members `offset` and `align`. */
  explicit?: boolean;
}

const SIZES = [2, 3, 4];
const DOUBLE_TYPES = [
  ...[1, ...SIZES].map((size) => vectorOf('double', size)),
  ...SIZES.flatMap((columns) => SIZES.map((rows) => matrixOf(columns, rows, 'double'))),
];
const STRUCT_DEPTH = 3;

function randomMembers(random: Random, name: string, options: BlockOptions): Member[] {
  const structs: { type: StructType; depth: number }[] = [];

  const struct = (depth: number): StructType => {
    const fitting = structs.filter((known) => known.depth >= depth);
    if (fitting.length > 0 && random.chance(0.3)) return random.pick(fitting).type;
    const members = Array.from({ length: random.int(1, 4) }, (_, index) => ({
      name: `f${index}`,
      type: anyType(depth),
    }));
    const type = structOf(`${name}S${structs.length}`, members);
    structs.push({ type, depth });
    return type;
  };

  const anyType = (depth: number): GlslType => {
    let type: GlslType;
    if (depth < STRUCT_DEPTH && random.chance(0.18)) type = struct(depth + 1);
    else type = random.pick(options.doubles && random.chance(0.25) ? DOUBLE_TYPES : PORTABLE_TYPES);
    if (!random.chance(0.25)) return type;
    do type = arrayOf(type, random.int(1, 4));
    while (options.arraysOfArrays && random.chance(0.3));
    return type;
  };

  return Array.from({ length: random.int(1, options.maxMembers ?? 8) }, (_, index) => ({
    name: `m${index}`,
    type: anyType(0),
    ...(random.chance(0.2) && { rowMajor: random.chance(0.7) }),
  }));
}

/** Offsets rise and are multiples of their member's alignment, as OpenGL demands. */
function withExplicitPlaces(random: Random, block: Block): Block {
  const members: Member[] = [];
  for (const member of block.members) {
    const natural = layoutBlock({ ...block, members: [...members, member] }).root.members.at(-1);
    const offset = natural && roundUp(natural.offset + random.int(0, 40), natural.align);
    members.push({
      ...member,
      ...(random.chance(0.25) && { offset }),
      ...(random.chance(0.2) && { align: 2 ** random.int(2, 6) }),
    });
  }
  return { ...block, members };
}

export function randomBlock(random: Random, options: BlockOptions = {}): Block {
  const name = options.name ?? 'Block';
  for (;;) {
    const members = randomMembers(random, name, options);
    if (options.std430 && options.runtimeArray && random.chance(0.5)) {
      const { type } = random.pick(members);
      members.push({ name: 'rest', type: arrayOf(type, null) });
    }
    const plain: Block = {
      name,
      instance: options.instance ?? null,
      packing: options.std430 ? 'std430' : 'std140',
      binding: null,
      members,
      ...(random.chance(0.2) && { rowMajor: true }),
      ...(options.std430 && { storage: 'buffer' }),
    };
    const block = options.explicit ? withExplicitPlaces(random, plain) : plain;
    if (layoutBlock(block).root.size <= (options.maxBytes ?? 16_384)) return block;
  }
}

/** Blocks named `B0`, `B1`, … with instances `b0`, `b1`, …, which can all stand in one shader. */
export function randomBlocks(seed: number, length: number, options: BlockOptions = {}): Block[] {
  const random = seeded(seed);
  return Array.from({ length }, (_, index) =>
    randomBlock(random, { ...options, name: `B${index}`, instance: `b${index}` }),
  );
}

function randomScalar(random: Random, scalar: ScalarKind): Component {
  if (scalar === 'bool') return random.chance(0.5);
  if (scalar === 'int') return random.int(-1_000_000, 1_000_000);
  return scalar === 'uint' ? random.int(0, 2_000_000) : random.int(-64_000, 64_000) / 64;
}

/** A value with every member given. Each number, integers included, is exact as a 32-bit float. */
export function randomValue(random: Random, type: GlslType): Value {
  switch (type.kind) {
    case 'opaque':
      throw new TypeError(`A ${type.name} has no value.`);
    case 'scalar':
      return randomScalar(random, type.scalar);
    case 'array':
      return Array.from({ length: type.length ?? random.int(1, 3) }, () => randomValue(random, type.element));
    case 'struct':
      return randomValues(random, type);
    default:
      return Array.from({ length: componentCount(type) }, () => randomScalar(random, type.scalar));
  }
}

/** Values for all members of a block or struct, as `packBlock` takes them. */
export function randomValues(random: Random, { members }: Pick<Block, 'members'>): Record<string, Value> {
  return Object.fromEntries(members.map(({ name, type }) => [name, randomValue(random, type)]));
}
