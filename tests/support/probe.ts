import { analyze } from '../../src/compiler/analysis/analyze.ts';
import * as api from '../../src/compiler/api.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGETS } from '../../src/compiler/targets.ts';
import { formatDiagnostic, isError } from '../../src/core/diagnostics.ts';
import { parseWire } from '../../src/document/wires.ts';
import { custom, scalarsOf } from './custom-node.ts';
import { graph, node } from './graphs.ts';

/** The two shaders of a graph's one program, for a target or its id. Throws for any error in the graph. */
export function sourcesOf(document, target = 'webgl2', analysis = analyze(document)) {
  const { programs, diagnostics } = compileAnalysis(analysis, TARGETS[target] ?? target);
  const errors = diagnostics.filter(isError).map((each) => formatDiagnostic(each));
  if (errors.length > 0 || programs.length !== 1)
    throw new Error(errors.join('\n') || 'There is no program.');
  return { vertex: programs[0].vertex.text, fragment: programs[0].fragment.text };
}

/** An integer goes as two halves, each of which a float holds exactly. */
function encode(scalar) {
  if (scalar.type === api.FLOAT || scalar.type === api.BOOL) return [api.float(scalar)];
  const bits = api.uint(scalar);
  return [api.float(api.shiftRight(bits, 16)), api.float(api.bitAnd(bits, 0xffff))];
}

function decode(type, next) {
  if (type.kind === 'struct')
    return Object.fromEntries(type.members.map((member) => [member.name, decode(member.type, next)]));
  if (type.kind === 'array') return Array.from({ length: type.length }, () => decode(type.element, next));
  if (type.kind !== 'scalar')
    return Array.from({ length: api.componentCount(type) }, () => decode(api.vectorOf(type.scalar, 1), next));
  if (type.scalar === 'float') return next();
  if (type.scalar === 'bool') return { 0: false, 1: true }[next()];
  const bits = next() * 0x10000 + next();
  return type.scalar === 'int' && bits >= 2 ** 31 ? bits - 2 ** 32 : bits;
}

/**
 * The exact values that a driver computes for some wires of a graph, at the bottom left pixel. `scene` holds the
 * graph's declarations, the stage to compute in, a wire from a Vertex Output, and the `job` for the runner.
 */
export async function probe(
  runner,
  nodes,
  wires,
  { stage = 'fragment', target = 'webgl2', vertex, job, ...declarations } = {},
) {
  let picks = 0;
  const picked = (pick, ...values) => {
    const floats = values.flatMap(scalarsOf).flatMap(encode);
    picks = Math.ceil(floats.length / 4);
    const pixels = Array.from({ length: picks }, (_, at) =>
      api.vec4(...[0, 1, 2, 3].map((part) => floats[4 * at + part] ?? 0)),
    );
    return pixels.reduce((others, pixel, at) => api.select(api.compare(pick, '==', at), pixel, others));
  };
  const crossing = stage === 'vertex';
  const document = graph(
    {
      ...nodes,
      pick: node('block.uniform', undefined, { uniform: 'pick' }),
      picked: custom(picked, ['pick.value', ...wires]),
      ...(crossing && {
        across: node('block.interface-block', { pixel: 'picked.result' }, { block: 'Probe' }),
      }),
      program: node('output.fragment', {
        color: crossing ? 'across.pixel' : 'picked.result',
        ...(vertex && { vertex }),
      }),
    },
    {
      ...declarations,
      uniforms: [...(declarations.uniforms ?? []), { name: 'pick', type: 'int' }],
      ...(crossing && {
        interfaces: [{ name: 'Probe', members: [{ name: 'pixel', type: 'vec4', interpolation: 'flat' }] }],
      }),
    },
  );
  const analysis = analyze(document);
  const uniforms = Object.fromEntries(document.uniforms.map(({ name, value }) => [name, value]));
  const floats = (
    await runner.draw({ ...sourcesOf(document, target, analysis), uniforms, picks, ...job })
  ).values();
  return wires.map(parseWire).map(({ node: id, port }) => {
    const { type } = analysis.nodes.get(id).outputs.find(({ name }) => name === port);
    return decode(type, () => floats.next().value);
  });
}

/** `actual`, with each float that is near enough to the expected one replaced by it, so that `toEqual` shows only misses. */
export function snapped(actual, expected, tolerance) {
  if (typeof actual === 'number' && typeof expected === 'number') {
    const exact = Number.isInteger(actual) && Number.isInteger(expected);
    return Math.abs(actual - expected) <= (exact ? 0 : tolerance * Math.max(1, Math.abs(expected)))
      ? expected
      : actual;
  }
  if (Array.isArray(actual)) return actual.map((part, at) => snapped(part, expected?.[at], tolerance));
  if (typeof actual !== 'object') return actual;
  return Object.fromEntries(
    Object.entries(actual).map(([key, part]) => [key, snapped(part, expected?.[key], tolerance)]),
  );
}
