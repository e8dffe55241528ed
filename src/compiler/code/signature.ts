import { error, type Diagnostic } from '../../core/diagnostics.ts';
import { SAMPLER_TYPES } from '../../core/scene.ts';
import { elementOf, type GlslType, type Member } from '../../core/types.ts';
import { ownStructsIn } from '../../glsl/syntax/names.ts';
import { VOID } from '../../glsl/syntax/typing.ts';
import { attempt, Problem } from '../../glsl/problem.ts';
import { problemAt, type Token } from '../../glsl/tokens.ts';
import type { ValueTypeOf } from '../analysis/port-lists.ts';
import { isChecked, type CheckedCode, type Reading } from './checked.ts';

export interface CodeParameter extends Member {
  readonly direction: 'in' | 'out' | 'inout';
}

export interface CodeSignature {
  readonly name: string;
  /** Null for `void`. */
  readonly returns: GlslType | null;
  readonly parameters: readonly CodeParameter[];
}

const refuse = (token: Token, message: string, hint?: string): Problem =>
  problemAt(token, 'invalid-code', message, hint);

function readSignature({ unit, entry }: CheckedCode, typeOf: ValueTypeOf): CodeSignature {
  if (!entry) {
    const hint = 'Write one, such as float twice(float x) { return 2.0 * x; }';
    throw (
      unit.problems[0] ?? new Problem(error('invalid-code', 'there is no function here.', { line: 1 }, hint))
    );
  }
  /** The graph's own type of that name. */
  const portType = (type: GlslType, token: Token): GlslType => {
    if (SAMPLER_TYPES.some((name) => name === type.name)) return type;
    const element = elementOf(type);
    if (ownStructsIn(unit).has(element))
      throw refuse(
        token,
        `no wire can carry ${element.name}, which only this code knows.`,
        'Declare the struct under Blocks.',
      );
    const found = typeOf(type.name);
    if (typeof found === 'string') throw refuse(token, found);
    return found;
  };
  const { name, token } = entry;
  const returns = entry.returns === VOID ? null : portType(entry.returns, token);
  const parameters = entry.parameters.map(({ variable, direction }): CodeParameter => {
    if (variable.token.kind !== 'word')
      throw refuse(variable.token, 'this parameter needs a name, which its port will have.');
    const type = portType(variable.type, variable.token);
    if (type.kind === 'opaque' && direction !== 'in')
      throw refuse(variable.token, `the parameter ${variable.name} cannot have this type.`);
    return { name: variable.name, type, direction };
  });

  const outputs = parameters.filter(({ direction }) => direction !== 'in');
  if (returns?.kind === 'opaque') throw refuse(token, 'a function cannot return a sampler.');
  if (!returns && outputs.length === 0)
    throw refuse(token, `${name} gives nothing back.`, 'Return a value, or add an out parameter.');
  if (returns && outputs.some((each) => each.name === 'result'))
    throw refuse(token, 'the output named result is the return value.', 'Rename the parameter.');
  return { name, returns, parameters };
}

/** The signature of the last function, or why it gives a node no ports. */
export function signatureOf(reading: Reading, typeOf: ValueTypeOf): CodeSignature | Diagnostic {
  if (!isChecked(reading)) return reading;
  const signature = attempt(() => readSignature(reading, typeOf));
  return signature instanceof Problem ? signature.diagnostic : signature;
}

export const isSignature = (found: CodeSignature | Diagnostic | undefined): found is CodeSignature =>
  found !== undefined && 'parameters' in found;

/** As a caller sees it. */
export function signatureText({ name, returns, parameters }: CodeSignature): string {
  const listed = parameters.map(({ direction, type }) =>
    direction === 'in' ? type.name : `${direction} ${type.name}`,
  );
  return `${returns?.name ?? 'void'} ${name}(${listed.join(', ')})`;
}
