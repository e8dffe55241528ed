import { Namer } from '../../core/namer.ts';
import { nameProblem, type NameScope } from '../../core/names.ts';
import { elementOf, type GlslType } from '../../core/types.ts';
import { isStruct, ownStructsIn } from '../syntax/names.ts';
import { builtInOverloads } from '../syntax/overloads.ts';
import type { Meaning, Reference, Statement, Unit, Variable } from '../syntax/tree.ts';
import type { Edit } from './edits.ts';
import type { ParsedCode } from './parse.ts';
import { codeIn, walk } from './walk.ts';

/** Built-in functions that no Code node can call, and whose names some driver keeps all the same. */
const OTHER_BUILT_INS =
  /^((texture|shadow)(1D|2D|3D|Cube)\w*|atomic[A-Z]\w*|image(Atomic\w+|Samples)|textureSamples|interpolateAt\w+|memoryBarrier\w+|groupMemoryBarrier|subpassLoad|ftransform|(any|all)Invocations?(Equal)?|m(in|ax|id)3|subgroup[A-Z]\w*|\w+(ARB|AMD|EXT|NV))$/;

/** The names that a text declares in the global scope. */
export function globalNames({ globals, routines, references }: Unit): string[] {
  const structs = [...references].filter(
    ([, each]) => each.kind === 'declared' && each.isOwn && isStruct(each.meaning) && !each.scope.outer,
  );
  const variables = globals.filter(({ storage }) => storage === 'global');
  return [
    ...new Set([
      ...structs.map(([{ text }]) => text),
      ...[...variables, ...routines].map(({ name }) => name),
    ]),
  ];
}

/** Whether some target would refuse a global of this name, or take it for something of its own. */
export function isReservedGlobal(name: string): boolean {
  return nameProblem(name) !== undefined || builtInOverloads(name).length > 0 || OTHER_BUILT_INS.test(name);
}

/** The variables that have the name of a struct, or of a parameter or a loop's counter beside them. Only some drivers allow that. */
function redeclaredIn(unit: Unit): Variable[] {
  const declared = (statements: readonly Statement[]): Variable[] =>
    statements.flatMap((each) => (each.kind === 'declare' ? each.variable : []));
  const again = (outer: readonly Variable[], body: readonly Statement[]): Variable[] => {
    const names = new Set(outer.map(({ name }) => name));
    return declared(body).filter(({ name }) => names.has(name));
  };
  const found = unit.routines.flatMap(({ parameters, definition }) =>
    again(
      parameters.map(({ variable }) => variable),
      definition?.body ?? [],
    ),
  );
  const meanings = [...unit.references.values()].flatMap((each) => (each.kind === 'declared' ? each : []));
  const structs = new Set(meanings.flatMap(({ meaning }) => (isStruct(meaning) ? meaning.type.name : [])));
  for (const { meaning, isOwn } of meanings)
    if (isOwn && 'storage' in meaning && meaning.storage === 'local' && structs.has(meaning.name))
      found.push(meaning);
  walk(codeIn(unit), (code) => {
    if (code.kind === 'loop') found.push(...again(declared(code.start), code.body));
    return !('args' in code);
  });
  return [...new Set(found)];
}

/** The names that a text's own functions, variables, structs and members have in one shader. */
export class Renaming {
  readonly #unit: Unit;
  readonly #namer: Namer;
  readonly #names: Map<string, string>;
  readonly #members = new Map<string, string>();
  readonly #redeclared: ReadonlyMap<Meaning, string>;
  readonly #ownStructs: ReadonlySet<GlslType>;

  /** `globals` are settled already. `needed` are names that edits bring in, which nothing of the text's own may hide. */
  constructor({ written, unit }: ParsedCode, globals: ReadonlyMap<string, string>, needed: Iterable<string>) {
    const hidden = new Set(needed);
    this.#unit = unit;
    this.#ownStructs = ownStructsIn(unit);
    this.#names = new Map([...globals].filter(([old, now]) => old !== now));
    this.#namer = new Namer([...written.words, ...globals.values(), ...hidden]);
    this.#redeclared = new Map(redeclaredIn(unit).map((variable) => [variable, this.fresh(variable.name)]));
    for (const reference of unit.references.values()) {
      if (reference.kind === 'builtin' && reference.isHidden) hidden.add(reference.name);
    }
    const step = (names: Map<string, string>, name: string, isTaken: (name: string) => unknown): void => {
      if (!names.has(name) && isTaken(name)) names.set(name, this.fresh(name));
    };
    const reserved = (scope: NameScope) => (name: string) => nameProblem(name, scope);
    for (const [{ text }, reference] of unit.references) {
      if (reference.kind === 'member' && this.#ownStructs.has(reference.owner))
        step(this.#members, text, reserved('member'));
      if (reference.kind !== 'declared' || !reference.isOwn || this.#redeclared.has(reference.meaning))
        continue;
      // A local may have the name of a built-in function that is not called where it is visible.
      if (isStruct(reference.meaning)) step(this.#names, text, reserved('struct'));
      else
        step(
          this.#names,
          text,
          (name) => hidden.has(name) || (name !== 'length' && nameProblem(name, 'member')),
        );
    }
  }

  /** A name that nothing in the text has. */
  fresh(preferred: string): string {
    return this.#namer.claim(preferred);
  }

  variable(variable: Variable): string {
    return this.#redeclared.get(variable) ?? this.#names.get(variable.name) ?? variable.name;
  }

  type(type: GlslType): string {
    const element = elementOf(type);
    const name = this.#ownStructs.has(element) ? this.#names.get(element.name) : undefined;
    return name ? name + type.name.slice(element.name.length) : type.name;
  }

  #nameFor(text: string, reference: Reference): string | undefined {
    switch (reference.kind) {
      case 'declared':
        return reference.isOwn
          ? (this.#redeclared.get(reference.meaning) ?? this.#names.get(text))
          : undefined;
      case 'member':
        return this.#ownStructs.has(reference.owner) ? this.#members.get(text) : undefined;
      case 'builtin':
        return reference.name;
      default:
        return this.#names.get(text);
    }
  }

  /** Gives each name its new spelling, and each built-in function its modern one. */
  edits(): Edit[] {
    const { tokens, references } = this.#unit;
    return tokens.flatMap((token, at) => {
      const reference = references.get(token);
      const text = reference && this.#nameFor(token.text, reference);
      return text && text !== token.text ? { replace: { from: at, to: at + 1 }, text } : [];
    });
  }
}
