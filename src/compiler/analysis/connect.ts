import { fullMessage, isError, type Diagnostic } from '../../core/diagnostics.ts';
import { isScalarOrVector, vectorOf, type GlslType, type ScalarOrVector } from '../../core/types.ts';
import type { PortRef } from '../../document/wires.ts';
import { variable, type Expr } from '../../ir/expr.ts';
import type { Analysis } from './analyze.ts';
import { outputValue, type NodeInfo } from './info.ts';
import { evaluateWith } from './evaluate.ts';
import { stageClash } from './stages.ts';

/** `convert` is the type that a Convert node on the wire has to give. */
export type Verdict =
  { readonly ok: true; readonly convert?: ScalarOrVector } | { readonly ok: false; readonly reason: string };

/** For each node whose value is needed in the vertex stage, the node that takes it there. */
export function vertexSinks({ nodes }: Analysis): Map<string, NodeInfo> {
  const sinks = new Map<string, NodeInfo>();
  for (const node of [...nodes.values()].reverse()) {
    for (const { port, from } of node.inlets) {
      const sink = isVertexInput(node, port) ? node : sinks.get(node.id);
      if (sink) sinks.set(from.node, sink);
    }
    const sink = sinks.get(node.id);
    if (sink) for (const { id } of node.inner) sinks.set(id, sink);
  }
  return sinks;
}

function isVertexInput(node: NodeInfo, port: string): boolean {
  return node.inputs.some(({ name, spec }) => name === port && spec.stage === 'vertex');
}

/** The node and all that feed it. */
function upstreamOf(node: NodeInfo): Set<string> {
  const found = new Set([node]);
  for (const { inlets } of found) for (const { source } of inlets) if (source) found.add(source);
  return new Set([...found].map(({ id }) => id));
}

/** The node and all that it feeds. */
function downstreamOf({ nodes }: Analysis, id: string): Set<string> {
  const found = new Set([id]);
  for (const node of nodes.values())
    if (node.inlets.some(({ from }) => found.has(from.node))) found.add(node.id);
  return found;
}

/** The error that `value` on `port` would add to a node, or with `strict` leave on it. Wires that carry nothing are left out of the trial. */
function trial(
  analysis: Analysis,
  node: NodeInfo,
  port: string,
  value: Expr,
  strict = false,
): Diagnostic | undefined {
  const others = node.inlets.flatMap((inlet) =>
    inlet.value && inlet.port !== port ? [[inlet.port, inlet.value] as const] : [],
  );
  // In both trials the port has no typed-in value.
  const entry = { ...node.entry, inputs: { ...node.entry.inputs, [port]: '' } };
  const errors = (wires: readonly (readonly [string, Expr])[]): Diagnostic[] =>
    evaluateWith({ ...node, entry }, new Map(wires), analysis.declarations).diagnostics.filter(isError);
  const found = errors([...others, [port, value]]).filter(({ code }) => code !== 'missing-wire');
  const already = found.length > 0 && !strict ? errors(others).map(({ message }) => message) : [];
  return found.find(({ message }) => !already.includes(message));
}

/** Types to convert to, those nearest to what the port holds now first. */
function conversions(from: ScalarOrVector, now: GlslType | undefined): ScalarOrVector[] {
  const held = now && isScalarOrVector(now) ? now : from;
  const sizes = [1, 2, 3, 4].sort((a, b) => Math.abs(a - from.size) - Math.abs(b - from.size) || b - a);
  const scalars = [...new Set([from.scalar, held.scalar, 'float', 'int'] as const)];
  return sizes
    .flatMap((size) => scalars.map((scalar) => vectorOf(scalar, size)))
    .filter((type) => type !== from);
}

/**
 * Judges the wires that one drag could make. `fixed` is the node at the end that stays put, so that the search for
 * cycles is done once for the whole drag.
 */
export function wireJudge(
  analysis: Analysis,
  fixed: { node: string; side: 'input' | 'output' },
): (from: PortRef, to: PortRef) => Verdict {
  const sinks = vertexSinks(analysis);
  const anchor = analysis.nodes.get(fixed.node);
  const circular =
    fixed.side === 'output' && anchor ? upstreamOf(anchor) : downstreamOf(analysis, fixed.node);

  return (from, to) => {
    const [source, target] = [analysis.nodes.get(from.node), analysis.nodes.get(to.node)];
    const input = target?.inputs.find(({ name }) => name === to.port);
    if (!source || !target || !input)
      return { ok: false, reason: 'This port does not exist, so it takes no wire.' };
    if (source.graph !== target.graph) return { ok: false, reason: 'A wire cannot leave its graph.' };
    if (source === target)
      return { ok: false, reason: 'A node cannot feed itself: the wire would be a cycle.' };
    if (circular.has(fixed.side === 'output' ? to.node : from.node)) {
      const [a, b] = [target, source].map((node) => node.entry.label || node.caption);
      return { ok: false, reason: `${a} already feeds ${b}, so this wire would close a cycle.` };
    }
    const sink = input.spec.stage === 'vertex' ? target : sinks.get(target.id);
    if (source.fragmentOnly && sink) {
      const { message, hint } = stageClash(source.fragmentOnly, sink.caption);
      return { ok: false, reason: `${message} ${hint}` };
    }

    // A generic output of a node that has a problem has no type yet, so nothing speaks against the wire.
    const type = source.outputs.find(({ name }) => name === from.port)?.type;
    if (!type) return { ok: true };
    const problem = trial(analysis, target, to.port, outputValue(source, from.port) ?? variable('', type));
    if (!problem) return { ok: true };
    const fitting = (strict: boolean): ScalarOrVector | undefined =>
      isScalarOrVector(type)
        ? conversions(type, input.type).find(
            (each) => !trial(analysis, target, to.port, variable('', each), strict),
          )
        : undefined;
    const convert = fitting(true) ?? fitting(false);
    return convert ? { ok: true, convert } : { ok: false, reason: fullMessage(problem) };
  };
}
