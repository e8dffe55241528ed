import { BOOL, vectorOf, type GlslType, type ScalarKind, type ScalarOrVector } from '../../core/types.ts';
import { shortestFloat, type Value as Data } from '../../core/values.ts';

/** The nodes of one graph, each after those that feed it. A node may use any value of the regions around it. */
export interface Region {
  readonly nodes: Node[];
}

export interface Literal {
  readonly kind: 'literal';
  readonly type: ScalarOrVector;
  /** A bool is 0 or 1. */
  readonly parts: readonly number[];
}

export interface Output {
  readonly kind: 'output';
  readonly type: GlslType;
  readonly node: Node;
  readonly port: string;
  /** The first variable that held it, which names the ports that carry it into inner graphs. */
  name?: string;
  /** Its numbers, where they are known. An offset or the index of a sampler needs them. */
  readonly known?: Literal;
}

export type Value =
  | Literal
  | Output
  /** Nothing will read it, as with the result of a function on a path that has not returned yet. */
  | { readonly kind: 'absent'; readonly type: GlslType }
  /** A struct or array that holds samplers. No wire can carry one, so its parts go their own ways. */
  | { readonly kind: 'bundle'; readonly type: GlslType; readonly parts: readonly Value[] };

interface Numbered {
  /** The number of the statement that it is a part of. A node that only steers has none. */
  statement?: number;
}

/** A node of the library. */
export interface Plain extends Numbered {
  readonly kind: 'plain';
  /** Null for a uniform, built-in or the like, which gets a node in each graph that uses it. */
  region: Region | null;
  readonly type: string;
  readonly params?: Readonly<Record<string, unknown>>;
  readonly inputs: Readonly<Record<string, Value>>;
  label?: string;
}

/** What a function, or one iteration of a loop, begins with. */
export interface Start extends Numbered {
  readonly kind: 'start';
  region: Region;
  /** The loop that this is an iteration of. */
  loop?: Loop;
}

export interface Branch extends Numbered {
  readonly kind: 'branch';
  region: Region;
  readonly condition: Value;
  readonly arms: readonly [Region, Region];
  readonly results: Map<string, readonly [Value, Value]>;
  /** Its first arm ends in `continue` or `return`. */
  readonly guard: boolean;
}

export interface Loop extends Numbered {
  readonly kind: 'loop';
  region: Region;
  readonly body: Region;
  readonly start: Start;
  readonly count: Value | undefined;
  /** The name of the index, where the loop has a count. */
  readonly counter: string | undefined;
  readonly until: Value;
  readonly carried: ReadonlyMap<string, { readonly first: Value; readonly next: Value }>;
}

/** What it takes to compute something where the shader did not. */
export interface Cost {
  readonly weight: number;
  /** It may run long, read out of bounds, or depend on which neighbouring pixels compute it. */
  readonly risky: boolean;
  /** It has a loop that only its own condition ends. */
  readonly endless: boolean;
  /** It looks at neighbouring pixels. */
  readonly derivatives: boolean;
  /** How many loops, branches and calls deep it reaches. */
  readonly depth: number;
}

export interface Subgraph {
  readonly name: string;
  readonly body: Region;
  readonly start: Start;
  readonly cost: Cost;
  /** Its place among the functions of its stage. */
  readonly place: number;
  /** One that is `declared` is in the source's parameter list, and stays even if it is not used. */
  readonly inputs: ReadonlyMap<string, { readonly type: GlslType; readonly declared: boolean }>;
  readonly outputs: ReadonlyMap<string, Value>;
}

export interface Call extends Numbered {
  readonly kind: 'call';
  region: Region;
  readonly callee: Subgraph;
  readonly inputs: Readonly<Record<string, Value>>;
  label?: string;
}

export type Node = Plain | Start | Branch | Loop | Call;

export const literalOf = (type: ScalarOrVector, parts: readonly number[]): Literal => ({
  kind: 'literal',
  type,
  parts,
});
export const scalarOf = (scalar: ScalarKind, value: number): Literal =>
  literalOf(vectorOf(scalar, 1), [value]);
export const outputOf = (node: Node, port: string, type: GlslType): Output => ({
  kind: 'output',
  type,
  node,
  port,
});
export const absent = (type: GlslType): Value => ({ kind: 'absent', type });

export const TRUE = literalOf(BOOL, [1]);
export const FALSE = literalOf(BOOL, [0]);

/** A literal as a graph file holds it. */
export function dataOf({ type, parts }: Pick<Literal, 'type' | 'parts'>): Data {
  const data = parts.map((part) =>
    type.scalar === 'bool' ? part !== 0 : type.scalar === 'float' ? shortestFloat(part) : part,
  );
  return type.size === 1 ? (data[0] ?? 0) : data;
}

/** The output of a node that has no inputs, and so can stand in any graph. */
export function sourceOf(type: string, params: Plain['params'], port: string, gives: GlslType): Output {
  return outputOf({ kind: 'plain', region: null, type, params, inputs: {} }, port, gives);
}

/** A Constant node for a literal. Each graph that uses it gets one. */
export function constantOf(known: Literal, label?: string, statement?: number): Output {
  const { type, parts } = known;
  const node = { kind: 'plain', region: null, label, statement } as const;
  if (type.kind === 'scalar' || type.scalar === 'float')
    return {
      ...outputOf({ ...node, type: `constant.${type.name}`, inputs: { value: known } }, 'value', type),
      known,
    };
  const inputs = Object.fromEntries(
    parts.map((part, at) => ['xyzw'.charAt(at), scalarOf(type.scalar, part)]),
  );
  return {
    ...outputOf({ ...node, type: 'vector.combine', params: { type: type.name }, inputs }, 'result', type),
    known,
  };
}

export function knownOf(value: Value | undefined): Literal | undefined {
  return value?.kind === 'literal' ? value : value?.kind === 'output' ? value.known : undefined;
}

/** Whether a bool is known. A named constant counts as unknown, so that the code which it switches off is kept. */
export function truthOf(value: Value): boolean | undefined {
  return value.kind === 'literal' ? value.parts[0] !== 0 : undefined;
}

export function isSame(a: Value, b: Value): boolean {
  if (a.kind === 'output' && b.kind === 'output') return a.node === b.node && a.port === b.port;
  if (a.kind !== 'literal' || b.kind !== 'literal') return a === b;
  return a.type === b.type && a.parts.every((part, at) => Object.is(part, b.parts[at]));
}

/** The library node behind a value, if it is of this type and no variable holds it. */
export function madeBy(value: Value, type: string): Plain | undefined {
  return value.kind === 'output' &&
    value.node.kind === 'plain' &&
    value.node.type === type &&
    !value.node.label
    ? value.node
    : undefined;
}

/** Thrown for code that no graph can express. Its function becomes a Code node. */
export class Inexpressible extends Error {
  override name = 'Inexpressible';
}
