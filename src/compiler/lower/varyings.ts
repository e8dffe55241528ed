import type { Diagnostic } from '../../core/diagnostics.ts';
import { basicTypesIn, FLOAT, isBasic, isScalarOrVector, type GlslType } from '../../core/types.ts';
import { field, index, swizzle } from '../../ir/access.ts';
import { cast, construct } from '../../ir/construct.ts';
import { variable, type Expr } from '../../ir/expr.ts';
import { mul } from '../../ir/operators.ts';
import type { Interpolation } from '../analysis/declared.ts';
import type { ProgramInterface, Varying } from '../compilation.ts';
import { Namer } from '../../core/namer.ts';
import type { Target } from '../targets.ts';
import { Locations, vectorCount } from './locations.ts';
import { write, type Effect } from './procedure.ts';

/** Whether a value can be one varying. What cannot is taken apart, and put together again on the other side. */
function crossesWhole(type: GlslType, interpolation: Interpolation, target: Target): boolean {
  const scalars = basicTypesIn(type).map(({ scalar }) => scalar);
  if (scalars.includes('bool')) return false;
  // One qualifier covers a whole struct, and its floats must not turn flat for the sake of its integers.
  if (interpolation !== 'flat' && scalars.includes('float') && scalars.some((scalar) => scalar !== 'float'))
    return false;
  if (!target.es || isBasic(type)) return true;
  if (interpolation === 'noperspective') return false;
  return type.kind === 'array'
    ? isBasic(type.element)
    : type.kind === 'struct' && type.members.every((member) => isBasic(member.type));
}

/** One interface block of one program, filled value by value. */
export class InterfaceBuilder implements ProgramInterface {
  readonly name: string;
  readonly plain: boolean | undefined;
  readonly instances: ProgramInterface['instances'];
  readonly members: Varying[] = [];
  /** What the vertex stage has to write. */
  readonly effects: Effect[] = [];
  private readonly memberNames: Namer;
  private readonly globals: Namer;
  private readonly target: Target;
  private readonly position: Expr;
  /** Its members' names are global in some stage. */
  private readonly isBare: boolean;

  /** `declared` are the names of the members that the user gave it, which generated ones give way to. */
  constructor(
    { name, plain, instances }: Omit<ProgramInterface, 'members'>,
    declared: readonly string[],
    globals: Namer,
    target: Target,
    position: Expr,
  ) {
    this.plain = plain;
    this.position = position;
    this.isBare = instances.vertex === null || instances.fragment === null;
    this.name = name;
    this.instances = instances;
    this.memberNames = new Namer(declared, undefined, 'member');
    this.globals = globals;
    this.target = target;
  }

  /** Adds a value under a generated name, and gives it as the fragment stage reads it. */
  carry(preferred: string, value: Expr, interpolation: Interpolation, node: string): Expr {
    return this.cross(
      (this.isBare ? this.globals : this.memberNames).claim(preferred),
      value,
      interpolation,
      node,
    );
  }

  /** Adds a value under a name that is known to be free, and gives it as the fragment stage reads it. */
  cross(
    name: string,
    value: Expr,
    interpolation: Interpolation,
    node: string,
    location: number | null = null,
  ): Expr {
    const { type } = value;
    if (!crossesWhole(type, interpolation, this.target)) {
      if (isScalarOrVector(type))
        return cast('bool', this.cross(name, cast('int', value), interpolation, node, location));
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
    const inBlock = this.target.interfaceBlocks && !this.plain;
    const lowered = inBlock ? null : this.isBare ? name : this.globals.claim(`v_${name}`);
    const spelt = (instance: string | null): string => lowered ?? (instance ? `${instance}.${name}` : name);
    // GLSL ES has no noperspective. Multiplying by clip w on one side and dividing on the other cancels the correction.
    const cancels = interpolation === 'noperspective' && this.target.es && !integer;
    this.members.push({
      name,
      type,
      interpolation: integer ? 'flat' : cancels ? 'smooth' : interpolation,
      lowered,
      location,
    });
    const sent = cancels ? mul(value, swizzle(this.position, 'w')) : value;
    this.effects.push(...write(spelt(this.instances.vertex), sent, node, name));
    const read = variable(spelt(this.instances.fragment), type);
    return cancels ? mul(read, variable('gl_FragCoord.w', FLOAT)) : read;
  }
}

/** The first GLSL that has locations on varyings outside blocks. */
const VARYING_LOCATIONS = 410;

/** The finished blocks. Vulkan wants a location on every member, and OpenGL 4.2 takes those given to plain varyings. */
export function finishInterfaces(
  builders: readonly InterfaceBuilder[],
  target: Target,
): { interfaces: ProgramInterface[]; diagnostics: Diagnostic[] } {
  const locations = new Locations();
  const diagnostics = builders.flatMap(({ name, members }) =>
    members.flatMap((member) => locations.claim(member, { kind: 'interfaces', name, member: member.name })),
  );
  const interfaces = builders.map(({ name, plain, instances, members }) => {
    let next = 0;
    const placed = members.map((member) => {
      if (!target.descriptors)
        return plain && target.version >= VARYING_LOCATIONS ? member : { ...member, location: null };
      const location = member.location ?? locations.takeFree(next, vectorCount(member.type), member.name);
      next = location + vectorCount(member.type);
      return { ...member, location };
    });
    return { name, plain, instances, members: placed };
  });
  return { interfaces, diagnostics };
}
