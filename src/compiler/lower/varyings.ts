import { basicTypesIn, isBasic, isScalarOrVector, type GlslType } from '../../core/types.ts';
import { field, index } from '../../ir/access.ts';
import { cast, construct } from '../../ir/construct.ts';
import { variable, type Expr } from '../../ir/expr.ts';
import type { Interpolation } from '../analysis/declared.ts';
import type { ProgramInterface, Varying } from '../compilation.ts';
import type { Statement } from '../print/functions.ts';
import { Namer } from '../print/namer.ts';
import type { Target } from '../targets.ts';

/** How many locations a varying or a plain uniform takes: one per vector. */
export function vectorCount(type: GlslType): number {
  if (type.kind === 'array') return (type.length ?? 0) * vectorCount(type.element);
  if (type.kind === 'struct') return type.members.reduce((sum, member) => sum + vectorCount(member.type), 0);
  return type.kind === 'matrix' ? type.columns : 1;
}

/** Whether a value can be one varying. What cannot is taken apart, and put together again on the other side. */
function crossesWhole(type: GlslType, interpolation: Interpolation, target: Target): boolean {
  const scalars = basicTypesIn(type).map(({ scalar }) => scalar);
  if (scalars.includes('bool')) return false;
  // One qualifier covers a whole struct, and its floats must not turn flat for the sake of its integers.
  if (interpolation !== 'flat' && scalars.includes('float') && scalars.some((scalar) => scalar !== 'float'))
    return false;
  if (!target.es || isBasic(type)) return true;
  return type.kind === 'array'
    ? isBasic(type.element)
    : type.kind === 'struct' && type.members.every((member) => isBasic(member.type));
}

/** One interface block of one program, filled value by value. */
export class InterfaceBuilder implements ProgramInterface {
  readonly name: string;
  readonly instances: ProgramInterface['instances'];
  readonly members: Varying[] = [];
  /** What the vertex stage has to write. */
  readonly statements: Statement[] = [];
  private readonly memberNames: Namer;
  private readonly globals: Namer;
  private readonly target: Target;

  /** `declared` are the names of the members that the user gave it, which generated ones give way to. */
  constructor(
    { name, instances }: Omit<ProgramInterface, 'members'>,
    declared: readonly string[],
    globals: Namer,
    target: Target,
  ) {
    this.name = name;
    this.instances = instances;
    this.memberNames = new Namer(declared, undefined, 'member');
    this.globals = globals;
    this.target = target;
  }

  /** Adds a value under a generated name, and gives it as the fragment stage reads it. */
  carry(wish: string, value: Expr, interpolation: Interpolation, node: string): Expr {
    return this.cross(this.memberNames.claim(wish), value, interpolation, node);
  }

  /** Adds a value under a name that is known to be free, and gives it as the fragment stage reads it. */
  cross(name: string, value: Expr, interpolation: Interpolation, node: string): Expr {
    const { type } = value;
    if (!crossesWhole(type, interpolation, this.target)) {
      if (isScalarOrVector(type))
        return cast('bool', this.cross(name, cast('int', value), interpolation, node));
      const parts: (readonly [string | number, Expr])[] =
        type.kind === 'struct'
          ? type.members.map((member) => [member.name, field(value, member.name)])
          : Array.from({ length: (type.kind === 'array' && type.length) || 0 }, (_, at) => [
              at,
              index(value, at),
            ]);
      return construct(
        type,
        ...parts.map(([key, part]) => this.carry(`${name}_${key}`, part, interpolation, node)),
      );
    }
    const integer = basicTypesIn(type).some(({ scalar }) => scalar !== 'float');
    const lowered = this.target.interfaceBlocks ? null : this.globals.claim(`v_${name}`);
    this.members.push({
      name,
      type,
      interpolation: integer ? 'flat' : interpolation,
      lowered,
      location: null,
    });
    this.statements.push({
      value,
      node,
      write: (code) => `${lowered ?? `${this.instances.vertex}.${name}`} = ${code};`,
    });
    return variable(lowered ?? `${this.instances.fragment}.${name}`, type);
  }
}

/** The finished blocks, with a location on every member where the target wants one. */
export function finishInterfaces(builders: readonly InterfaceBuilder[], target: Target): ProgramInterface[] {
  let next = 0;
  return builders.map(({ name, instances, members }) => ({
    name,
    instances,
    members: members.map((member) => {
      const location = next;
      next += vectorCount(member.type);
      return target.descriptors ? { ...member, location } : member;
    }),
  }));
}
