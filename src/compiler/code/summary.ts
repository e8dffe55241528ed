import { cached } from '../../core/cached.ts';
import { globalNames } from '../../glsl/code/renaming.ts';
import { takesDerivatives } from '../../glsl/code/requirements.ts';
import { codeIn, walk } from '../../glsl/code/walk.ts';
import type { Variable } from '../../glsl/syntax/tree.ts';
import { isChecked, type CheckedCode, type Readings } from './checked.ts';

/** What a text does in any dialect, as far as the graph around it has to know. */
export interface Summary {
  /** What it declares in the global scope. */
  readonly names: readonly string[];
  readonly words: ReadonlySet<string>;
  /** The words that it takes from the graph. */
  readonly used: readonly string[];
  /** The words in branches that are left out and in macros that are not called, which may be the graph's too. */
  readonly dormant: readonly string[];
  readonly builtIns: readonly Variable[];
  readonly derivatives: boolean;
  readonly loops: boolean;
  readonly discards: boolean;
  readonly writesGlobals: boolean;
  readonly fragmentOnly: boolean;
}

function dormantIn({ written, expanded }: CheckedCode): string[] {
  const live = new Set(expanded.tokens.map(({ span }) => span));
  const ofMacros = new Set(
    expanded.macros.flatMap(({ name, parameters }) => [name, ...(parameters?.keys() ?? [])]),
  );
  return written.tokens
    .filter(
      ({ kind, span }, at) =>
        kind === 'word' && !live.has(span) && !/^[.#]$/.test(written.tokens[at - 1]?.text ?? ''),
    )
    .map(({ text }) => text)
    .filter((word) => !ofMacros.has(word));
}

export const summaryOf = cached((readings: Readings): Summary => {
  const checked = readings.filter(isChecked);
  const units = checked.map(({ unit }) => unit);
  const references = units.flatMap((unit) => [...unit.references]);
  const kinds = new Set<string>();
  walk(units.flatMap(codeIn), (code) => {
    kinds.add(code.kind);
    return !('args' in code);
  });
  const names = new Set(units.flatMap(globalNames));
  const builtIns = units.flatMap(({ globals }) => globals.filter(({ storage }) => storage === 'builtin'));
  return {
    names: [...names],
    words: new Set([...(checked[0]?.written.words ?? []), ...references.map(([{ text }]) => text)]),
    used: [
      ...new Set(
        references.flatMap(([{ text }, each]) => (each.kind === 'declared' && !each.isOwn ? text : [])),
      ),
    ],
    dormant: [...new Set(checked.flatMap(dormantIn))].filter((word) => !names.has(word)),
    builtIns: [...new Map(builtIns.map((variable) => [variable.name, variable])).values()],
    derivatives: references.some(([, each]) => each.kind === 'builtin' && takesDerivatives(each.name)),
    loops: kinds.has('loop'),
    discards: kinds.has('discard'),
    writesGlobals: units.some(({ globals }) => globals.some(({ assigned }) => assigned)),
    fragmentOnly: checked.some(({ requirements }) => requirements.some(({ stage }) => stage === 'fragment')),
  };
});
