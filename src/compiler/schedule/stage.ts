import { structsIn, type Member, type StructType } from '../../core/types.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import { iterationsIn } from '../../ir/iterations.ts';
import { rootName } from '../analysis/paths.ts';
import type { LoweredStage } from '../lower/stage.ts';
import type { OptimisedStage } from '../optimise/optimise.ts';
import { claimApart, nameSources, type SourceNames } from '../write/source.ts';
import { inOrder, nameFunctions } from './functions.ts';
import { schedule } from './schedule.ts';
import type { Routine } from './tree.ts';

/** The statements of a stage, with a name for everything. */
export interface ScheduledStage {
  readonly structs: readonly StructType[];
  /** Each after those that it calls. */
  readonly functions: readonly FunctionBody[];
  /** Of all functions but those of Code nodes. */
  readonly routines: ReadonlyMap<FunctionBody, Routine>;
  readonly main: Routine;
  readonly functionName: (callee: FunctionBody) => string;
  readonly sourceNames: SourceNames;
  /** The variable that counts the iterations of all loops, where they are bounded. */
  readonly counter: string | undefined;
}

function structsOf({ blocks, interfaces, uniforms, textures, wholes, usage }: LoweredStage): StructType[] {
  const members = [...blocks, ...interfaces].flatMap((block): readonly Member[] => block.members);
  const held = textures.flatMap(({ name }) => wholes.get(rootName(name)) ?? []);
  return structsIn([...[...members, ...uniforms].map(({ type }) => type), ...held, ...usage.types]);
}

export function scheduleStage(stage: LoweredStage, optimised: OptimisedStage): ScheduledStage {
  const {
    usage,
    target: { mostIterations = Infinity },
  } = stage;
  const globals = stage.namer.inner();
  const sourceNames = nameSources(usage.functions, globals);
  const names = nameFunctions(usage.functions, globals, sourceNames);
  const functionName = (callee: FunctionBody): string => names.get(callee) ?? callee.name;
  const isBounded =
    mostIterations < Infinity &&
    usage.loops &&
    iterationsIn(stage.main.map(({ value }) => value)) > mostIterations;
  const sources = usage.functions.flatMap(({ source }) => source ?? []);
  const counter = isBounded ? claimApart('previewIterations', sources, globals) : undefined;
  const structs = structsOf(stage);
  const kept = new Set([
    ...[...structs, ...stage.blocks, ...stage.interfaces].map(({ name }) => name),
    counter ?? '',
  ]);
  const surroundings = { globals, kept, functionName };
  const routines = new Map(
    [...optimised.functions].map(([callee, values]) => [callee, schedule(values, surroundings)]),
  );
  const main = schedule(optimised.main, surroundings);
  const functions = usage.functions.length > 0 ? inOrder(main, routines) : [];
  return { structs, functions, routines, main, functionName, sourceNames, counter };
}
