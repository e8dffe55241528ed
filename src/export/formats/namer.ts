import { Namer, type NamingRules } from '../../core/namer.ts';

/** Whether a host language keeps a name for itself. */
export type IsReserved = (name: string) => boolean;

export function wordSet(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

function hostRules(isReserved: IsReserved): NamingRules {
  // Whole families of names that start with an underscore are reserved, so no suffix would do.
  const changed = (name: string): string => (name.startsWith('_') ? `m${name}` : `${name}_`);
  return { isReserved, nearest: (name) => (isReserved(name) ? changed(name) : name), stem: (name) => name };
}

/** The namer of one scope of a host language. */
export class HostNamer extends Namer {
  /** The `promised` names come from the shader. No changed or generated name takes one of them. */
  constructor(isReserved: IsReserved, promised: Iterable<string> = []) {
    super([], new Namer(promised), hostRules(isReserved));
  }

  /** The shader's own name where the host allows it. */
  override keep(name: string): string {
    if (this.rules.isReserved(name) || this.taken.has(name)) return this.claim(name);
    this.taken.add(name);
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
