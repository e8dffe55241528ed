import { cached } from '../../core/cached.ts';
import { quote } from '../../core/diagnostics.ts';
import type { GlslType } from '../../core/types.ts';
import type { Struct } from '../declarations/scope.ts';
import { problemAt, type Token } from '../tokens.ts';
import type { BlockInstance, LexicalScope, Meaning, Reference, Referent, Routine, Unit } from './tree.ts';

/** What a name means that the text itself has not declared. */
export type OuterNames = (name: string) => Meaning | undefined;

interface OpenScope extends LexicalScope {
  readonly declared: Map<string, { readonly meaning: Meaning; readonly token: Token }>;
  readonly outer: OpenScope | undefined;
}

export const isStruct = (meaning: Meaning | undefined): meaning is Struct =>
  meaning !== undefined && 'body' in meaning;

export const isInstance = (meaning: Meaning): meaning is BlockInstance => 'members' in meaning;

/** The structs that a text declares, in any scope. */
export const ownStructsIn = cached(
  ({ references }: Unit): ReadonlySet<GlslType> =>
    new Set(
      [...references.values()].flatMap((each) =>
        each.kind === 'declared' && each.isOwn && isStruct(each.meaning) ? each.meaning.type : [],
      ),
    ),
);

/** The declaration of a name that is visible in a scope. */
export function declarationIn(
  scope: LexicalScope | undefined,
  name: string,
): { readonly meaning: Meaning; readonly token: Token } | undefined {
  while (scope && !scope.declared.has(name)) scope = scope.outer;
  return scope?.declared.get(name);
}

/** The names that are visible where reading has got to, and what each name that was read stands for. */
export class SymbolTable {
  readonly references = new Map<Token, Reference>();
  readonly #globals: OpenScope = { declared: new Map(), outer: undefined };
  readonly #builtIns = new Map<string, Meaning>();
  readonly #routines = new Map<string, Routine[]>();
  readonly #outer: OuterNames | undefined;
  #scope = this.#globals;

  constructor(outer: OuterNames | undefined) {
    this.#outer = outer;
  }

  get scope(): LexicalScope {
    return this.#scope;
  }

  get isGlobal(): boolean {
    return this.#scope === this.#globals;
  }

  scoped<T>(read: () => T): T {
    const outer = this.#scope;
    this.#scope = { declared: new Map(), outer };
    try {
      return read();
    } finally {
      this.#scope = outer;
    }
  }

  define(token: Token, meaning: Meaning): void {
    if (this.#scope.declared.has(token.text))
      throw problemAt(token, 'redefined', `${quote(token.text)} is declared twice.`);
    this.#scope.declared.set(token.text, { meaning, token });
    this.refer(token, { kind: 'declared', meaning, isOwn: true });
  }

  defineBuiltIn(name: string, meaning: Meaning): void {
    this.#builtIns.set(name, meaning);
  }

  defineRoutine(routine: Routine): void {
    this.#routines.set(routine.name, [...this.routinesNamed(routine.name), routine]);
  }

  routinesNamed(name: string): readonly Routine[] {
    return this.#routines.get(name) ?? [];
  }

  lookUp(name: string): Meaning | undefined {
    return declarationIn(this.#scope, name)?.meaning ?? this.#builtIns.get(name) ?? this.#outer?.(name);
  }

  /** Looks a name up, and notes that the token stands for what is found. */
  resolve(token: Token, name = token.text): Meaning | undefined {
    const own = declarationIn(this.#scope, name)?.meaning;
    const meaning = own ?? this.lookUp(name);
    if (meaning) this.refer(token, { kind: 'declared', meaning, isOwn: own !== undefined });
    return meaning;
  }

  refer(token: Token, referent: Referent): void {
    this.references.set(token, { ...referent, scope: this.#scope });
  }

  /** The visible names of the text's own. */
  visible(): string[] {
    const names: string[] = [];
    for (let scope: OpenScope | undefined = this.#scope; scope; scope = scope.outer)
      for (const name of scope.declared.keys()) names.push(name);
    return names;
  }
}
