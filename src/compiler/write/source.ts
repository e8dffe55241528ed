import { isReservedGlobal } from '../../glsl/code/renaming.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import type { Source } from '../../ir/source.ts';
import type { Target } from '../targets.ts';
import type { Environment } from '../lower/procedure.ts';
import type { Line } from './line.ts';
import type { Namer } from '../../core/namer.ts';

/** For each distinct text among Code nodes, the names that its globals have in this shader. */
export type SourceNames = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** A free name that none of the texts has for something of its own, such as a local variable. */
export function claimApart(preferred: string, sources: readonly Source[], globals: Namer): string {
  const written = (name: string): boolean => sources.some(({ words }) => words.has(name));
  let name = globals.claim(preferred);
  while (written(name)) name = globals.claim(preferred);
  return name;
}

/** A Code node's globals keep their names, unless a target reserves one or something else in the shader has it. */
export function nameSources(functions: readonly FunctionBody[], globals: Namer): SourceNames {
  const names = new Map<string, Map<string, string>>();
  for (const { source } of functions) {
    if (!source || names.has(source.text)) continue;
    const nameOf = (name: string): string =>
      isReservedGlobal(name) || globals.has(name) ? claimApart(name, [source], globals) : globals.keep(name);
    names.set(source.text, new Map(source.names.map((name) => [name, nameOf(name)])));
  }
  return names;
}

/** A Code node's text, line for line, so that a driver's line leads back to the user's. */
export function writeSource(
  { write, node }: Source,
  names: ReadonlyMap<string, string> | undefined,
  {
    resolve,
    loopGuard,
    target,
  }: Pick<Environment, 'resolve'> & { readonly loopGuard?: string; readonly target: Target },
): Line[] {
  const { lines, macros } = write({
    dialect: target,
    names: names ?? new Map(),
    loopGuard,
    spell(global, type) {
      const resolved = resolve(global, type);
      return resolved.kind === 'variable' ? resolved.text : undefined;
    },
  });
  return [
    ...lines.map((text, at) => ({ text, nodes: [node], codeLine: at + 1 })),
    // A macro would otherwise reach into the generated code below.
    ...macros.map((macro) => ({ text: `#undef ${macro}`, nodes: [node] })),
  ];
}
