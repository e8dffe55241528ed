import { groupBy } from '../../core/lists.ts';
import { declarator, elementOf, type GlslType } from '../../core/types.ts';
import { constantOf } from '../../ir/construct.ts';
import type { Expr } from '../../ir/expr.ts';
import type { DeclaredUniform } from '../analysis/declared.ts';
import { rootName } from '../analysis/paths.ts';
import type { PlannedTexture, Program } from '../compilation.ts';
import type { Target } from '../targets.ts';
import { literalText } from './expression.ts';
import type { Line } from './line.ts';

/** A constant is only constructors and literals. */
function constantText(constant: Expr): string {
  const { type, args } = constant;
  return constant.kind === 'literal'
    ? literalText(type, constant.value)
    : `${type.name}(${args.map(constantText).join(', ')})`;
}

function uniformLine({ name, type, value, initializer }: DeclaredUniform, target: Target): Line {
  const start = initializer && !target.es ? ` = ${constantText(constantOf(type, value))}` : '';
  return { text: `uniform ${declarator(type, name)}${start};`, declaration: { kind: 'uniforms', name } };
}

/** One variable that is, or holds, these samplers. GLSL binds an array to units in a row, and a struct to none. */
function samplerLine(
  variable: string,
  type: GlslType,
  textures: readonly PlannedTexture[],
  target: Target,
): Line[] {
  const [first] = textures;
  if (!first) return [];
  const { name, set, binding } = first;
  const code = `uniform ${declarator(type, variable)};`;
  const inARow = textures.every(
    (each, at) => each.binding === binding + at && (at === 0 || each.name === `${variable}[${at}]`),
  );
  const units = textures.map((each) => each.binding);
  const text =
    target.bindings && inARow && elementOf(type).kind === 'opaque'
      ? `layout(${target.descriptors ? `set = ${set}, ` : ''}binding = ${binding}) ${code}`
      : `${code}  // texture ${units.length > 1 ? 'units' : 'unit'} ${units.join(', ')}`;
  return [{ text, declaration: { kind: 'textures', name } }];
}

/** The plain uniforms and samplers of a stage. `wholes` are the variables of which some of them are parts. */
export function uniformLines(
  { uniforms, textures }: Pick<Program, 'uniforms' | 'textures'>,
  wholes: ReadonlyMap<string, GlslType>,
  target: Target,
): Line[] {
  const plain = target.descriptors ? [] : uniforms.filter(({ name }) => !wholes.has(rootName(name)));
  const variables = groupBy(textures, ({ spelling }) => rootName(spelling));
  return [
    ...plain.map((uniform) => uniformLine(uniform, target)),
    ...[...variables].flatMap(([variable, parts]) => {
      const type = wholes.get(variable) ?? parts[0]?.type;
      return type ? samplerLine(variable, type, parts, target) : [];
    }),
  ];
}
