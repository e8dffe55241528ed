import { quote } from '../../core/diagnostics.ts';
import { DESKTOP, EVERYWHERE, NOWHERE, type Availability } from '../../core/dialect.ts';
import { aType, elementOf, isBasic, type GlslType } from '../../core/types.ts';
import { indexable } from '../../ir/access.ts';
import type { Stage } from '../../ir/expr.ts';
import { isOperationName, OPERATIONS } from '../../ir/operations.ts';
import { evaluate } from '../evaluate.ts';
import { attempt, Problem } from '../problem.ts';
import { targetsOf } from '../syntax/effects.ts';
import { builtInOverloads } from '../syntax/overloads.ts';
import type { Expression, Overload, Requirement, Routine, Unit, Variable } from '../syntax/tree.ts';
import { holdsSampler, operand, VOID } from '../syntax/typing.ts';
import type { Token } from '../tokens.ts';
import { callRequirements } from './call-graph.ts';
import { codeIn, walk } from './walk.ts';

const DERIVATIVE = /^(dFd[xy]|fwidth|textureQueryLod)/;

/** Whether a built-in function looks at neighbouring pixels. */
export function takesDerivatives(name: string): boolean {
  return (
    DERIVATIVE.test(name) ||
    /^shadow2D(Proj)?$/.test(name) ||
    (isOperationName(name) && OPERATIONS[name].derivatives === true)
  );
}

function holdsArray(type: GlslType): boolean {
  return (
    type.kind === 'array' ||
    (type.kind === 'struct' && type.members.some((member) => holdsArray(member.type)))
  );
}

/** The rules of GLSL that the parser does not hold text to, or that differ between dialects. */
class Rules {
  readonly found: Requirement[] = [];
  readonly #constants = new Set<Variable>();

  require(token: Token, feature: string, availability: Availability, stage?: Stage): void {
    if (availability !== EVERYWHERE || stage) this.found.push({ token, feature, availability, stage });
  }

  /** What the specification calls a constant expression, whether or not its value can be worked out here. */
  isConstant(expression: Expression): boolean {
    const { kind } = expression;
    if (kind === 'variable')
      return this.#constants.has(expression.variable) || expression.variable.constant !== undefined;
    if (kind === 'call' || kind === 'assign' || kind === 'sequence') return false;
    if (kind === 'builtin' && /^(noise|modf)/.test(expression.name)) return false;
    return expression.args.every((arg) => this.isConstant(arg));
  }

  declaration(variable: Variable): void {
    const { initial, isConst, storage, token } = variable;
    if (!initial || (!isConst && storage === 'local')) return;
    if (this.isConstant(initial)) return void (isConst && this.#constants.add(variable));
    const feature = `${isConst ? 'const' : 'global'} with a non-constant initializer, such as ${quote(token.text)}`;
    this.require(token, feature, !isConst ? DESKTOP : storage === 'local' ? { since: 420 } : NOWHERE);
  }

  builtIn({
    name,
    overload,
    args,
    token,
  }: Expression & { readonly name: string; readonly overload?: Overload }): void {
    if (!overload) return;
    const { availability, parameters } = overload;
    const isLacked = builtInOverloads(name).every((other) => other.availability === availability);
    const types = isLacked ? '' : args.map(({ type }) => type.name).join(', ');
    this.require(token, `${name}(${types})`, availability);
    const hasBias = takesDerivatives(name) && args.length > 2 && args.at(-1)?.type.name === 'float';
    if (hasBias || DERIVATIVE.test(name)) this.require(token, `${name}()`, EVERYWHERE, 'fragment');
    for (const [at, arg] of args.entries()) {
      if (!parameters[at]?.isConstant) continue;
      if (!this.isConstant(arg))
        this.require(arg.token, `${name}() whose argument ${at + 1} is not constant`, NOWHERE);
    }
  }

  index(expression: Expression): void {
    const [whole, position] = [operand(expression, 0), operand(expression, 1)];
    if (!this.isConstant(position)) {
      if (holdsSampler(whole.type))
        this.require(expression.token, 'variable index into an array of samplers', { since: 400 });
      return;
    }
    const value = attempt(() => evaluate(position));
    const [at = 0] = value instanceof Problem || !('parts' in value) ? [] : value.parts;
    if (at < 0 || at >= (indexable(whole.type)?.length ?? Infinity))
      this.require(expression.token, `element ${at} of ${aType(whole.type)}`, NOWHERE);
  }

  target(target: Expression): void {
    for (let part = target; part.args.length > 0; part = operand(part, 0))
      if (part.kind === 'swizzle' && new Set(part.name).size < part.name.length)
        this.require(part.token, `assignment to .${part.name}, which names a component twice`, NOWHERE);
  }

  expression(expression: Expression): void {
    const { token, type, args } = expression;
    const [first, second] = args.map((arg) => arg.type);
    for (const target of targetsOf(expression)) this.target(target);
    switch (expression.kind) {
      case 'builtin':
        return this.builtIn(expression);
      case 'index':
        return this.index(expression);
      case 'swizzle':
        if (first?.kind === 'scalar') this.require(token, `swizzle of ${aType(first)}`, { since: 420 });
        return;
      case 'conditional':
        if (!isBasic(type))
          this.require(token, `?: that gives ${type === VOID ? 'nothing' : aType(type)}`, DESKTOP);
        return;
      case 'sequence':
        if (args.some((arg) => arg.type === VOID || holdsArray(arg.type)))
          this.require(token, 'comma operator on arrays, or on calls that give nothing', DESKTOP);
        return;
      case 'binary':
        if (first?.kind === 'scalar' && second?.kind === 'vector' && /<<|>>/.test(expression.operator))
          this.require(token, `${first.name} ${expression.operator} ${second.name}`, NOWHERE);
        return;
      case 'construct':
        if (
          type.kind === 'matrix' &&
          args.length > 1 &&
          args.some((arg) => elementOf(arg.type).kind === 'matrix')
        )
          this.require(token, `${type.name} made of a matrix and more`, NOWHERE);
    }
  }
}

/** All that a Code node asks of a dialect or of a stage, in the order of its text. */
export function requirementsOf(unit: Unit, entry: Routine): Requirement[] {
  const rules = new Rules();
  walk(codeIn(unit), (code) => {
    if (code.kind === 'declare') rules.declaration(code.variable);
    else if ('args' in code) rules.expression(code);
    return true;
  });
  return [...unit.requirements, ...rules.found, ...callRequirements(unit, entry)].sort(
    (a, b) => a.token.at - b.token.at,
  );
}
