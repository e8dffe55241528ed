import { groupBy } from '../../core/lists.ts';
import { SYSTEM_GLOBALS, SYSTEM_MACROS } from './c-system-names.ts';
import { HostNamer, wordSet } from './namer.ts';

/** The names that a header declares. */
export interface DeclaredNames {
  readonly types: readonly string[];
  readonly fields: readonly string[];
}

/** A program defines it to get the changed names whatever it has included so far. */
const SWITCH = 'BLOCKWIRE_RENAME_CLASHES';

const MACROS = wordSet(SYSTEM_MACROS);
const GLOBALS = groupBy(
  Object.entries(SYSTEM_GLOBALS).flatMap(([marker, names]) =>
    [...wordSet(names)].map((name) => ({ name, marker })),
  ),
  ({ name }) => name,
);

/**
 * Puts directives around the paragraphs of a header, which give a name an underscore where a system header has taken it.
 * The preprocessor decides, so that a program which includes no such header has the shader's own name.
 */
export function avoidingClashes(
  body: readonly (readonly string[])[],
  { types, fields }: DeclaredNames,
): (readonly string[])[] {
  const [isType, all] = [new Set(types), new Set([...types, ...fields])];
  const clashes = [...all].flatMap((name) => {
    const markers = isType.has(name) ? (GLOBALS.get(name) ?? []).map(({ marker }) => marker) : [];
    if (MACROS.has(name)) markers.push(name);
    return markers.length > 0 ? [{ name, markers }] : [];
  });
  const namer = new HostNamer(() => false, [...all, ...MACROS]);
  const renames = clashes.map(({ name, markers }) => {
    const changed = namer.claim(`${name}_`);
    return [
      `// A system header has the name ${name} too. After that header, or with ${SWITCH}, ours is ${changed}.`,
      `#pragma push_macro("${name}")`,
      `#if ${[...markers, SWITCH].map((macro) => `defined(${macro})`).join(' || ')}`,
      `#undef ${name}`,
      `#define ${name} ${changed}`,
      '#endif',
    ];
  });
  return [...renames, ...body, clashes.map(({ name }) => `#pragma pop_macro("${name}")`)];
}
