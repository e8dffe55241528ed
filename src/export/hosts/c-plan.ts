import type { Compilation, PlannedBlock, Program } from '../../compiler/compilation.ts';
import { toIdentifier } from '../../core/namer.ts';
import { driverDecides } from '../../layout/tree.ts';
import type { DeclaredNames } from '../formats/c-clashes.ts';
import { cStructs, isReserved } from '../formats/c.ts';
import { HostNamer, upperSnakeCase, wordSet } from '../formats/namer.ts';
import { describeRecord } from '../formats/text.ts';
import { RUNTIME_NAMES } from './c-runtime.ts';
import { shaderNames } from './contents.ts';

export interface CProgram {
  readonly program: Program;
  readonly field: string;
  /** The function that makes it current. */
  readonly use: string;
}

export interface CRange {
  readonly field: string;
  /** The program to ask for the block's layout, where the driver decides it. */
  readonly asked?: CProgram;
}

export interface CBlock {
  readonly block: PlannedBlock;
  readonly type: string;
  readonly start: string;
  readonly setter: string;
  /** The table of its members, where the driver decides their places. */
  readonly members: string;
  readonly ranges: readonly CRange[];
}

/** The C name of everything in the host. */
export interface CPlan {
  readonly structs: readonly string[][];
  readonly names: DeclaredNames;
  readonly shaders: ReadonlyMap<string, string>;
  readonly programs: readonly CProgram[];
  readonly buffers: readonly { readonly field: string; readonly blocks: readonly CBlock[] }[];
}

const TAKEN = wordSet(RUNTIME_NAMES);
const isTaken = (name: string): boolean => TAKEN.has(name) || /^(GL[a-z]+\d*|gl[A-Z][A-Za-z\d]*)$/.test(name);

const snakeCase = (name: string): string => upperSnakeCase(name).toLowerCase();

export function planC(compilation: Compilation): CPlan {
  // A shared or packed block gets a std140 struct too, which its setter copies from.
  const layouts = compilation.buffers.flatMap(({ blocks }) =>
    blocks.map(({ layout }) =>
      driverDecides(layout.block)
        ? { ...layout, block: { ...layout.block, packing: 'std140' as const } }
        : layout,
    ),
  );
  const { code, names, namer, nameOf } = cStructs(layouts, isTaken, (record) => {
    const declared = compilation.blocks.find(({ name }) => name === record.block?.name)?.layout.block;
    return declared && driverDecides(declared)
      ? `${declared.name}: the values of a ${declared.packing} uniform block. The offsets below are this struct's, not the driver's.`
      : describeRecord(record);
  });
  const fieldNamer = (): ((preferred: string) => string) => {
    const fields = new HostNamer((name) => isReserved(name) || isTaken(name));
    return (preferred) => fields.keep(toIdentifier(preferred, 'member'));
  };
  const [programField, bufferField, rangeField] = [fieldNamer(), fieldNamer(), fieldNamer()];
  const programs = compilation.programs.map((program): CProgram => {
    const field = programField(program.name);
    return { program, field, use: namer.claim(`shaders_use_${snakeCase(field)}`) };
  });

  const rangesOf = (block: PlannedBlock): CRange[] => {
    const { packing } = block.layout.block;
    const readers = driverDecides(block.layout.block)
      ? programs.filter(({ program }) => program.blocks.includes(block))
      : [];
    // A shared block lies alike in every program. A packed one need not, so each program gets a range of its own.
    return packing === 'packed' && readers.length > 1
      ? readers.map((asked) => ({ field: rangeField(`${block.name}_${asked.field}`), asked }))
      : [{ field: rangeField(block.name), asked: readers[0] }];
  };
  const blockOf = (block: PlannedBlock): CBlock => {
    const stem = snakeCase(block.name);
    return {
      block,
      type: nameOf(block.layout.root),
      start: namer.claim(`${stem}_start`),
      setter: namer.claim(`shaders_set_${stem}`),
      members: namer.claim(`${stem}_members`),
      ranges: rangesOf(block),
    };
  };
  const shaders = shaderNames(compilation.programs, (preferred) => namer.claim(snakeCase(preferred)));
  const buffers = compilation.buffers.map(({ name, blocks }) => ({
    field: bufferField(name),
    blocks: blocks.map(blockOf),
  }));
  const ranges = buffers.flatMap(({ blocks }) => blocks.flatMap((block) => block.ranges));
  const fields = [...names.fields, ...[...programs, ...buffers, ...ranges].map(({ field }) => field)];
  return { structs: code, names: { ...names, fields }, programs, shaders, buffers };
}
