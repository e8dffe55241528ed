// A derivative compares neighbouring pixels, so GLSL leaves it undefined where only some of them compute it.
import { warning, type Diagnostic } from '../../core/diagnostics.ts';
import { groupBy } from '../../core/lists.ts';
import type { Expr } from '../../ir/expr.ts';
import { traitsOf } from '../../ir/traits.ts';
import { calleeOf, functionsWith, needsOf, partsOf, postOrder, regionRoots } from '../../ir/walk.ts';
import type { Analysis } from '../analysis/analyze.ts';

function differsByPixel(expr: Expr): boolean {
  if (expr.kind !== 'global') return false;
  const { global } = expr;
  if (global.kind === 'builtin') return !global.name.startsWith('gl_DepthRange');
  return global.kind !== 'declared' || global.ref.kind === 'attributes';
}

const readsPixel = functionsWith(differsByPixel);

/** What decides which arm of a branch runs, or how often the body of a loop does. */
function controlsOf(expr: Expr): Expr[] {
  if (expr.kind !== 'loop' && expr.kind !== 'branch') return [];
  return [...expr.args.slice(0, 1), ...(expr.kind === 'loop' && expr.until ? [expr.until] : [])];
}

/** Pairs of a value and one that differs by pixel if the first does. */
function flowsOf(expr: Expr): (readonly [Expr | undefined, Expr | undefined])[] {
  const { args } = expr;
  if (expr.kind === 'loop') {
    const [, ...parameters] = expr.body.parameters;
    return parameters.flatMap((each, at) => [
      [args[at + 1], each] as const,
      [expr.body.results[at], each] as const,
    ]);
  }
  if (expr.kind === 'branch')
    return expr.arms.flatMap(({ parameters }) => parameters.map((each, at) => [args[at + 1], each] as const));
  const region = expr.kind === 'result' ? args[0] : undefined;
  if (expr.kind === 'result' && region && region.kind !== 'call') {
    const given =
      region.kind === 'loop'
        ? [region.body.parameters[expr.index + 1]]
        : region.kind === 'branch'
          ? region.arms.map(({ results }) => results[expr.index])
          : [];
    return [...controlsOf(region), ...given].map((source) => [source, expr]);
  }
  const parameters = calleeOf(expr)?.parameters ?? [];
  return [
    ...args.map((arg) => [arg, expr] as const),
    ...parameters.map((each, at) => [args[at], each] as const),
  ];
}

/** The values that may differ between neighbouring pixels. */
function nonUniform(exprs: readonly Expr[]): Set<Expr | undefined> {
  const flows = groupBy(exprs.flatMap(flowsOf), ([source]) => source);
  const starts = exprs.filter((expr) => {
    const callee = calleeOf(expr);
    return callee ? readsPixel(callee) : differsByPixel(expr);
  });
  const found = new Set<Expr | undefined>(starts);
  for (const expr of found) for (const [, target] of flows.get(expr) ?? []) if (target) found.add(target);
  return found;
}

/** Whether a node takes a derivative that shows. A texture with no mipmaps looks the same whatever its derivatives. */
function needsNeighbours(expr: Expr, { declarations }: Analysis): boolean {
  if (!traitsOf(expr).derivatives || calleeOf(expr)?.declared !== undefined) return false;
  const [sampler] = expr.args;
  const global =
    expr.kind === 'call' && typeof expr.callee === 'string' && sampler?.kind === 'global'
      ? sampler.global
      : undefined;
  const texture =
    global?.kind === 'declared' &&
    global.ref.kind === 'textures' &&
    declarations.lists.textures.get(global.ref.name);
  return !texture || texture.filter === 'mipmap';
}

/** Warns of each node of a fragment stage that takes derivatives inside a loop or branch that differs by pixel. */
export function nonUniformDerivatives(roots: readonly Expr[], analysis: Analysis): Diagnostic[] {
  const exprs = postOrder(roots, needsOf);
  if (!exprs.some((expr) => needsNeighbours(expr, analysis))) return [];
  const varying = nonUniform(exprs);
  const { origins } = analysis;
  const seen = new Set<Expr>();
  const inside = (expr: Expr): readonly Expr[] =>
    seen.has(expr) ? [] : calleeOf(expr)?.declared === undefined ? partsOf(expr) : needsOf(expr);
  const found = new Map<string, Diagnostic>();
  for (const result of exprs) {
    const [region, holder] = [
      result.kind === 'result' ? result.args[0] : undefined,
      origins.get(result)?.node,
    ];
    if (!region || !holder || seen.has(region) || !controlsOf(region).some((control) => varying.has(control)))
      continue;
    for (const expr of postOrder(regionRoots(region), inside)) {
      if (seen.has(expr)) continue;
      seen.add(expr);
      if (!needsNeighbours(expr, analysis)) continue;
      const node = origins.get(expr)?.node ?? holder;
      const subject = node === holder ? 'A node' : node.caption;
      const [place, noun] =
        region.kind === 'loop'
          ? ['a loop whose count of iterations differs', 'loop']
          : ['a branch whose condition differs', 'branch'];
      const message = `${subject} takes derivatives in ${place} by pixel, where they are undefined, so drivers give different results.`;
      const hint = `Compute it before the ${noun} and pass it in, or read the texture with Sample at Level or Sample with Gradient.`;
      found.set(node.id, warning('undefined-derivatives', message, { node: node.id }, hint));
    }
    seen.add(region);
  }
  return [...found.values()];
}
