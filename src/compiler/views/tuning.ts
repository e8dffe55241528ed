import { isScalarOrVector, type ScalarOrVector } from '../../core/types.ts';
import { own, type Value } from '../../core/values.ts';
import type { GraphDocument, NodeEntry } from '../../document/schema.ts';
import { unbroadcast } from '../../ir/construct.ts';
import type { Expr } from '../../ir/expr.ts';
import { analyze, sameDeclarations, type Analysis } from '../analysis/analyze.ts';
import type { NodeInfo } from '../analysis/info.ts';
import type { Compilation } from '../compilation.ts';
import { compileAnalysis } from '../compile.ts';
import { Namer } from '../../core/namer.ts';
import type { Subject } from './hosts.ts';

/** A typed-in input that a uniform stands in for. */
interface Knob {
  readonly port: string;
  readonly type: ScalarOrVector;
  readonly uniform: string;
}

/** A graph in which one node's numbers are uniforms, so that they can change with no new program. */
export interface Tuning extends Subject {
  readonly node: string;
  /** The analysis of the graph as it really is. */
  readonly origin: Analysis;
  readonly knobs: readonly Knob[];
}

/** The numbers of a typed-in input, with one for each component. */
function numbersOf(value: Expr, size: number): Value {
  const parts = value.kind === 'construct' ? value.args : [value];
  const numbers = parts.map((part) => (part.kind === 'literal' ? part.value : 0));
  return size === 1
    ? (numbers[0] ?? 0)
    : Array.from({ length: size }, (_, at) => numbers[at] ?? numbers[0] ?? 0);
}

/** A node's unwired inputs that have numbers to drag. */
function typedIn({ inputs, inlets }: NodeInfo): Map<string, { type: ScalarOrVector; value: Value }> {
  return new Map(
    inputs.flatMap(({ name, value }) => {
      const given = value && unbroadcast(value);
      if (!given || !isScalarOrVector(given.type) || given.type.scalar === 'bool') return [];
      if (inlets.some(({ port }) => port === name)) return [];
      return [[name, { type: given.type, value: numbersOf(given, given.type.size) }]];
    }),
  );
}

/** Null for a node with no such numbers, and where wires in their place would not give the same graph. */
export function compileTuning({ analysis: origin, compilation }: Subject, node: string): Tuning | null {
  const info = origin.nodes.get(node);
  if (!info || info.failed) return null;
  const { document, declarations } = origin;
  const namer = new Namer([...declarations.names, ...origin.nodes.keys()]);
  const knobs = [...typedIn(info)].map(([port, { type }]) => ({
    port,
    type,
    uniform: namer.claim(`dragged ${port}`),
  }));
  if (knobs.length === 0) return null;
  const source = ({ uniform }: Knob): NodeEntry => ({
    type: 'block.uniform',
    in: info.entry.in,
    params: { uniform },
  });
  const wires = Object.fromEntries(knobs.map(({ port, uniform }) => [port, `${uniform}.value`]));
  const analysis = analyze({
    ...document,
    uniforms: [
      ...(document.uniforms ?? []),
      ...knobs.map(({ uniform, type }) => ({ name: uniform, type: type.name })),
    ],
    nodes: {
      ...document.nodes,
      ...Object.fromEntries(knobs.map((knob) => [knob.uniform, source(knob)])),
      [node]: { ...info.entry, inputs: { ...info.entry.inputs, ...wires } },
    },
  });
  if ([...origin.nodes.values()].some(({ id, failed }) => analysis.nodes.get(id)?.failed !== failed))
    return null;
  const tuned = compileAnalysis(analysis, compilation.target);
  return tuned.complete === compilation.complete
    ? { analysis, compilation: tuned, node, origin, knobs }
    : null;
}

/** The nodes whose entries differ. Null if anything else that has a meaning does, or a node is gone. */
export function changedNodes(before: GraphDocument, after: GraphDocument): string[] | null {
  const ids = Object.keys(after.nodes);
  if (!sameDeclarations(before, after) || before.scene !== after.scene) return null;
  if (ids.length !== Object.keys(before.nodes).length) return null;
  return ids.filter((id) => own(before.nodes, id) !== own(after.nodes, id));
}

/** The uniforms' values that make a tuning equal to a later graph. Null if more than its numbers has changed. */
export function knobValues({ node, origin, knobs }: Tuning, later: Analysis): Record<string, Value> | null {
  const [before, now] = [origin.nodes.get(node), later.nodes.get(node)];
  if (!before || !now || now.failed) return null;
  if (!changedNodes(origin.document, later.document)?.every((id) => id === node)) return null;
  const rest = ({ entry }: NodeInfo): string => {
    const inputs = Object.entries(entry.inputs ?? {}).filter(
      ([port]) => !knobs.some((knob) => knob.port === port),
    );
    return JSON.stringify([entry.type, entry.in, entry.label, entry.params, inputs]);
  };
  const numbers = typedIn(now);
  if (rest(before) !== rest(now) || knobs.some(({ port, type }) => numbers.get(port)?.type !== type))
    return null;
  return Object.fromEntries(knobs.map(({ port, uniform }) => [uniform, numbers.get(port)?.value ?? 0]));
}

/** A compilation whose draws all set these uniforms. */
export function withValues(compilation: Compilation, values: Readonly<Record<string, Value>>): Compilation {
  if (Object.keys(values).length === 0) return compilation;
  const draws = compilation.scene.draws.map((draw) => ({
    ...draw,
    uniforms: { ...draw.uniforms, ...values },
  }));
  return { ...compilation, scene: { ...compilation.scene, draws } };
}
