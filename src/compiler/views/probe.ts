import { arrayOf, INT, vectorOf, type GlslType } from '../../core/types.ts';
import { wireText, type PortRef } from '../../document/wires.ts';
import { index, swizzle } from '../../ir/access.ts';
import { construct, float, uint, vec4 } from '../../ir/construct.ts';
import { globalExpr, type Expr, type Stage } from '../../ir/expr.ts';
import { compare, select } from '../../ir/operators.ts';
import { traitsOf } from '../../ir/traits.ts';
import { needsOf, postOrder } from '../../ir/walk.ts';
import type { Analysis } from '../analysis/analyze.ts';
import { outputValue, type NodeInfo } from '../analysis/info.ts';
import { DEFAULT_INSTANCES, type DeclaredInterface } from '../analysis/declared.ts';
import type { Compilation, Draw, Program } from '../compilation.ts';
import type { Lowering } from '../lower/lowering.ts';
import {
  feeds,
  settingOf,
  topNodeOf,
  variantOf,
  withUniform,
  type Host,
  type Setting,
  type Subject,
} from './hosts.ts';
import { liftValues, ownerChain } from './lift.ts';
import type { Picture } from './picture.ts';
import { decodeWord, leavesOf, pagesOf, sizeOf, wordsOf, type Leaf } from './words.ts';

/** The key under which a probe gives what its program writes: the colour, or gl_Position. */
export const WRITTEN = '';

const UVEC4 = vectorOf('uint', 4);

/** A value as the GPU had it. */
export interface Reading {
  readonly parts: readonly {
    readonly path: string;
    readonly type: GlslType;
    readonly numbers: readonly (number | boolean)[];
  }[];
  /** The value has further parts, which were not read. */
  readonly more: boolean;
}

interface Slot {
  readonly key: string;
  readonly leaves: readonly Leaf[];
  readonly more: boolean;
}

/**
 * The scene with programs that write the bits of values, four at a time. Their ivec2 `uniform` holds the page to write
 * and a tag. A pixel's first word is the tag, which tells the draws apart; for a vertex the tag is the instance.
 */
export interface ProbePlan {
  readonly compilation: Compilation;
  readonly uniform: string;
  readonly pages: (program: Program) => number;
  /** By `node.port`, from the words of all of a program's pages. */
  readonly decode: (program: Program, words: Uint32Array) => Map<string, Reading>;
}

export interface ProbeRequest {
  readonly stage: Stage;
  readonly outputs: readonly PortRef[];
  /** Also the nodes that feed no program. A driver may refuse those where it takes the real programs. */
  readonly loose: boolean;
  /** What is shown in place of the scene. */
  readonly picture: Picture | null;
}

/** The values among and under the roots that may discard the pixel. */
function discarding(roots: readonly Expr[]): Set<Expr> {
  const found = new Set<Expr>();
  for (const expr of postOrder(roots, needsOf))
    if (traitsOf(expr).discards || needsOf(expr).some((part) => found.has(part))) found.add(expr);
  return found;
}

/** Whether the arguments that a graph is first run with, and the node itself, exist in the vertex stage. */
function inVertexStage(analysis: Analysis, info: NodeInfo): boolean {
  const sources = (ownerChain(analysis, info.graph) ?? []).flatMap(({ inlets }) => inlets);
  return !info.fragmentOnly && sources.every(({ source }) => !source?.fragmentOnly);
}

function slotsOf({ analysis, hosts }: Setting, host: Host, { stage, outputs, loose }: ProbeRequest): Slot[] {
  const byGraph = new Map<string, { key: string; value: Expr; own: boolean }[]>();
  for (const output of outputs) {
    const info = analysis.nodes.get(output.node);
    const [value, top] = [outputValue(info, output.port), info ? topNodeOf(analysis, info) : null];
    if (!info || !value || top === null || value.type.kind === 'opaque') continue;
    // What the fragment stage takes straight from the mesh has a value at each vertex too.
    const own = host[stage].has(top) || (stage === 'vertex' && info.stage === stage && feeds(top, host));
    if (!own && !(loose && !hosts.some((other) => feeds(top, other)))) continue;
    if (stage === 'vertex' && !inVertexStage(analysis, info)) continue;
    const list = byGraph.get(info.graph) ?? [];
    byGraph.set(info.graph, list);
    list.push({ key: wireText(output), value, own: own && top === info.id });
  }
  return [...byGraph].flatMap(([graph, all]) => {
    // Reading a value must not discard a pixel that the program keeps.
    const owners = (ownerChain(analysis, graph) ?? []).filter(({ id }) => !host[stage].has(id));
    const args = owners.flatMap(({ inputs }) => inputs.flatMap(({ value }) => value ?? []));
    const risky = discarding([...args, ...all.map(({ value }) => value)]);
    const safe = all.filter(({ value, own }) => own || ![value, ...args].some((each) => risky.has(each)));
    const lifted = liftValues(
      analysis,
      graph,
      safe.map(({ value }) => value),
    );
    return lifted.map((value, at) => ({ key: safe[at]?.key ?? '', ...leavesOf(value) }));
  });
}

