import { isError, type Diagnostic } from '../../core/diagnostics.ts';
import type { GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { variable, type Expr, type Global, type Stage } from '../../ir/expr.ts';
import { iterationsAdvice, unitClashes } from '../advice.ts';
import type { NodeInfo } from '../analysis/info.ts';
import type { Attribute, Outline } from '../compilation.ts';
import { nonUniformDerivatives } from '../domain/non-uniform-flow.ts';
import { attributesOf, fullScreenValue } from './attributes.ts';
import { builtinsOf, targetDiagnostics } from './builtins.ts';
import { lowerCrossings } from './crossings.ts';
import type { Effects, Written } from './effects.ts';
import { limitWarnings } from './guarantees.ts';
import type { Lowering } from './lowering.ts';
import { outputClashes, writtenOutputs } from './outputs.ts';
import { write, type Effect } from './procedure.ts';
import type { LoweredStage } from './stage.ts';
import { usageOf } from './usage.ts';
import { resourcesUsed } from './used.ts';
import { finishInterfaces } from './varyings.ts';

/** A program with every decision made, and no text yet. */
export interface Lowered extends Outline, Readonly<Record<Stage, LoweredStage>> {}

function fragmentWork(
  effects: Effects,
  written: readonly Written[],
  node: string,
): Pick<LoweredStage, 'main' | 'usage'> {
  const writes = [
    ...written.flatMap(({ name, value }) => write(name, value, node)),
    ...write('gl_FragDepth', effects.depth, node),
  ];
  const discard: Effect[] = effects.discard ? [{ output: null, value: effects.discard, node }] : [];
  const usage = usageOf([...[...writes, ...discard].map(({ value }) => value), ...(effects.declares ?? [])]);
  // A driver drops all after a discard with a constant condition, and WebGL2 refuses to draw with no colour written.
  const discardsLast = effects.discard?.constant;
  return { usage, main: discardsLast ? [...writes, ...discard] : [...discard, ...writes] };
}

/** How the GLSL names a global that the stage has itself. */
function spelling(
  global: Global,
  attributes: readonly Attribute[],
  { analysis, target, resources }: Lowering,
): string {
  switch (global.kind) {
    case 'builtin':
      return own(target.builtins, global.name) ?? global.name;
    case 'attribute':
      return attributes.find(({ id, declared }) => id === global.id && !declared)?.name ?? global.id;
    case 'declared': {
      const { name, member } = global.ref;
      if (member === undefined) return resources.spellings.get(name) ?? name;
      const instance = analysis.declarations.lists.blocks.get(name)?.layout?.block.instance;
      return instance ? `${instance}.${member}` : member;
    }
    case 'varying':
      throw new TypeError('The analysis lets no varying into the vertex stage.');
  }
}

/** Turns what a Fragment Output asks for into a program. With an error, such as something the target lacks, it cannot be written. */
export function lowerProgram(
  name: string,
  output: Pick<NodeInfo, 'id'>,
  effects: Effects,
  lowering: Lowering,
): { lowered: Lowered; diagnostics: Diagnostic[] } {
  const { analysis, target, resources } = lowering;
  const namer = resources.namer.inner();
  const fullScreen = !effects.vertexNode;

  const written = writtenOutputs(effects, namer, lowering);
  const outputs = written.map(({ name, location, value }) => ({ name, location, type: value.type }));
  const fragment = fragmentWork(effects, written, output.id);

  const vertexValue = (global: Global, expr: Expr): Expr =>
    (fullScreen && fullScreenValue(global, lowering)) || expr;
  const crossings = lowerCrossings(fragment.usage, vertexValue, effects.position, namer, lowering);
  const vertexId = effects.vertexNode?.id ?? output.id;
  const vertexMain = [
    ...crossings.builders.flatMap(({ effects }) => effects),
    ...write('gl_Position', effects.position, vertexId),
    ...write('gl_PointSize', effects.pointSize, vertexId),
  ];
  const vertexUsage = usageOf(vertexMain.map(({ value }) => value));
  const usages = [vertexUsage, fragment.usage];

  const { attributes, diagnostics: misplaced } = fullScreen
    ? { attributes: [], diagnostics: [] }
    : attributesOf(vertexUsage, namer, lowering);
  const { interfaces, diagnostics: overlapping } = finishInterfaces(crossings.builders, target);
  const used = {
    vertex: resourcesUsed([vertexUsage], resources),
    fragment: resourcesUsed([fragment.usage], resources),
  };
  const builtins = builtinsOf(usages, effects, output.id, lowering);
  const diagnostics = [
    ...crossings.diagnostics,
    ...misplaced,
    ...overlapping,
    ...outputClashes(written, used.fragment, output.id, lowering),
    ...targetDiagnostics(usages, builtins, effects, output.id, lowering),
  ];

  const outline: Outline = {
    name,
    node: output.id,
    fullScreen,
    attributes,
    interfaces,
    builtins,
    outputs,
    ...resourcesUsed(usages, resources),
  };
  const resolve = (global: Global, type: GlslType): Expr =>
    (fullScreen && fullScreenValue(global, lowering)) ||
    variable(spelling(global, attributes, lowering), type);
  const wholes = target.descriptors ? new Map() : analysis.declarations.wholes;
  const shared = { target, interfaces, wholes, namer, origins: analysis.origins };
  const lowered: Lowered = {
    ...outline,
    vertex: {
      stage: 'vertex',
      ...shared,
      ...used.vertex,
      usage: vertexUsage,
      main: vertexMain,
      attributes,
      resolve,
    },
    fragment: {
      stage: 'fragment',
      ...shared,
      ...used.fragment,
      ...fragment,
      outputs,
      depthCondition: effects.depth && effects.depthCondition,
      resolve: (global, type) => crossings.read(global) ?? resolve(global, type),
    },
  };
  if (diagnostics.some(isError)) return { lowered, diagnostics };
  const iterations = usages.some(({ loops }) => loops)
    ? iterationsAdvice(outline, [vertexMain, fragment.main])
    : [];
  const derivatives = fragment.usage.regions
    ? nonUniformDerivatives(
        fragment.main.map(({ value }) => value),
        analysis,
      )
    : [];
  const advice = [
    ...derivatives,
    ...limitWarnings(outline, used),
    ...unitClashes(outline, target),
    ...iterations,
  ];
  return { lowered, diagnostics: [...diagnostics, ...advice] };
}
