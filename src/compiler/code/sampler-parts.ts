import { quote, type DeclarationRef } from '../../core/diagnostics.ts';
import type { GlslType } from '../../core/types.ts';
import { codeIn, walk } from '../../glsl/code/walk.ts';
import { evaluate } from '../../glsl/evaluate.ts';
import { attempt, Problem } from '../../glsl/problem.ts';
import { isStruct } from '../../glsl/syntax/names.ts';
import type { Expression, Requirement, Unit } from '../../glsl/syntax/tree.ts';
import { holdsSampler, operand, rootOf } from '../../glsl/syntax/typing.ts';
import type { Span } from '../../glsl/tokens.ts';
import type { GraphName } from './graph-names.ts';

/** Tokens that name a part of a struct or array that holds samplers, or that ask for the length of one. */
export type PartUse = { readonly range: Span } & (
  { readonly ref: DeclarationRef; readonly type: GlslType } | { readonly length: number }
);

/** Vulkan has each part as a variable of its own, so it has no whole. */
const WITHOUT_DESCRIPTORS = { es: true, since: 0, until: 440 } as const;

/** `material.layers[1]`, if the indices are constant. */
function pathOf(expression: Expression): string | undefined {
  if (expression.kind === 'variable') return expression.variable.name;
  if (expression.kind !== 'field' && expression.kind !== 'index') return undefined;
  const whole = pathOf(operand(expression, 0));
  if (whole === undefined || expression.kind === 'field') return whole && `${whole}.${expression.token.text}`;
  const index = attempt(() => evaluate(operand(expression, 1)));
  return index instanceof Problem || !('parts' in index) ? undefined : `${whole}[${index.parts[0]}]`;
}

/** Where a text uses the parts of such variables, and where it needs more of them than their parts. */
export function samplerPartsIn(
  unit: Unit,
  lookUp: (word: string) => GraphName | undefined,
): { uses: PartUse[]; requirements: Requirement[] } {
  const uses: PartUse[] = [];
  const requirements: Requirement[] = [];
  const partsOf = (expression: Expression): GraphName['parts'] => {
    const root = rootOf(expression);
    return root?.storage === 'uniform' && holdsSampler(root.type) ? lookUp(root.name)?.parts : undefined;
  };
  walk(codeIn(unit), (code) => {
    if (!('args' in code) || !code.range) return true;
    const { range, token, type } = code;
    if (code.kind === 'literal' && code.lengthOf && partsOf(code.lengthOf))
      return !uses.push({ range, length: code.value });
    const parts = partsOf(code);
    const ref = parts?.get(pathOf(code) ?? '');
    if (ref) return !uses.push({ range, ref, type });
    const feature = `variable that holds several samplers, so the code can only name one part of ${quote(token.text)} at a time, by constant indices`;
    if (parts && code.kind === 'variable')
      requirements.push({ token, feature, availability: WITHOUT_DESCRIPTORS });
    return true;
  });
  for (const [token, reference] of unit.references) {
    if (
      reference.kind === 'declared' &&
      isStruct(reference.meaning) &&
      !reference.isOwn &&
      holdsSampler(reference.meaning.type)
    )
      requirements.push({
        token,
        feature: `struct that holds samplers, as ${quote(token.text)} does`,
        availability: WITHOUT_DESCRIPTORS,
      });
  }
  return { uses, requirements };
}
