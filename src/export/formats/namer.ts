/** Whether a host language keeps a name for itself. */
export type IsReserved = (name: string) => boolean;

export function wordSet(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** Hands out the names of one scope of a host language, each once. */
export class HostNamer {
  readonly #isReserved: IsReserved;
  readonly #promised: ReadonlySet<string>;
  readonly #taken = new Set<string>();
  readonly #nextNumber = new Map<string, number>();

  /** The `promised` names come from the shader. No changed or invented name takes one of them. */
  constructor(isReserved: IsReserved, promised: Iterable<string> = []) {
    this.#isReserved = isReserved;
    this.#promised = new Set(promised);
  }

  /** The shader's own name where the host allows it. */
  keep(name: string): string {
    if (this.#isReserved(name) || this.#taken.has(name)) return this.invent(name);
    this.#taken.add(name);
    return name;
  }

  invent(wanted: string): string {
    let name = wanted;
    // Whole families of names that start with an underscore are reserved, so no suffix would do.
    if (this.#isReserved(name)) name = name.startsWith('_') ? `m${name}` : `${name}_`;
    const stem = name;
    let number = this.#nextNumber.get(stem) ?? 2;
    while (this.#isReserved(name) || this.#taken.has(name) || this.#promised.has(name))
      name = `${stem}${number++}`;
    this.#nextNumber.set(stem, number);
    this.#taken.add(name);
    return name;
  }
}

export function pascalCase(name: string): string {
  return name.replace(/(?:^|_)_*([a-z])/gi, (_, letter: string) => letter.toUpperCase());
}

export function upperSnakeCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/^_+(?=[a-z])/i, '')
    .toUpperCase();
}
