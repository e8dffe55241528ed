import type { Analysis } from '../compiler/analysis/analyze.ts';
import type { Compilation } from '../compiler/compilation.ts';
import { compileAnalysis } from '../compiler/compile.ts';
import { drawSettings, type DrawSettings } from '../compiler/scene.ts';
import { PREVIEW_TARGET, TARGETS, type TargetId } from '../compiler/targets.ts';
import type { Diagnostic, Severity } from '../core/diagnostics.ts';
import type { DrawEntry } from '../document/schema.ts';
import { hasVertexStage } from './commands/scene.ts';
import type { EditorState } from './store.ts';

const compilations = new WeakMap<Analysis, Partial<Record<TargetId | 'preview', Compilation>>>();

/** Compiles each analysis at most once for a target, however many panels ask. */
export function compiled(analysis: Analysis, target: TargetId | 'preview'): Compilation {
  const known = compilations.get(analysis) ?? {};
  compilations.set(analysis, known);
  return (known[target] ??= compileAnalysis(
    analysis,
    target === 'preview' ? PREVIEW_TARGET : TARGETS[target],
  ));
}

export interface Problems {
  /** The gravest first. */
  readonly all: readonly Diagnostic[];
  readonly byNode: ReadonlyMap<string, readonly Diagnostic[]>;
}

const RANKS: Record<Severity, number> = { error: 0, warning: 1, note: 2 };
const problems = new WeakMap<Analysis, Problems & { driver: readonly Diagnostic[] }>();

/** The problems of what the preview runs. A declaration's problems also mark the nodes that show it. */
export function problemsOf({
  analysis,
  driverDiagnostics: driver,
}: Pick<EditorState, 'analysis' | 'driverDiagnostics'>): Problems {
  const known = problems.get(analysis);
  if (known?.driver === driver) return known;
  const all = [...compiled(analysis, 'preview').diagnostics, ...driver].sort(
    (a, b) => RANKS[a.severity] - RANKS[b.severity],
  );
  const viewers = [...analysis.nodes.values()].filter(({ declaration }) => declaration);
  const byNode = new Map<string, Diagnostic[]>();
  for (const problem of all) {
    const { node, declaration } = problem.place;
    const showing = declaration
      ? viewers.filter(
          (info) =>
            info.diagnostics.includes(problem) ||
            (info.declaration?.kind === declaration.kind && info.declaration.name === declaration.name),
        )
      : [];
    for (const id of node === undefined ? showing.map((info) => info.id) : [node])
      byNode.set(id, [...(byNode.get(id) ?? []), problem]);
  }
  const result = { all, byNode, driver };
  problems.set(analysis, result);
  return result;
}

/** A draw's settings with their defaults, also while its program has an error. */
export function settingsOf(
  analysis: Analysis,
  entry: DrawEntry,
): DrawSettings & { readonly fullScreen: boolean } {
  const fullScreen = !hasVertexStage(analysis.nodes.get(entry.program));
  const program = compiled(analysis, 'preview').programs.find(({ node }) => node === entry.program);
  return {
    ...drawSettings(entry, program ?? { fullScreen, attributes: [], builtins: new Map() }),
    fullScreen,
  };
}
