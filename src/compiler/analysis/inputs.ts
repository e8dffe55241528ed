import { quote } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import {
  aType,
  componentCount,
  isBasic,
  isScalarOrVector,
  MAT2,
  MAT3,
  MAT4,
  vectorOf,
  type GlslType,
  type ScalarKind,
} from '../../core/types.ts';
import { describeValue, isList, own, scalarNeed, valueProblem, type Value } from '../../core/values.ts';
import { broadcast, cast, constantOf, literal } from '../../ir/construct.ts';
import type { Expr } from '../../ir/expr.ts';
import { accepts, describePort, VERTEX_STAGE, widens, type Family, type PortSpec } from '../define/ports.ts';
import { NodeProblem } from '../define/problem.ts';
import type { NodeInfo } from './info.ts';
import { inletAt } from './inlets.ts';
import { partsIn, TOO_HEAVY } from './weight.ts';

/** What reaches one input: a wire's value, else a typed-in one, else nothing, and the default applies. */
interface Given {
  readonly name: string;
  readonly spec: PortSpec;
  readonly wire: Expr | undefined;
  readonly literal: Value | undefined;
}

const CONVERT_HINT = 'Put a Convert node between them.';

function dataOf({ wire, literal, spec }: Given): Value | undefined {
  return wire ? undefined : (literal ?? spec.default);
}

function whatIs(type: GlslType): string {
  return type === VERTEX_STAGE ? 'a Vertex Output' : aType(type);
}

/** The input as `type`, which its wire is known to widen or broadcast to. */
function coerce(given: Given, type: GlslType): Expr {
  const { name, wire, literal } = given;
  if (wire?.type === type) return wire;
  if (wire) return isScalarOrVector(type) ? broadcast(cast(type.scalar, wire), type.size) : wire;
  const data = dataOf(given);
  const typed = type.kind === 'vector' && !isList(data) ? vectorOf(type.scalar, 1) : type;
  const problem =
    literal !== undefined &&
    valueProblem(typed, literal, '') &&
    valueProblem(typed, literal, `The input ${quote(name)}`);
  if (problem) throw new NodeProblem(problem, { port: name, code: 'invalid-value' });
  const value = constantOf(typed, data);
  return type.kind === 'vector' ? broadcast(value, type.size) : value;
}

/** The matrix that a typed-in list stands for, where the port takes one. Four numbers are a vec4 if they can be. */
function literalMatrix(given: Given, { sizes, others }: Family): GlslType | undefined {
  const data = dataOf(given);
  if (!isList(data) || sizes.includes(data.length)) return undefined;
  return [MAT2, MAT3, MAT4].find((type) => componentCount(type) === data.length && others?.test(type));
}

function groupScalar(group: readonly Given[], { scalars }: Family): ScalarKind {
  const wired = group.flatMap((given) =>
    given.wire && isBasic(given.wire.type) ? [{ given, type: given.wire.type }] : [],
  );
  const data = group.flatMap((given) => dataOf(given) ?? []);
  const [first] = wired;
  if (!first) {
    const typedBool = group.some(({ literal }) => [literal].flat().some((part) => typeof part === 'boolean'));
    const numeric = scalars.find((scalar) => data.every((part) => !scalarNeed(scalar, part)));
    return typedBool && scalars.includes('bool') ? 'bool' : (numeric ?? scalars[0] ?? 'float');
  }
  const { scalar } = first.type;
  const other = wired.find(({ type }) => type.scalar !== scalar);
  const canWiden = scalars.includes('float') && wired.every(({ type }) => widens(type.scalar, 'float'));
  if (!other && scalars.includes(scalar) && (!canWiden || data.every((part) => !scalarNeed(scalar, part))))
    return scalar;
  if (canWiden || !other) return 'float';
  const message = `${first.given.name} is ${aType(first.type)} and ${other.given.name} is ${aType(other.type)}, which do not mix.`;
  throw new NodeProblem(message, { port: other.given.name, hint: CONVERT_HINT });
}

/** How many components the user gave an input; undefined if it is left to its default. */
function givenSize({ wire, literal }: Given): number | undefined {
  if (wire) return isScalarOrVector(wire.type) ? wire.type.size : undefined;
  return literal === undefined ? undefined : isList(literal) ? literal.length : 1;
}

function groupSize(group: readonly Given[], { sizes }: Family): number {
  let widest: Given | undefined;
  for (const given of group) {
    const size = givenSize(given);
    if (size === undefined || (size === 1 && !isList(given.literal))) continue;
    if (size === 1 || !sizes.includes(size)) {
      const message = `The input ${quote(given.name)} takes ${describePort(given.spec)}, but got a list of ${size}.`;
      throw new NodeProblem(message, { port: given.name, code: 'invalid-value' });
    }
    if (widest && givenSize(widest) !== size) {
      const kind = (each: Given): string =>
        each.wire ? aType(each.wire.type) : `a list of ${givenSize(each)}`;
      const message = `${widest.name} is ${kind(widest)} and ${given.name} is ${kind(given)}, but they must be the same size.`;
      throw new NodeProblem(message, { port: given.name, hint: CONVERT_HINT });
    }
    widest = given;
  }
  if (widest) return givenSize(widest) ?? 1;
  // A default list sets the size only while nothing else does, so a lone scalar is never widened behind the user's back.
  if (sizes.includes(1) && group.some((given) => givenSize(given) === 1)) return 1;
  const lengths = group.flatMap(({ spec }) => (isList(spec.default) ? [spec.default.length] : []));
  return lengths.find((length) => sizes.includes(length)) ?? sizes[0] ?? 1;
}

