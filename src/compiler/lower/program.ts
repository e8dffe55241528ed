import { error, isError, note, type Diagnostic } from '../../core/diagnostics.ts';
import type { GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { variable, type Expr, type Global, type Stage } from '../../ir/expr.ts';
import { OPERATIONS } from '../../ir/operations.ts';
import { roundsAdvice } from '../advice.ts';
import type { NodeInfo } from '../analysis/info.ts';
import { rootName } from '../analysis/paths.ts';
import type { Program } from '../compilation.ts';
import type { Statement } from '../print/functions.ts';
import { printShader, type StageInterface } from '../print/shader.ts';
import { attributesOf, fullScreenValue } from './attributes.ts';
import { lowerCrossings } from './crossings.ts';
import { assign, type Effects } from './effects.ts';
import { limitWarnings } from './guarantees.ts';
import type { Lowering } from './lowering.ts';
import { outputClashes, writtenOutputs } from './outputs.ts';
import { usageOf, type Usage } from './usage.ts';
import { finishInterfaces } from './varyings.ts';

type Used = Pick<StageInterface, 'blocks' | 'uniforms' | 'textures'>;

function resourcesUsed(usages: readonly Usage[], { resources }: Lowering): Used {
  const refs = new Set(
    usages.flatMap(({ globals }) =>
      globals.map(({ global }) => (global.kind === 'declared' ? rootName(global.ref.name) : '')),
    ),
  );
  // All declarations share one scope, and the parts of one variable are declared together.
  const pick = <T extends { name: string }>(list: readonly T[]): T[] =>
    list.filter(({ name }) => refs.has(rootName(name)));
  const uniforms = pick(resources.uniforms);
  const gathered = resources.gathered && uniforms.length > 0 ? [resources.gathered] : [];
  return {
    blocks: [...pick(resources.blocks), ...gathered],
    uniforms,
    textures: pick(resources.textures),
  };
}

/** `gl_DepthRange.near` is a part of the built-in `gl_DepthRange`. */
function builtinRoot(name: string): string {
  return name.split('.')[0] ?? name;
}

function builtinsOf(
  usages: readonly Usage[],
  effects: Effects,
  output: string,
  { origins }: Lowering,
): Map<string, string> {
  const builtins = new Map<string, string>();
  for (const { global, expr } of usages.flatMap(({ globals }) => globals)) {
    if (global.kind === 'builtin') builtins.set(builtinRoot(global.name), origins.get(expr)?.node ?? output);
  }
  if (effects.pointSize) builtins.set('gl_PointSize', effects.vertexNode?.id ?? output);
  if (effects.depth) builtins.set('gl_FragDepth', output);
  return builtins;
}

/** What the program asks for that the target lacks, or does otherwise. */
function targetDiagnostics(
  usages: readonly Usage[],
  builtins: Program['builtins'],
  effects: Effects,
  output: string,
  { target, origins }: Lowering,
): Diagnostic[] {
  const found: Diagnostic[] = [];
  for (const [name, node] of builtins) {
    if (own(target.builtins, name) === null) {
      found.push(
        error(
          'target-lacks',
          `${target.title} has no ${name}.`,
          { node },
          'Pass the values in a uniform instead.',
        ),
      );
    } else if (target.descriptors && name === 'gl_FragCoord') {
      found.push(
        note(
          'target-differs',
          `In ${target.title}, gl_FragCoord counts from the top left, where OpenGL counts from the bottom left.`,
          { node },
        ),
      );
    }
  }
  for (const [name, expr] of usages.flatMap(({ operations }) => [...operations])) {
    const { since = 0 } = OPERATIONS[name];
    if (target.es || target.version >= since) continue;
    const message = `${target.title} has no ${name}(), which came with GLSL ${(since / 100).toFixed(2)}.`;
    found.push(
      error(
        'target-lacks',
        message,
        { node: origins.get(expr)?.node ?? output },
        'Choose another target, or leave the node out.',
      ),
    );
  }
  if (effects.depth && effects.depthCondition !== 'any' && target.depthConditions === 'none') {
    const message = `${target.title} has no depth conditions, so depth_${effects.depthCondition} is left out there. The picture is the same.`;
    found.push(note('target-differs', message, { node: output, port: 'depth' }));
  }
  if (effects.depth && effects.depthCondition === 'unchanged' && target.depthConditions === 'extension') {
    const message = `${target.title} has no depth_unchanged, so depth_greater stands for it there. The picture is the same.`;
    found.push(note('target-differs', message, { node: output, port: 'depth' }));
  }
  return found;
}

/** Turns what a Fragment Output asks for into a program. With an error, such as something the target lacks, there is none. */
export function lowerProgram(
  name: string,
  output: Pick<NodeInfo, 'id'>,
  effects: Effects,
  lowering: Lowering,
): { program: Program | null; diagnostics: Diagnostic[] } {
  const { analysis, target, resources, origins } = lowering;
  const namer = resources.namer.inner();
  const fullScreen = !effects.vertexNode;

  const written = writtenOutputs(effects, namer, lowering);
  const outputs = written.map(({ name, location, value }) => ({ name, location, type: value.type }));
  const writes = [
    ...written.flatMap(({ name, value }) => assign(name, value, output.id)),
    ...assign('gl_FragDepth', effects.depth, output.id),
  ];
  const discard: Statement[] = effects.discard
    ? [{ value: effects.discard, node: output.id, write: (code) => `if (${code}) discard;` }]
    : [];
  const fragmentUsage = usageOf([
    ...[...writes, ...discard].map(({ value }) => value),
    ...(effects.declares ?? []),
  ]);
  // Derivatives are undefined once a neighbouring pixel is discarded, so a shader that takes any discards last.
  // So does one with a constant condition: a driver drops all after it, and WebGL2 refuses to draw with no colour written.
  const discardsLast = fragmentUsage.derivatives || effects.discard?.constant;
  const fragmentMain = discardsLast ? [...writes, ...discard] : [...discard, ...writes];

  const vertexValue = (global: Global, expr: Expr): Expr =>
    (fullScreen && fullScreenValue(global, lowering)) || expr;
  const crossings = lowerCrossings(fragmentUsage, vertexValue, effects.position, namer, lowering);
  const vertexId = effects.vertexNode?.id ?? output.id;
  const vertexMain = [
    ...crossings.builders.flatMap(({ statements }) => statements),
    ...assign('gl_Position', effects.position, vertexId),
    ...assign('gl_PointSize', effects.pointSize, vertexId),
  ];
  const vertexUsage = usageOf(vertexMain.map(({ value }) => value));
  const usages = [vertexUsage, fragmentUsage];

  const { attributes, diagnostics: misplaced } = fullScreen
    ? { attributes: [], diagnostics: [] }
    : attributesOf(vertexUsage, namer, lowering);
  const { interfaces, diagnostics: overlapping } = finishInterfaces(crossings.builders, target);
  const used = {
    vertex: resourcesUsed([vertexUsage], lowering),
    fragment: resourcesUsed([fragmentUsage], lowering),
  };
  const builtins = builtinsOf(usages, effects, output.id, lowering);
  const diagnostics = [
    ...crossings.diagnostics,
    ...misplaced,
    ...overlapping,
    ...outputClashes(written, used.fragment, output.id, lowering),
    ...targetDiagnostics(usages, builtins, effects, output.id, lowering),
  ];
  if (diagnostics.some(isError)) return { program: null, diagnostics };

  const resolve = (stage: Stage, global: Global, type: GlslType): Expr => {
    const crossed = stage === 'fragment' ? crossings.read(global) : undefined;
    const known = crossed ?? (fullScreen ? fullScreenValue(global, lowering) : undefined);
    if (known) return known;
    switch (global.kind) {
      case 'builtin':
        return variable(own(target.builtins, global.name) ?? global.name, type);
      case 'attribute':
        return variable(
          attributes.find(({ id, declared }) => id === global.id && !declared)?.name ?? global.id,
          type,
        );
      case 'declared': {
        const { name: declared, member } = global.ref;
        const instance =
          member === undefined
            ? null
            : analysis.declarations.lists.blocks.get(declared)?.layout?.block.instance;
        return variable(
          instance ? `${instance}.${member}` : (member ?? resources.spellings.get(declared) ?? declared),
          type,
        );
      }
      case 'varying':
        throw new TypeError('The analysis lets no varying into the vertex stage.');
    }
  };

  const wholes = target.descriptors ? new Map() : analysis.declarations.wholes;
  const print = (
    stage: Stage,
    own: Partial<StageInterface>,
    usage: Usage,
    main: readonly Statement[],
  ): Program['vertex'] =>
    printShader({ stage, target, interfaces, wholes, ...used[stage], ...own }, usage, main, namer.inner(), {
      origins,
      resolve: (global, type) => resolve(stage, global, type),
    });
  const program: Program = {
    name,
    node: output.id,
    fullScreen,
    attributes,
    interfaces,
    builtins,
    outputs,
    ...resourcesUsed(usages, lowering),
    vertex: print('vertex', { attributes }, vertexUsage, vertexMain),
    fragment: print(
      'fragment',
      {
        outputs,
        depthCondition: effects.depth && effects.depthCondition,
      },
      fragmentUsage,
      fragmentMain,
    ),
  };
  return {
    program,
    diagnostics: [
      ...diagnostics,
      ...limitWarnings(program, used),
      ...(usages.some(({ loops }) => loops) ? roundsAdvice(program, [vertexMain, fragmentMain]) : []),
    ],
  };
}
