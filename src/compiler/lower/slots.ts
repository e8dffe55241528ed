/** The locations of one kind of variable, of which a matrix or an array takes several in a row. */
export class Slots {
  readonly #owners = new Map<number, string>();

  /** Takes locations from `first` on. Gives the name of a variable that has one of them already, if there is one. */
  take(first: number, count: number, name: string): string | undefined {
    const rival = this.#ownerIn(first, count);
    for (let at = first; at < first + count; at++) this.#owners.set(at, name);
    return rival;
  }

  /** Takes the first free run at or after `wish`. */
  takeFree(wish: number, count: number, name: string): number {
    while (this.#ownerIn(wish, count)) wish++;
    this.take(wish, count, name);
    return wish;
  }

  #ownerIn(first: number, count: number): string | undefined {
    for (let at = first; at < first + count; at++) if (this.#owners.has(at)) return this.#owners.get(at);
    return undefined;
  }
}
