import { vectorCount } from '../../compiler/lower/locations.ts';
import { quote } from '../../core/diagnostics.ts';
import { groupBy } from '../../core/lists.ts';
import type { InterfaceEntry } from '../../document/schema.ts';
import { problemAt } from '../../glsl/tokens.ts';
import { effectsOfCalling } from '../../glsl/syntax/effects.ts';
import type { Routine, Unit, Variable } from '../../glsl/syntax/tree.ts';
import type { Draft } from './draft.ts';

/** One varying, as each stage declares it. At least one does. */
export interface Link {
  readonly name: string;
  readonly declared: Variable;
  readonly written: Variable | undefined;
  readonly read: Variable | undefined;
}

/** An interface block, or all the varyings outside blocks. */
export interface Border {
  readonly entry: InterfaceEntry;
  readonly links: readonly Link[];
}

const varyingsOf = (unit: Unit | undefined, storage: string): Variable[] =>
  unit?.globals.filter((each) => each.storage === storage && !each.name.startsWith('gl_')) ?? [];

/** Null for a block with no instance name, and undefined where the stage has no such block. */
const instanceOf = (unit: Unit | undefined, block: string | undefined): string | null | undefined =>
  unit?.interfaces.find(({ name }) => name === block)?.instance;

/** Whether a stage's structs or interface have a name for anything but `own`. A member that is written `fs_in.uv` leaves `uv` free. */
function hasOther(unit: Unit | undefined, name: string, own: Variable | undefined): boolean {
  const isBehindInstance = ({ block }: Variable): boolean =>
    Boolean(
      instanceOf(unit, block) ?? unit?.blocks.find((each) => each.block.name === block)?.block.instance,
    );
  if (unit?.structs.has(name)) return true;
  return (unit?.globals ?? []).some(
    (each) => each.name === name && each !== own && each.storage !== 'global' && !isBehindInstance(each),
  );
}

/** The location of each varying that has one. A block's members follow on from the last that gives its own. */
function locationsOf(varyings: readonly Variable[]): Map<Variable, number> {
  const locations = new Map<Variable, number>();
  let next: { block: string | undefined; location: number } | undefined;
  for (const varying of varyings) {
    const {
      block,
      type,
      location = block !== undefined && block === next?.block ? next.location : undefined,
    } = varying;
    if (location === undefined) continue;
    locations.set(varying, location);
    next = { block, location: location + vectorCount(type) };
  }
  return locations;
}

/** Pairs the inputs with the outputs as a linker does: by location where both have one, and else by name. */
function pairUp(
  outputs: readonly Variable[],
  inputs: readonly Variable[],
  mustExist: (input: Variable) => boolean,
): Map<Variable, Variable | undefined> {
  const pairs = new Map<Variable, Variable | undefined>(outputs.map((output) => [output, undefined]));
  const [sent, received] = [locationsOf(outputs), locationsOf(inputs)];
  for (const input of inputs) {
    const output = outputs.find((each) =>
      sent.has(each) && received.has(input)
        ? sent.get(each) === received.get(input)
        : each.name === input.name && each.block === input.block,
    );
    const shown = quote(input.block ? `${input.block}.${input.name}` : input.name);
    if (!output && mustExist(input))
      throw problemAt(
        input.token,
        'unlinked',
        `The vertex shader has no output for ${shown}, so the two would not link.`,
      );
    if (output && output.type.name !== input.type.name)
      throw problemAt(
        input.token,
        'unlinked',
        `${shown} is ${input.type.name} here, but ${output.type.name} in the vertex shader.`,
      );
    pairs.set(output ?? input, input);
  }
  return pairs;
}

export function bordersOf(draft: Draft, vertex: Unit | undefined, fragment: Unit, entry: Routine): Border[] {
  const { uses } = effectsOfCalling(entry, entry.token);
  const outputs = varyingsOf(vertex, 'out');
  const pairs = pairUp(
    outputs,
    varyingsOf(fragment, 'in'),
    (input) => vertex !== undefined && uses.has(input),
  );
  const groups = groupBy(pairs, ([written]) => written.block);
  return [...groups].map(([block, members]) => {
    // Blocks that meet by location need not have the same name.
    const readBlock = members.find(([, read]) => read?.block)?.[1]?.block ?? block;
    const [sent, received] =
      block === undefined ? [null, null] : [instanceOf(vertex, block), instanceOf(fragment, readBlock)];
    const isGlobal = sent === null || received === null;
    const links = members.map(([declared, read]): Link => {
      const written = outputs.includes(declared) ? declared : undefined;
      // The graph has the varying in both stages under one name, so neither may use that for something else.
      const isFree = ({ name }: Variable): boolean =>
        !isGlobal || !(hasOther(vertex, name, written) || hasOther(fragment, name, read));
      const named = [declared, read ?? declared].find(isFree);
      const name = named
        ? draft.exported(named.name, named.token, isGlobal ? 'global' : 'member')
        : draft.displaced(declared.name, declared.token);
      return { name, declared, written, read };
    });
    const name = block ?? draft.program.namer.claim('Varyings');
    const vertexInstance = sent === null ? null : draft.instanceName(sent ?? 'vs_out');
    const fragmentInstance =
      received === null
        ? null
        : received === sent && sent
          ? vertexInstance
          : draft.instanceName(received ?? 'fs_in');
    draft.tokens.set(name, members[0]?.[0].token ?? entry.token);
    const entries = links.map(({ name: member, declared, read }) => {
      // Where the stages differ, the fragment stage's interpolation counts.
      const { interpolation } = read ?? declared;
      const location = declared.location ?? read?.location;
      return {
        name: member,
        type: declared.type.name,
        ...(interpolation && { interpolation }),
        ...(location !== undefined && { location }),
      };
    });
    return {
      entry: {
        name,
        ...(block === undefined ? { plain: true } : { vertexInstance, fragmentInstance }),
        members: entries,
      },
      links,
    };
  });
}
