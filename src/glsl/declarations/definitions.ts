import { quote } from '../../core/diagnostics.ts';
import { placeOf, problemAt, type Token } from '../tokens.ts';

/** Where reading has got to, in a file that may hold several shaders and loose listings. */
export interface Position {
  /** Counts listings and `#version` lines. */
  part: number;
  /** Counts `#version` lines. */
  shader: number;
  /** Whether this listing has had a `#version`. What is declared before one is there for all shaders. */
  inShader: boolean;
}

interface Entry<T> {
  readonly value: T;
  readonly name: Token;
  readonly part: number;
  readonly shader: number | undefined;
  /** An earlier, different definition. */
  readonly rival: Entry<T> | undefined;
}

/** Global names of one kind. Where a name has two different definitions and either could be meant, it has none. */
export class Definitions<T> {
  readonly #entries = new Map<string, Entry<T>>();
  readonly #position: Readonly<Position>;
  readonly #same: (a: T, b: T) => boolean;

  constructor(position: Readonly<Position>, same: (a: T, b: T) => boolean) {
    this.#position = position;
    this.#same = same;
  }

  /** Gives the value that stands, which is the earlier one if the two are the same. */
  define(name: Token, given: T): T {
    const { part, shader, inShader } = this.#position;
    const earlier = this.#entries.get(name.text);
    const value = earlier && this.#same(earlier.value, given) ? earlier.value : given;
    const visible = this.#visible(name.text);
    const rival = visible?.value === value ? visible.rival : visible;
    this.#entries.set(name.text, { value, name, part, shader: inShader ? shader : undefined, rival });
    return value;
  }

  has(name: string): boolean {
    return this.#visible(name) !== undefined;
  }

  get(use: Token): T | undefined {
    const entry = this.#visible(use.text);
    if (entry?.rival && (entry.rival.part === entry.part || entry.part !== this.#position.part)) {
      const lines = `lines ${placeOf(entry.rival.name).line} and ${placeOf(entry.name).line}`;
      throw problemAt(
        use,
        'redefined',
        `${quote(use.text)} has different definitions on ${lines}.`,
        'Keep one.',
      );
    }
    return entry?.value;
  }

  keys(): Iterable<string> {
    return this.#entries.keys();
  }

  #visible(name: string): Entry<T> | undefined {
    const entry = this.#entries.get(name);
    return (entry?.shader ?? this.#position.shader) === this.#position.shader ? entry : undefined;
  }
}
