import type { FunctionBody } from '../../ir/expr.ts';
import type { Source } from '../../ir/source.ts';
import type { PrintContext } from './body.ts';
import type { Line } from './line.ts';
import type { Namer } from '../../core/namer.ts';

/** For each distinct text among Code nodes, the names that its globals have in this shader. */
export type SourceNames = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** A free name that none of the texts has for something of its own, such as a local variable. */
export function claimApart(wish: string, sources: readonly Source[], globals: Namer): string {
  const written = (name: string): boolean =>
    sources.some(({ pieces }) => pieces.some(({ text }) => text === name));
  let name = globals.claim(wish);
  while (written(name)) name = globals.claim(wish);
  return name;
}

/** A Code node's globals keep their names, unless something else in the shader has one already. */
export function nameSources(functions: readonly FunctionBody[], globals: Namer): SourceNames {
  const names = new Map<string, Map<string, string>>();
  for (const { source } of functions) {
    if (!source || names.has(source.text)) continue;
    const nameOf = (name: string): string =>
      name === 'main' || globals.has(name) ? claimApart(name, [source], globals) : globals.keep(name);
    names.set(source.text, new Map(source.names.map((name) => [name, nameOf(name)])));
  }
  return names;
}

/** A Code node's text, line for line, so that a driver's line leads back to the user's. */
export function printSource(
  { pieces, builtins, macros, node }: Source,
  names: ReadonlyMap<string, string> | undefined,
  { resolve, loopGuard }: PrintContext,
): Line[] {
  const nameOf = (word: string): string => {
    const read = builtins.get(word);
    const resolved = read?.kind === 'global' ? resolve(read.global, read.type) : undefined;
    return resolved?.kind === 'variable' ? resolved.text : (names?.get(word) ?? word);
  };
  let text = '';
  for (const piece of pieces) {
    if (piece.role === 'name') text += nameOf(piece.text);
    else if (piece.role === 'test' && loopGuard) text += `${piece.text} ${loopGuard} && (`;
    else if (piece.role === 'tested' && loopGuard)
      text += `${text.trimEnd().endsWith('(') ? 'true' : ''})${piece.text}`;
    else text += piece.text;
  }
  return [
    ...text.split('\n').map((line, at) => ({ text: line, nodes: [node], codeLine: at + 1 })),
    // A macro would otherwise reach into the generated code below.
    ...[...new Set(macros)].map((macro) => ({ text: `#undef ${nameOf(macro)}`, nodes: [node] })),
  ];
}