function resolveGroup(group: readonly Given[], family: Family, values: Record<string, Expr>): void {
  const wiredOther = (given: Given): GlslType | undefined =>
    given.wire && (!isScalarOrVector(given.wire.type) || family.scalars.length === 0)
      ? given.wire.type
      : undefined;
  const other =
    group.map(wiredOther).find(Boolean) ?? group.map((given) => literalMatrix(given, family)).find(Boolean);
  if (!other) {
    const [typedIn] = family.scalars.length === 0 ? group : [];
    if (typedIn) {
      const message = `The input ${quote(typedIn.name)} takes ${describePort(typedIn.spec)}, but got ${describeValue(dataOf(typedIn))}.`;
      throw new NodeProblem(message, { port: typedIn.name, code: 'invalid-value' });
    }
    const type = vectorOf(groupScalar(group, family), groupSize(group, family));
    for (const given of group) values[given.name] = coerce(given, type);
    return;
  }
  for (const given of group) {
    const its = wiredOther(given) ?? literalMatrix(given, family);
    const type = family.loose ? (its ?? vectorOf('float', groupSize([given], family))) : other;
    if (given.wire && !family.loose && given.wire.type.name !== type.name) {
      const message = `${given.name} is ${aType(given.wire.type)}, but must match the other input, ${aType(type)}.`;
      throw new NodeProblem(message, { port: given.name });
    }
    values[given.name] = coerce(given, type);
  }
}

/** With this as its prototype, an optional input named `constructor` is as absent as any other. */
const NO_INPUTS: object = Object.create(null);

/** The values in the usual case, which needs no rules: one group, with wires of one float type or numbers. */
function usualValues({ entry, inlets, inputSpecs }: NodeInfo): Record<string, Expr> | undefined {
  const type = inlets[0]?.value?.type;
  if (!type || !isScalarOrVector(type) || type.scalar !== 'float') return undefined;
  const values: Record<string, Expr> = Object.create(NO_INPUTS);
  let group: string | undefined;
  let wired = false;
  for (const name in inputSpecs) {
    const spec = inputSpecs[name];
    const family = spec?.family;
    if (!family?.scalars.includes('float') || !family.sizes.includes(type.size)) return undefined;
    if (family.group !== (group ??= family.group)) return undefined;
    const wire = inletAt(inlets, name)?.value;
    if (wire) {
      if (wire.type !== type) return undefined;
      values[name] = wire;
      wired = true;
    } else {
      const stored = own(entry.inputs, name);
      if (typeof stored !== 'number' || scalarNeed('float', stored) || spec?.default === undefined)
        return undefined;
      values[name] = broadcast(literal('float', stored), type.size);
    }
  }
  return wired ? values : undefined;
}

function givenTo({ entry, inlets, inputSpecs }: NodeInfo): Given[] {
  return Object.entries(inputSpecs).map(([name, spec]) => {
    const stored = own(entry.inputs, name);
    const literal = typeof stored === 'string' ? undefined : stored;
    return { name, spec, wire: inletAt(inlets, name)?.value ?? undefined, literal };
  });
}

/** Gives every input its final type. Optional inputs that got nothing are left out. Throws a `NodeProblem`. */
export function resolveInputs(node: NodeInfo): Record<string, Expr> {
  return usualValues(node) ?? valuesByRules(node.caption, givenTo(node));
}

function valuesByRules(title: string, inputs: readonly Given[]): Record<string, Expr> {
  const values: Record<string, Expr> = Object.create(NO_INPUTS);
  const groups = new Map<string, { family: Family; members: Given[] }>();
  let typedParts = 0;
  let missing: Given | undefined;
  for (const given of inputs) {
    const { name, spec, wire, literal } = given;
    if (wire && !accepts(spec, wire.type)) {
      const convertible =
        isScalarOrVector(wire.type) &&
        (spec.type ? isScalarOrVector(spec.type) : spec.family.sizes.length > 0);
      const message = `The input ${quote(name)} of ${title} takes ${describePort(spec)}, but this wire carries ${whatIs(wire.type)}.`;
      throw new NodeProblem(message, { port: name, hint: convertible ? CONVERT_HINT : undefined });
    }
    if (!wire && literal === undefined && spec.optional) continue;
    if (!wire && spec.default === undefined) {
      missing ??= given;
    } else if (spec.type) {
      if (!wire && (typedParts += partsIn(spec.type)) > LIMITS.ports)
        throw new NodeProblem(TOO_HEAVY, { code: 'limit' });
      values[name] = coerce(given, spec.type);
    } else {
      const members = groups.get(spec.family.group)?.members ?? [];
      members.push(given);
      groups.set(spec.family.group, { family: spec.family, members });
    }
  }
  for (const { family, members } of groups.values()) resolveGroup(members, family, values);
  if (!missing) return values;
  const message = `The input ${quote(missing.name)} of ${title} needs a wire that carries ${describePort(missing.spec)}.`;
  throw new NodeProblem(message, { port: missing.name, code: 'missing-wire' });
}