/** The lowering with one interface block in place of the document's, and a value as it arrives through that. */
function crossed(lowering: Lowering, value: Expr): { lowering: Lowering; value: Expr } {
  const { analysis, resources } = lowering;
  const name = resources.namer.inner().claim('Probe');
  const members = [{ name: 'words', type: UVEC4, interpolation: 'flat' }] as const;
  const block: DeclaredInterface = { name, errors: [], instances: DEFAULT_INSTANCES, members };
  const lists = { ...analysis.declarations.lists, interfaces: new Map([[name, block]]) };
  return {
    lowering: { ...lowering, analysis: { ...analysis, declarations: { ...analysis.declarations, lists } } },
    value: globalExpr({ kind: 'varying', crossing: { block: name, values: [value] }, member: 0 }, UVEC4),
  };
}

function vertexVariant(host: Host, page: Expr, instance: Expr, lowering: Lowering): Program | null {
  const across = crossed(lowering, page);
  const chosen = compare(
    globalExpr({ kind: 'builtin', name: 'gl_InstanceID', stage: 'vertex' }, INT),
    '==',
    instance,
  );
  const position = select(chosen, vec4(0, 0, 0, 1), vec4(4, 4, 4, 1));
  const effects = {
    color: across.value,
    declares: [],
    position,
    pointSize: float(1),
    discard: undefined,
    depth: undefined,
  };
  return variantOf(host, effects, across.lowering);
}

function decodeSlots(slots: readonly Slot[], words: Uint32Array): Map<string, Reading> {
  let next = 1;
  const part = ({ path, type, scalar }: Leaf): Reading['parts'][number] => ({
    path,
    type,
    numbers: Array.from({ length: sizeOf({ type }) }, () => decodeWord(scalar, words[next++] ?? 0)),
  });
  return new Map(slots.map(({ key, leaves, more }) => [key, { parts: leaves.map(part), more }]));
}

/** Null if one of the programs cannot hold the values. */
export function compileProbe(subject: Subject, request: ProbeRequest): ProbePlan | null {
  const setting = settingOf(subject);
  const {
    lowering,
    name: uniform,
    value: control,
  } = withUniform(setting.lowering, 'probe', vectorOf('int', 2));
  const [pageNumber, tag] = [swizzle(control, 'x'), swizzle(control, 'y')];
  const valid = setting.hosts.filter(({ output }) =>
    subject.compilation.programs.some(({ node }) => node === output.id),
  );
  const layouts = new Map<Program, { slots: Slot[]; pages: number }>();
  for (const host of request.picture?.hosts ?? valid) {
    const written = request.stage === 'vertex' ? host.effects.position : host.effects.color;
    const slots = [{ key: WRITTEN, ...leavesOf(written) }, ...slotsOf(setting, host, request)];
    const pages = pagesOf([
      uint(tag),
      ...slots.flatMap(({ leaves }) => leaves.flatMap(({ value }) => wordsOf(value))),
    ]);
    const page = index(construct(arrayOf(UVEC4, pages.length), ...pages), pageNumber);
    const program =
      request.stage === 'vertex'
        ? vertexVariant(host, page, tag, lowering)
        : variantOf(host, { color: page }, lowering);
    if (!program) return null;
    layouts.set(program, { slots, pages: pages.length });
  }
  const seen = request.picture?.compilation ?? subject.compilation;
  const variants = new Map([...layouts.keys()].map((program) => [program.node, program]));
  const draws = seen.scene.draws.flatMap((draw): Draw[] => {
    const program = variants.get(draw.program.node);
    return program ? [{ ...draw, program, blend: 'none' }] : [];
  });
  const programs = [...new Set(draws.map(({ program }) => program))];
  return {
    compilation: { ...seen, programs, complete: true, scene: { ...seen.scene, draws } },
    uniform,
    pages: (program) => layouts.get(program)?.pages ?? 0,
    decode: (program, words) => decodeSlots(layouts.get(program)?.slots ?? [], words),
  };
}
