import { error, type DeclarationRef, type Diagnostic } from '../../core/diagnostics.ts';
import type { GlslType, Member } from '../../core/types.ts';

/** How many locations a varying or a plain uniform takes: one per vector. */
export function vectorCount(type: GlslType): number {
  if (type.kind === 'array') return (type.length ?? 0) * vectorCount(type.element);
  if (type.kind === 'struct') return type.members.reduce((sum, member) => sum + vectorCount(member.type), 0);
  return type.kind === 'matrix' ? type.columns : 1;
}

/** The locations of one kind of variable, of which a matrix or an array takes several in a row. */
export class Locations {
  readonly #owners = new Map<number, string>();

  /** Takes the locations that a declaration asks for, if it does. Gives an error where another has one of them. */
  claim(
    { name, type, location }: Member & { location: number | null },
    declaration: DeclarationRef,
  ): Diagnostic[] {
    if (location === null) return [];
    const rival = this.#ownerIn(location, vectorCount(type));
    this.#take(location, vectorCount(type), name);
    if (!rival) return [];
    const message = `${rival} and ${name} clash at location ${location}.`;
    return [error('location-clash', message, { declaration }, 'Move one of them.')];
  }

  /** Takes the first free run at or after `preferred`. */
  takeFree(preferred: number, count: number, name: string): number {
    while (this.#ownerIn(preferred, count)) preferred++;
    this.#take(preferred, count, name);
    return preferred;
  }

  #take(first: number, count: number, name: string): void {
    for (let at = first; at < first + count; at++) this.#owners.set(at, name);
  }

  #ownerIn(first: number, count: number): string | undefined {
    for (let at = first; at < first + count; at++) if (this.#owners.has(at)) return this.#owners.get(at);
    return undefined;
  }
}
