import { error, quote, type Diagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { groupBy } from '../../core/lists.ts';
import { nameProblem } from '../../core/names.ts';
import { arrayOf, structOf, type GlslType } from '../../core/types.ts';
import { Namer } from '../../core/namer.ts';

/**
 * A sampler inside a struct or an array is declared under the name that a driver gives it, such as `material.diffuse`
 * or `layers[1]`, and so are the plain uniforms beside it. No wire carries the whole, so it needs no node.
 */
const PATH = /^\w+(\.\w+|\[(0|[1-9]\d{0,3})\])+$/;

export function isPath(name: string): boolean {
  return name.length <= LIMITS.nameLength && PATH.test(name);
}

/** The variable that a uniform or texture is, or is a part of. */
export function rootName(name: string): string {
  return isPath(name) ? name.slice(0, name.search(/[.[]/)) : name;
}

export interface Part {
  readonly kind: 'uniforms' | 'textures';
  readonly name: string;
  readonly type: GlslType;
  readonly errors: Diagnostic[];
}

interface Leaf {
  readonly steps: readonly string[];
  readonly type: GlslType;
}

/** The type that has just these leaves, or what is wrong with them. `nameFor` names a struct. */
function typeOf(leaves: readonly Leaf[], path: string, nameFor: (path: string) => string): GlslType | string {
  const [first] = leaves;
  if (first?.steps.length === 0 && leaves.length === 1) return first.type;
  const groups = groupBy(leaves, ({ steps }) => steps[0] ?? '');
  const steps = [...groups.keys()];
  if (groups.has('') || new Set(steps.map((step) => step[0])).size > 1)
    return `${quote(path)} is declared in two ways.`;
  if ((first?.steps.length ?? 0) > LIMITS.structNesting)
    return `${quote(path)} nests deeper than the limit of ${LIMITS.structNesting}.`;
  const isArray = steps[0]?.startsWith('[');
  const members = [];
  for (const [step, inner] of groups) {
    const type = typeOf(
      inner.map((leaf) => ({ ...leaf, steps: leaf.steps.slice(1) })),
      isArray ? path : path + step,
      nameFor,
    );
    if (typeof type === 'string') return type;
    members.push({ name: step.slice(1), type });
  }
  if (!isArray)
    return (
      members.map(({ name }) => nameProblem(name, 'member')).find(Boolean) ?? structOf(nameFor(path), members)
    );
  const [element] = members;
  const isWhole = steps.every((_, at) => groups.has(`[${at}]`));
  if (
    !element ||
    !isWhole ||
    members.some(({ type }) => JSON.stringify(type) !== JSON.stringify(element.type))
  )
    return `The elements of ${quote(path)} must be numbered from 0, and be declared alike.`;
  const isSound = element.type.kind === 'opaque' || element.type.kind === 'struct';
  return isSound
    ? arrayOf(element.type, members.length)
    : `${quote(path)} must be an array of samplers or of structs.`;
}

/** The variables that parts belong to, by name. What is wrong with one goes to the `errors` of its parts. */
export function wholesOf(
  parts: ReadonlyMap<string, readonly Part[]>,
  taken: Iterable<string>,
): Map<string, GlslType> {
  const namer = new Namer(taken, undefined, 'struct');
  const names = new Map<string, string>();
  const nameFor = (path: string): string => {
    const word = path.slice(path.lastIndexOf('.') + 1);
    const name = names.get(path) ?? namer.claim(word.charAt(0).toUpperCase() + word.slice(1));
    names.set(path, name);
    return name;
  };
  const wholes = new Map<string, GlslType>();
  for (const [root, group] of parts) {
    // No host sees the order of members, and people mostly write the samplers first.
    const leaves = group
      .toSorted((a, b) => Number(b.kind === 'textures') - Number(a.kind === 'textures'))
      .map(({ name, type }) => ({ type, steps: name.match(/\.\w+|\[\d+\]/g) ?? [] }));
    const type = group.some(({ kind }) => kind === 'textures')
      ? typeOf(leaves, root, nameFor)
      : `${quote(root)} holds no texture, so declare it whole, with a struct or an array as its type.`;
    if (typeof type !== 'string') wholes.set(root, type);
    else
      for (const { kind, name, errors } of group)
        errors.push(error('invalid-name', type, { declaration: { kind, name } }));
  }
  return wholes;
}
