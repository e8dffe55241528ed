import { cached } from '../../core/cached.ts';
import { warning, type Diagnostic } from '../../core/diagnostics.ts';
import { isScalarOrVector } from '../../core/types.ts';
import { FRAGMENT_OUTPUT } from '../../document/graphs.ts';
import type { Analysis } from '../analysis/analyze.ts';
import type { NodeInfo } from '../analysis/info.ts';
import { formulaOf, type Formula, type Sample } from './samples.ts';

const KEEP_POSITIVE = 'Pass it through abs() or max() first.';

/** The nodes whose function GLSL leaves undefined for a negative input `x`. */
const FUNCTIONS = new Map([
  [
    'math.pow',
    {
      name: 'pow',
      noun: 'base',
      hint: 'To square, multiply. Otherwise pass it through abs() or max() first.',
    },
  ],
  ['math.sqrt', { name: 'sqrt', noun: 'argument', hint: KEEP_POSITIVE }],
  ['math.inverse-sqrt', { name: 'inversesqrt', noun: 'argument', hint: KEEP_POSITIVE }],
  ['math.log', { name: 'log', noun: 'argument', hint: KEEP_POSITIVE }],
  ['math.log2', { name: 'log2', noun: 'argument', hint: KEEP_POSITIVE }],
]);

/** A wide picture and a tall one. With no fixed resolution, a value has to be negative in both. */
const RESOLUTIONS = [
  [960, 540],
  [540, 960],
] as const;

/** Off the edges, the middle and whole seconds, where rounding would decide. */
const STOPS = [0.013, 0.487, 0.987];
const SECONDS_APART = 0.83;

/** How far below 0 a calculated value must be for rounding not to be the cause. */
const MARGIN = 1e-3;

function samplesAt(resolution: Sample['resolution']): Sample[] {
  const centre = (share: number, pixels: number): number => (Math.floor(share * pixels) + 0.5) / pixels;
  const points = STOPS.flatMap((u) =>
    STOPS.map((v) => [centre(u, resolution[0]), centre(v, resolution[1])] as const),
  );
  return points.map((uv, at) => ({ resolution, uv, time: (at + 0.1) * SECONDS_APART }));
}

function lowestOf(formula: Formula, resolution: Sample['resolution']): number {
  return Math.min(...samplesAt(resolution).flatMap(formula).filter(Number.isFinite));
}

/** Whether a node may leave one of its inputs unused, as Select does. A condition there may be what keeps a value positive. */
function mayChoose({ entry, values = {} }: NodeInfo): boolean {
  if (/^(flow|custom|data)\./.test(entry.type)) return true;
  return Object.values(values).some(({ type }) => isScalarOrVector(type) && type.scalar === 'bool');
}

/** The nodes whose value counts at every pixel of some program, each with whether such a program covers the picture. */
function unconditionalNodes({ nodes }: Analysis): Map<NodeInfo, boolean> {
  const found = new Map<NodeInfo, boolean>();
  // Each node comes after those that feed it, so going backwards meets all that read it first.
  for (const node of [...nodes.values()].reverse()) {
    const isWired = (port: string): boolean => node.inlets.some((inlet) => inlet.port === port);
    const isOutput = node.entry.type === FRAGMENT_OUTPUT;
    const fullScreen = isOutput ? !isWired('vertex') : found.get(node);
    if (fullScreen === undefined || node.failed || (isOutput ? isWired('discard') : mayChoose(node)))
      continue;
    for (const { port, source } of node.inlets) {
      if (source && node.inputSpecs[port]?.stage !== 'vertex')
        found.set(source, fullScreen || found.get(source) === true);
    }
  }
  return found;
}

/**
 * Warns of `pow`, `sqrt` and the like where the argument is known to be negative: it is typed in, or it was worked out
 * for a pixel at which no condition can keep the result from being used. Whatever is in doubt gets no warning.
 */
export const negativeArguments = cached((analysis: Analysis): Diagnostic[] => {
  const fixed = analysis.document.scene?.resolution;
  const resolutions = fixed ? [fixed] : RESOLUTIONS;
  const found: Diagnostic[] = [];
  let unconditional: Map<NodeInfo, boolean> | undefined;
  for (const node of analysis.nodes.values()) {
    const called = FUNCTIONS.get(node.entry.type);
    const argument = called && !node.failed && node.values?.x;
    if (!argument) continue;
    const typedIn = node.inlets.every(({ port }) => port !== 'x');
    const fullScreen = typedIn ? false : (unconditional ??= unconditionalNodes(analysis)).get(node);
    const formula = fullScreen !== undefined && formulaOf(argument, analysis, fullScreen);
    if (!formula) continue;
    const lowest = Math.max(...resolutions.map((resolution) => lowestOf(formula, resolution)));
    if (lowest >= (typedIn ? 0 : -MARGIN)) continue;
    const { name, noun, hint } = called;
    const value = `${argument.constant ? 'is' : 'goes down to about'} ${Number(lowest.toPrecision(argument.constant ? 6 : 2))}`;
    const message = `${name}() is undefined for a negative ${noun}, and this one ${value}, so drivers give different results.`;
    found.push(warning('negative-argument', message, { node: node.id, port: 'x' }, hint));
  }
  return found;
});
