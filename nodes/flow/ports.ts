import {
  cached,
  constantOf,
  NodeProblem,
  optional,
  port,
  type Body,
  type Expr,
  type Member,
  type Ports,
  type Region,
} from '../../src/compiler/api.ts';

export const portsOf = cached((members: readonly Member[]): Ports =>
  Object.fromEntries(
    members.map(({ name, type }) => [
      name,
      port(type, type.kind === 'opaque' ? undefined : 0, { label: name }),
    ]),
  ),
);

const keyOf = ({ name, type }: Member): string => `${type.name} ${name}`;
const placesIn = cached(
  (inputs: readonly Member[]) => new Map(inputs.map((input, at) => [keyOf(input), at])),
);

function passedOn(inputs: readonly Member[], result: Member): number {
  return placesIn(inputs).get(keyOf(result)) ?? -1;
}

/** The ports that collect a loop's or an arm's results. One that is left alone passes the input of its name on. */
export function resultPorts(results: readonly Member[], inputs: readonly Member[]): Ports {
  const spec = (result: Member): Ports[string] =>
    passedOn(inputs, result) < 0
      ? port(result.type, 0, { label: result.name })
      : optional(port(result.type, 0, { label: result.name, fallback: 'unchanged' }));
  return Object.fromEntries(results.map((result) => [result.name, spec(result)]));
}

export function regionOf({ graph, results: given }: Body, results: readonly Member[]): Region {
  const { scope, parameters, inputs } = graph;
  return {
    scope,
    parameters,
    results: results.map(
      (result) => given.get(result.name) ?? parameters[passedOn(inputs, result)] ?? constantOf(result.type),
    ),
  };
}

export function argumentsOf(
  members: readonly Member[],
  inputs: Readonly<Record<string, Expr | undefined>>,
): Expr[] {
  return members.flatMap(({ name }) => inputs[name] ?? []);
}

export function byName(members: readonly Member[], values: readonly Expr[]): Record<string, Expr> {
  return Object.fromEntries(values.map((value, at) => [members[at]?.name, value]));
}

/** Throws if a name stands twice among a node's own ports and those that the user gave it. */
export function refuseClashes(own: readonly string[], members: readonly Member[]): void {
  const names = new Set(own);
  const twice = members.find(({ name }) => names.has(name) || !names.add(name))?.name;
  if (twice)
    throw new NodeProblem(`The port name "${twice}" is a duplicate: this node has one already.`, {
      code: 'duplicate-name',
    });
}
