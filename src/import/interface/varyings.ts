import { quote } from '../../core/diagnostics.ts';
import type { InterfaceEntry } from '../../document/schema.ts';
import { problemAt } from '../glsl/tokens.ts';
import { effectsOfCalling } from '../syntax/effects.ts';
import type { Routine, Unit, Variable } from '../syntax/tree.ts';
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

/** A member that is written `fs_in.uv` leaves the name `uv` free. */
const isBehindInstance = ({ block }: Variable, { interfaces }: Unit): boolean =>
  interfaces.some(({ name, instance }) => name === block && instance !== null);

/** Pairs the inputs with the outputs as a linker does: by location where both have one, and else by name. */
function pairUp(
  outputs: readonly Variable[],
  inputs: readonly Variable[],
  mustExist: (input: Variable) => boolean,
): Map<Variable, Variable | undefined> {
  const pairs = new Map<Variable, Variable | undefined>(outputs.map((output) => [output, undefined]));
  for (const input of inputs) {
    const output = outputs.find(({ name, block, location }) =>
      block === undefined && location !== undefined && input.location !== undefined && !input.block
        ? location === input.location
        : name === input.name && block === input.block,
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
  const isNamed = (unit: Unit | undefined, name: string): boolean =>
    unit?.globals.some(
      (each) => each.name === name && each.storage !== 'global' && !isBehindInstance(each, unit),
    ) ?? false;

  const groups = new Map<string | undefined, [Variable, Variable | undefined][]>();
  for (const pair of pairs) groups.set(pair[0].block, [...(groups.get(pair[0].block) ?? []), pair]);
  return [...groups].map(([block, members]) => {
    const [sent, received] = [vertex, fragment].map((unit) =>
      block === undefined ? null : unit?.interfaces.find(({ name }) => name === block)?.instance,
    );
    const scope = sent !== null && received !== null ? 'member' : 'global';
    const links = members.map(([declared, read]): Link => {
      const written = outputs.includes(declared) ? declared : undefined;
      // A name that only one stage has is free to change, and has to if the other stage uses it for something else.
      const clashes =
        scope === 'global' && written && read?.name !== written.name && isNamed(fragment, written.name);
      const wish = clashes && read && !isNamed(vertex, read.name) ? read.name : declared.name;
      const name =
        clashes && wish === declared.name
          ? draft.program.namer.claim(wish)
          : draft.exported(wish, declared.token, scope);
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
