import { nameProblem, type NameScope } from './names.ts';

const LONGEST = 48;

/** The nearest GLSL name to any text: "Wave height" gives `waveHeight`, and `sin` gives `sinValue`. */
export function toIdentifier(preferred: string, scope: NameScope = 'global'): string {
  if (preferred.length <= LONGEST && !nameProblem(preferred, scope)) return preferred;
  const words =
    preferred
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z0-9]+/g) ?? [];
  const joined = words
    .map((word, at) =>
      at === 0
        ? word.replace(/^[A-Z]+/, (run) => run.toLowerCase())
        : word.charAt(0).toUpperCase() + word.slice(1),
    )
    .join('')
    .slice(0, LONGEST);
  if (!/^[a-z]/.test(joined)) return `value${joined}`;
  return nameProblem(joined, scope) ? `${joined}Value` : joined;
}

/** A name as it is, unless some target reserves it, as GLSL ES 3.00 does `texture` and `sample`. */
export function portableName(name: string, scope: NameScope = 'global'): string {
  return nameProblem(name, scope) ? toIdentifier(name, scope) : name;
}

/** What a language allows in a name. */
export interface NamingRules {
  readonly isReserved: (name: string) => boolean;
  /** The nearest thing to some text that could be a name. */
  readonly nearest: (preferred: string) => string;
  /** What a number is put after, to tell a name from one that is taken. */
  readonly stem: (name: string) => string;
}

/** The rules of all GLSL targets together. */
const glslRules = (scope: NameScope): NamingRules => ({
  isReserved: (name) => nameProblem(name, scope) !== undefined,
  nearest: (preferred) => toIdentifier(preferred, scope),
  stem: (name) => (/\d$/.test(name) ? `${name}_` : name),
});

/** Issues every generated name of one scope: valid in its language, and never one that is taken or would hide one. */
export class Namer {
  protected readonly taken: Set<string>;
  private readonly suffixes = new Map<string, number>();
  private readonly outer: Namer | undefined;
  protected readonly rules: NamingRules;

  constructor(taken: Iterable<string> = [], outer?: Namer, rules: NameScope | NamingRules = 'global') {
    this.taken = new Set(taken);
    this.outer = outer;
    this.rules = typeof rules === 'string' ? glslRules(rules) : rules;
  }

  has(name: string): boolean {
    return this.taken.has(name) || (this.outer?.has(name) ?? false);
  }

  claim(preferred: string): string {
    const base = this.rules.nearest(preferred);
    const name = this.has(base) || this.rules.isReserved(base) ? this.numbered(base) : base;
    this.taken.add(name);
    return name;
  }

  /** The name with the next free number after it. */
  numbered(base: string): string {
    const stem = this.rules.stem(base);
    let suffix = this.suffixes.get(base) ?? 1;
    let name: string;
    // A number can make a reserved word too: `vec` and 2.
    do name = stem + ++suffix;
    while (this.has(name) || this.rules.isReserved(name));
    this.suffixes.set(base, suffix);
    return name;
  }

  /** A name that a user wrote stays as it is, reserved or not, unless it is taken. */
  keep(name: string): string {
    if (this.has(name)) return this.claim(name);
    this.taken.add(name);
    return name;
  }

  inner(): Namer {
    return new Namer([], this);
  }
}
