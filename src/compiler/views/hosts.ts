import { isError } from '../../core/diagnostics.ts';
import type { GlslType } from '../../core/types.ts';
import { globalExpr, type Expr } from '../../ir/expr.ts';
import type { Analysis } from '../analysis/analyze.ts';
import { outputValue, type NodeInfo } from '../analysis/info.ts';
import type { DeclaredUniform } from '../analysis/declared.ts';
import type { Compilation, Draw, Program } from '../compilation.ts';
import { fragmentOutputs, programName } from '../compile.ts';
import { generate } from '../generate.ts';
import { effectsOf, type Effects } from '../lower/effects.ts';
import type { Lowering } from '../lower/lowering.ts';
import { lowerProgram } from '../lower/program.ts';
import { planResources } from '../lower/resources.ts';
import { resolveScene } from '../scene.ts';
import { ownerChain } from './lift.ts';

/** What views are made of: a graph, and its compilation for the preview. */
export interface Subject {
  readonly analysis: Analysis;
  readonly compilation: Compilation;
}

/** A program of the graph, whose geometry and draws a view borrows. */
export interface Host {
  readonly output: Pick<NodeInfo, 'id' | 'entry'>;
  readonly effects: Effects;
  /** The ids of the nodes at the top that each of its stages computes. */
  readonly fragment: ReadonlySet<string>;
  readonly vertex: ReadonlySet<string>;
}

/** All that the views of one subject share. */
export interface Setting extends Subject {
  readonly hosts: readonly Host[];
  readonly lowering: Lowering;
}

/** The nodes that feed these, and these. The walk ends at an input that the vertex stage computes. */
function upstream(starts: readonly (NodeInfo | undefined)[], acrossStages: boolean): Set<NodeInfo> {
  const found = new Set(starts.filter((info) => info !== undefined));
  for (const { inlets, inputs } of found) {
    for (const { port, source } of inlets) {
      const border = inputs.find(({ name }) => name === port)?.spec.stage === 'vertex';
      if (source && (acrossStages || !border)) found.add(source);
    }
  }
  return found;
}

/** Null while its Vertex Output has an error. An error on its fragment side is just what a view helps to find. */
function hostOf(output: NodeInfo, analysis: Analysis): Host | null {
  const inlet = output.inlets.find(({ port }) => port === 'vertex');
  const link = inlet && outputValue(inlet.source, inlet.from.port);
  if (link === null) return null;
  const points = analysis.document.scene?.draws?.some(
    ({ program, primitive }) => program === output.id && primitive === 'points',
  );
  const values = { ...output.values, ...(link && { vertex: link }) };
  const fragment = upstream([output], false);
  const borders = [...fragment].flatMap(({ inlets, inputs: ports }) =>
    inlets.filter(({ port }) => ports.find(({ name }) => name === port)?.spec.stage === 'vertex'),
  );
  const ids = (nodes: Iterable<NodeInfo>): Set<string> => new Set([...nodes].map(({ id }) => id));
  return {
    output,
    effects: effectsOf({ ...output, values }, analysis, points ?? false),
    fragment: ids(fragment),
    vertex: ids(
      upstream(
        borders.map(({ source }) => source),
        true,
      ),
    ),
  };
}

const settings = new WeakMap<Analysis, Setting>();

export function settingOf({ analysis, compilation }: Subject): Setting {
  const { target } = compilation;
  const known = settings.get(analysis) ?? {
    analysis,
    compilation,
    hosts: fragmentOutputs(analysis).flatMap((output) => hostOf(output, analysis) ?? []),
    lowering: { analysis, target, resources: planResources(analysis.declarations, target) },
  };
  settings.set(analysis, known);
  return known;
}

/** The id of the node at the top that a node is, or stands inside. Null if nothing runs its graph. */
export function topNodeOf(analysis: Analysis, info: NodeInfo): string | null {
  const chain = ownerChain(analysis, info.graph);
  return chain && (chain.at(-1) ?? info).id;
}

export const feeds = (id: string, { fragment, vertex }: Host): boolean => fragment.has(id) || vertex.has(id);

/** A plain uniform of a view's own, which the preview sets. */
export function withUniform(
  lowering: Lowering,
  preferred: string,
  type: GlslType,
): { lowering: Lowering; name: string; value: Expr } {
  const namer = lowering.resources.namer.inner();
  const name = namer.claim(preferred);
  const uniform: DeclaredUniform = { name, type, source: null, value: undefined, errors: [] };
  const resources = { ...lowering.resources, namer, uniforms: [...lowering.resources.uniforms, uniform] };
  return {
    lowering: { ...lowering, resources },
    name,
    value: globalExpr({ kind: 'declared', ref: { kind: 'uniforms', name } }, type),
  };
}

/** A host's program with some of its effects replaced. */
export function variantOf(
  { output, effects }: Host,
  changes: Partial<Effects>,
  lowering: Lowering,
): Program | null {
  const { lowered, diagnostics } = lowerProgram(
    programName(output),
    output,
    { ...effects, ...changes },
    lowering,
  );
  return diagnostics.some(isError) ? null : generate(lowered);
}

/** The scene with variants in place of their hosts' programs, and without the draws of any other. */
export function sceneOf(
  { analysis, compilation }: Subject,
  variants: readonly Program[],
  changes: Partial<Draw> = {},
): Compilation {
  const byNode = new Map(variants.map((program) => [program.node, program]));
  // A draw's defaults follow from its program, so they are taken from the real one where there is one.
  const models = variants.map(
    (variant) => compilation.programs.find(({ node }) => node === variant.node) ?? variant,
  );
  const { scene } = resolveScene(analysis, models);
  const draws = scene.draws.map((draw) => ({
    ...draw,
    ...changes,
    program: byNode.get(draw.program.node) ?? draw.program,
  }));
  const programs = [...new Set(draws.map(({ program }) => program))];
  return { ...compilation, programs, complete: true, scene: { ...scene, draws }, diagnostics: [] };
}
