import { socketPoint, SPARE_PORT, type Side } from '../arrange/geometry.ts';
import { boxesOf, freePosition } from '../arrange/placement.ts';
import { analyze, type Analysis } from '../compiler/analysis/analyze.ts';
import { wireJudge, type Verdict } from '../compiler/analysis/connect.ts';
import { isError } from '../core/diagnostics.ts';
import type { GlslType } from '../core/types.ts';
import { GRAPH_OUTPUTS } from '../document/graphs.ts';
import type { GraphDocument } from '../document/schema.ts';
import type { PortRef, Wire } from '../document/wires.ts';
import { connect } from './commands/graph.ts';
import { preferredPortName } from './commands/inner-graphs.ts';
import { addPort, portListOfSpare } from './commands/ports.ts';
import { retypeValue, retypablePorts } from './commands/retyping.ts';

/** The end of a wire that is in the user's hand. */
export interface LooseEnd extends PortRef {
  readonly side: Side;
}

export interface AnalyzedDocument {
  readonly document: GraphDocument;
  readonly analysis: Analysis;
}

/** `retype` is the type that the value of a function, loop or branch takes on, in place of a conversion. */
export type WireCheck = Verdict & { readonly retype?: GlslType };

export function typeAt({ nodes }: Analysis, side: Side, { node, port }: PortRef): GlslType | undefined {
  return nodes.get(node)?.[`${side}s`].find(({ name }) => name === port)?.type;
}

/** The wire's type, if its input is a value that has not been given one yet and taking it breaks nothing. */
function retypeFor(analysis: Analysis, from: PortRef, to: PortRef): GlslType | undefined {
  const [value, type] = [retypablePorts(analysis, to), typeAt(analysis, 'output', from)];
  if (!value || !type) return undefined;
  const trial = analyze(connect(retypeValue(analysis.document, value, type), from, to), analysis);
  const errors = ({ diagnostics }: Analysis): number => diagnostics.filter(isError).length;
  return trial.nodes.get(to.node)?.failed === false && errors(trial) <= errors(analysis) ? type : undefined;
}

/** The compiler's check of wires, which here also knows the wires that make a port or give one its type. */
export function wireCheckerFor(
  analysis: Analysis,
  anchor: LooseEnd,
): (from: PortRef, to: PortRef) => WireCheck {
  const checkWire = wireJudge(analysis, anchor);
  return (from, to) => {
    if (from.port !== SPARE_PORT && to.port !== SPARE_PORT) {
      const verdict = checkWire(from, to);
      const retype = verdict.ok && verdict.convert && retypeFor(analysis, from, to);
      return retype ? { ok: true, retype } : verdict;
    }
    const type = from.port === SPARE_PORT ? typeAt(analysis, 'input', to) : typeAt(analysis, 'output', from);
    const target = analysis.nodes.get(to.node);
    if (!type || from.node === to.node)
      return {
        ok: false,
        reason: 'A new port takes its type from the other end of the wire, and this end has none.',
      };
    const leaving = to.port === SPARE_PORT && target?.entry.type === GRAPH_OUTPUTS;
    if (type.kind === 'opaque' && (leaving || !type.name.includes('sampler')))
      return { ok: false, reason: `A ${type.name} cannot pass here.` };
    // A cycle or a stage is refused whichever port the wire goes to.
    const other = to.port === SPARE_PORT ? target?.inputs[0] : undefined;
    const verdict = other && checkWire(from, { node: to.node, port: other.name });
    return verdict && !verdict.ok && /cycle|only in the fragment stage/.test(verdict.reason)
      ? verdict
      : { ok: true };
  };
}

/** Makes a wire that `verdict` allows. A Convert node that it needs goes halfway along, and a spare socket becomes a port. */
export function wired(
  state: AnalyzedDocument,
  from: PortRef,
  to: PortRef,
  verdict: WireCheck,
): GraphDocument {
  const { document, analysis } = state;
  const [source, target] = [analysis.nodes.get(from.node), analysis.nodes.get(to.node)];
  if (!verdict.ok || !source || !target) return document;
  if (from.port === SPARE_PORT) {
    const added = addPort(
      document,
      portListOfSpare(document, source),
      to.port,
      typeAt(analysis, 'input', to)?.name ?? 'float',
    );
    return connect(added.document, { node: from.node, port: added.name }, to);
  }
  if (to.port === SPARE_PORT) {
    const added = addPort(
      document,
      portListOfSpare(document, target),
      preferredPortName(source, from.port),
      typeAt(analysis, 'output', from)?.name ?? 'float',
    );
    return connect(added.document, from, { node: to.node, port: added.name });
  }
  const value = verdict.retype && retypablePorts(analysis, to);
  if (value && verdict.retype) return connect(retypeValue(document, value, verdict.retype), from, to);
  if (!verdict.convert) return connect(document, from, to);
  const [a, b] = [socketPoint(state, 'output', from), socketPoint(state, 'input', to)];
  const middle = a && b ? { x: (a.x + b.x) / 2 - 60, y: (a.y + b.y) / 2 - 40 } : { x: 0, y: 0 };
  const position = freePosition({ ...middle, width: 128, height: 124 }, boxesOf(state, target.graph));
  return connect(document, from, to, { type: verdict.convert.name, position });
}

/** The wire between a loose end and a node: through its first free port that fits, or else fits with a conversion. */
export function bestWire(
  analysis: Analysis,
  id: string,
  loose: LooseEnd,
): (Wire & { verdict: WireCheck }) | undefined {
  const info = analysis.nodes.get(id);
  const checkWire = wireCheckerFor(analysis, loose);
  const ports =
    loose.side === 'output'
      ? info?.inputs.filter(({ name }) => !info.inlets.some(({ port }) => port === name))
      : info?.outputs;
  const options = (ports ?? []).map(({ name }) => {
    const [from, to] =
      loose.side === 'output' ? [loose, { node: id, port: name }] : [{ node: id, port: name }, loose];
    return { from, to, verdict: checkWire(from, to) };
  });
  return (
    options.find(({ verdict }) => verdict.ok && !verdict.convert) ?? options.find(({ verdict }) => verdict.ok)
  );
}
