import { error, isError, quote, type Diagnostic } from '../core/diagnostics.ts';
import { groupBy } from '../core/lists.ts';
import { FRAGMENT_OUTPUT } from '../document/graphs.ts';
import { bindingClashes, builtinAdvice, rowMajorAdvice } from './advice.ts';
import type { Analysis } from './analysis/analyze.ts';
import type { NodeInfo } from './analysis/info.ts';
import type { Compilation, Program } from './compilation.ts';
import { negativeArguments } from './domain/negative-arguments.ts';
import { Budget, valuesExcess } from './excess.ts';
import { generate } from './generate.ts';
import { effectsOf } from './lower/effects.ts';
import { locationWarnings, resourceWarnings } from './lower/guarantees.ts';
import type { Lowering } from './lower/lowering.ts';
import { lowerProgram, type Lowered } from './lower/program.ts';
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
  const outputs: NodeInfo[] = [];
  for (const node of nodes.values()) if (node.definition?.id === FRAGMENT_OUTPUT) outputs.push(node);
  return outputs.sort(
    (a, b) => rank(a) - rank(b) || byText(programName(a), programName(b)) || byText(a.id, b.id),
  );
}

/** Programs that share a node would each report it. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [JSON.stringify([each.message, each.place]), each])).values()];
}

/** The programs of the valid outputs, until the budget is spent. */
function lowerAll(
  outputs: readonly NodeInfo[],
  lowering: Lowering,
  budget: Budget,
): { all: Lowered[]; found: Diagnostic[] } {
  const { analysis } = lowering;
  const points = analysis.document.scene?.draws?.filter(({ primitive }) => primitive === 'points');
  const pointPrograms = new Set(points?.map(({ program }) => program));
  const [all, found, names]: [Lowered[], Diagnostic[], Set<string>] = [[], [], new Set()];
  for (const output of outputs) {
    if (budget.excess) break;
    const name = programName(output);
    if (names.has(name)) {
      const message = `The program name ${quote(name)} is a duplicate.`;
      found.push(
        error('duplicate-name', message, { node: output.id }, 'Give this Fragment Output another label.'),
      );
    } else if (!output.failed) {
      const effects = effectsOf(output, analysis, pointPrograms.has(output.id));
      const { lowered, diagnostics } = lowerProgram(name, output, effects, lowering);
      for (const diagnostic of diagnostics) found.push(diagnostic);
      if (!diagnostics.some(isError)) all.push(lowered);
      budget.countLowered(lowered);
    }
    names.add(name);
  }
  return { all, found };
}

/** Lowers and prints every valid program of an analysed graph for one target. `textOnly` leaves the nodes out of the lines. */
export function compileAnalysis(analysis: Analysis, target: Target, { textOnly = false } = {}): Compilation {
  const resources = planResources(analysis.declarations, target);
  const outputs = fragmentOutputs(analysis);
  const budget = new Budget(outputs.length);
  const { all, found } = lowerAll(outputs, { analysis, target, resources }, budget);
  const programs: Program[] = [];
  for (const lowered of all) {
    if (budget.excess) break;
    const program = generate(lowered, textOnly);
    budget.countPrinted(program);
    programs.push(program);
  }

  const { blocks, buffers, gathered } = resources;
  const { scene, diagnostics: sceneDiagnostics } = resolveScene(analysis, programs);
  const excess = budget.excess ?? valuesExcess({ buffers, programs, scene });
  if (excess) {
    const nothing = { programs: [], blocks: [], buffers: [], gathered: null, scene: { ...scene, draws: [] } };
    return { target, complete: false, ...nothing, diagnostics: [...analysis.diagnostics, excess] };
  }
  const draws = groupBy(scene.draws, ({ program }) => program);
  const later = withoutRepeats([
    ...found,
    ...sceneDiagnostics,
    ...negativeArguments(analysis),
    ...bindingClashes(blocks, programs),
    ...programs.flatMap((program) => builtinAdvice(program, draws.get(program) ?? [], analysis)),
    ...programs.flatMap((program) => locationWarnings(program, analysis)),
    ...resourceWarnings(resources, analysis.declarations),
    ...blocks.flatMap(rowMajorAdvice),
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
