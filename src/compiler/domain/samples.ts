import { isScalarOrVector } from '../../core/types.ts';
import { CONSTANT_FUNCTIONS } from '../../glsl/constant-functions.ts';
import { componentwise, OPERATORS, PREFIXES, type Numbers } from '../../glsl/constant.ts';
import type { Expr, Global } from '../../ir/expr.ts';
import type { Analysis } from '../analysis/analyze.ts';

/** One pixel of one frame. */
export interface Sample {
  readonly resolution: readonly [number, number];
  readonly uv: readonly [number, number];
  readonly time: number;
}

/** Gives the components of a value at a sample. */
export type Formula = (sample: Sample) => readonly number[];

/** A longer calculation is no longer plain to a reader, and is not followed. */
const MOST_STEPS = 48;

const COMPONENTS = 'xyzwrgbastpq';

function liveFormula(
  global: Global & { kind: 'declared' },
  { declarations, document }: Analysis,
): Formula | undefined {
  const { kind, name, member } = global.ref;
  if (document.scene?.draws?.some(({ uniforms = {} }) => Object.hasOwn(uniforms, name))) return undefined;
  const { blocks, uniforms } = declarations.lists;
  const fed =
    kind === 'blocks' ? blocks.get(name)?.members.find((each) => each.name === member) : uniforms.get(name);
  if (fed?.source === 'time') return ({ time }) => [time];
  return fed?.source === 'resolution' ? ({ resolution }) => [...resolution, 1] : undefined;
}

function globalFormula(global: Global, analysis: Analysis, fullScreen: boolean): Formula | undefined {
  if (global.kind === 'declared') return liveFormula(global, analysis);
  if (global.kind === 'attribute' && global.id === 'uv') return ({ uv }) => uv;
  // A mesh need not cover any given pixel.
  if (global.kind !== 'builtin' || global.name !== 'gl_FragCoord' || !fullScreen) return undefined;
  return ({ uv, resolution }) => [uv[0] * resolution[0], uv[1] * resolution[1], NaN, NaN];
}

/** What a form makes of the components of its arguments. */
function operationOf(
  expr: Expr,
  size: number,
): ((args: (readonly number[])[]) => readonly number[]) | undefined {
  if (expr.kind === 'literal') return () => [Number(expr.value)];
  if (expr.kind === 'copy') return ([parts = []]) => parts;
  if (expr.kind === 'field')
    return ([parts = []]) => [...expr.name].map((letter) => parts[COMPONENTS.indexOf(letter) % 4] ?? NaN);
  if (expr.kind === 'construct')
    return (args) => Array.from({ length: size }, (_, at) => args.flat()[at] ?? args[0]?.[0] ?? NaN);
  const floats = (args: readonly (readonly number[])[]): Numbers[] =>
    args.map((parts) => ({ scalar: 'float', parts }));
  if (expr.kind === 'call' && typeof expr.callee === 'string') {
    const known = CONSTANT_FUNCTIONS.get(expr.callee);
    return known && ((args) => known.apply(floats(args)));
  }
  if (expr.kind !== 'operator') return undefined;
  const binary = OPERATORS.get(expr.symbol);
  const apply =
    expr.args.length === 1
      ? PREFIXES.get(expr.symbol)
      : binary && ((a: number, b: number) => binary.apply(a, b, 'float'));
  return apply && ((args) => componentwise(floats(args), apply));
}

/**
 * The formula of a float or a vector that follows in a few steps from numbers, UV, the pixel, the resolution and time.
 * Undefined for any other value. A component that is not known is NaN.
 */
export function formulaOf(value: Expr, analysis: Analysis, fullScreen: boolean): Formula | undefined {
  let steps = 0;
  const follow = (expr: Expr): Formula | undefined => {
    const { type } = expr;
    if (++steps > MOST_STEPS || !isScalarOrVector(type) || type.scalar !== 'float') return undefined;
    if (expr.kind === 'global') {
      const whole = globalFormula(expr.global, analysis, fullScreen);
      return whole && ((sample) => whole(sample).slice(0, type.size));
    }
    const operation = operationOf(expr, type.size);
    if (!operation) return undefined;
    const args: Formula[] = [];
    for (const arg of expr.args) {
      const formula = follow(arg);
      if (!formula) return undefined;
      args.push(formula);
    }
    return (sample) => operation(args.map((formula) => formula(sample)));
  };
  return follow(value);
}
