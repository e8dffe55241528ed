import { error, isError, quote, type Diagnostic } from '../core/diagnostics.ts';
import { bindingClashes, builtinAdvice, rowMajorAdvice } from './advice.ts';
import type { Analysis } from './analysis/analyze.ts';
import type { NodeInfo } from './analysis/info.ts';
import type { Compilation, Program } from './compilation.ts';
import { programsExcess, shaderLength, valuesExcess } from './excess.ts';
import { effectsOf, FRAGMENT_OUTPUT } from './lower/effects.ts';
import { blockWarnings } from './lower/guarantees.ts';
import { originsOf } from './lower/origins.ts';
import { lowerProgram } from './lower/program.ts';
import { planResources } from './lower/resources.ts';
import { resolveScene } from './scene.ts';
import type { Target } from './targets.ts';

export function programName({ id, entry }: Pick<NodeInfo, 'id' | 'entry'>): string {
  return entry.label?.trim() || id;
}

/** The Fragment Outputs in the order of their first draws, then by name: never by their place in the file. */
export function fragmentOutputs({ nodes, document }: Analysis): NodeInfo[] {
  const draws = document.scene?.draws ?? [];
  const ranks = new Map(draws.map(({ program }, at) => [program, at] as const).reverse());
  const rank = ({ id }: NodeInfo): number => ranks.get(id) ?? draws.length;
  const byText = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return [...nodes.values()]
    .filter(({ entry }) => entry.type === FRAGMENT_OUTPUT)
    .sort((a, b) => rank(a) - rank(b) || byText(programName(a), programName(b)) || byText(a.id, b.id));
}

/** Programs that share a node would each report it. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [JSON.stringify([each.message, each.place]), each])).values()];
}

/** Lowers and prints every sound program of an analysed graph for one target. */
export function compileAnalysis(analysis: Analysis, target: Target): Compilation {
  const resources = planResources(analysis.declarations, target);
  const lowering = { analysis, target, resources, origins: originsOf(analysis) };
  const pointPrograms = new Set(
    analysis.document.scene?.draws
      ?.filter(({ primitive }) => primitive === 'points')
      .map(({ program }) => program),
  );
  const outputs = fragmentOutputs(analysis);
  const found: Diagnostic[] = [];
  const programs: Program[] = [];
  const names = new Set<string>();
  let length = 0;
  for (const output of outputs) {
    if (programsExcess(outputs.length, length)) break;
    const name = programName(output);
    if (names.has(name)) {
      found.push(
        error(
          'duplicate-name',
          `The program name ${quote(name)} is a duplicate.`,
          { node: output.id },
          'Give this Fragment Output another label.',
        ),
      );
    } else if (!output.failed) {
      const effects = effectsOf(output, analysis, pointPrograms.has(output.id));
      const { program, diagnostics } = lowerProgram(name, output, effects, lowering);
      found.push(...diagnostics);
      if (program) programs.push(program);
      length += program ? shaderLength(program) : 0;
    }
    names.add(name);
  }

  const { blocks, buffers, gathered } = resources;
  const { scene, diagnostics: sceneDiagnostics } = resolveScene(analysis, programs);
  const excess = programsExcess(outputs.length, length) ?? valuesExcess({ buffers, programs, scene });
  if (excess) {
    const nothing = { programs: [], blocks: [], buffers: [], gathered: null, scene: { ...scene, draws: [] } };
    return { target, complete: false, ...nothing, diagnostics: [...analysis.diagnostics, excess] };
  }
  const later = withoutRepeats([
    ...found,
    ...sceneDiagnostics,
    ...bindingClashes(blocks, programs),
    ...programs.flatMap((program) =>
      builtinAdvice(
        program,
        scene.draws.filter((draw) => draw.program === program),
        analysis,
      ),
    ),
    ...blocks.flatMap((block) => [...blockWarnings(block), ...rowMajorAdvice(block)]),
    ...resources.diagnostics,
  ]);
  const complete = programs.length === outputs.length && !later.some(isError);
  return {
    target,
    programs,
    complete,
    blocks,
    buffers,
    gathered,
    scene,
    diagnostics: [...analysis.diagnostics, ...later],
  };
}
