import { toIdentifier } from '../core/namer.ts';
import { nameProblem, type NameScope } from '../core/names.ts';

/** A name as it is, unless some target reserves it, as GLSL ES 3.00 does `texture` and `sample`. */
export function portableName(name: string, scope: NameScope = 'global'): string {
  return nameProblem(name, scope) ? toIdentifier(name, scope) : name;
}
