import { partAt } from '../../core/text.ts';
import type { Unit, Variable } from '../syntax/tree.ts';
import type { Edit } from './edits.ts';
import { codeIn, walk } from './walk.ts';

/** The specification lets these stand in a constant expression, but glslang cannot work them out. */
const UNFOLDED =
  /^(transpose|inverse|determinant|matrixCompMult|a?(sin|cos|tan)h|(un)?pack\w+|\w+BitsTo\w+|bit\w+|find[LM]SB|fma|ldexp)$/;

/** Takes `const` off the declarations that call such a function or depend on one that does. Desktop GLSL then computes them as it runs. */
export function unfoldedConstantEdits(unit: Unit): Edit[] {
  const positions = unit.tokens.flatMap(({ text }, at) => (text === 'const' ? at : []));
  const keywords = new Map<Variable, number>();
  const dropped = new Set<number>();
  walk(codeIn(unit), (code) => {
    if (code.kind !== 'declare') return !('args' in code);
    const { isConst, initial, declarator } = code.variable;
    if (!isConst || !declarator) return false;
    const keyword = positions[partAt(positions, declarator.from)] ?? 0;
    keywords.set(code.variable, keyword);
    walk([initial], (part) => {
      const isUnfolded = part.kind === 'builtin' && UNFOLDED.test(part.name);
      if (isUnfolded || (part.kind === 'variable' && dropped.has(keywords.get(part.variable) ?? -1)))
        dropped.add(keyword);
      return part.kind !== 'literal';
    });
    return false;
  });
  return [...dropped].map((at) => ({ replace: { from: at, to: at + 1 }, text: '' }));
}
