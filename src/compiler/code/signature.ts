import { isOpaqueTypeName } from '../../core/names.ts';
import { opaque, type GlslType, type Member } from '../../core/types.ts';
import type { ValueTypeOf } from '../analysis/port-lists.ts';
import { codeProblem, type Token } from './tokens.ts';

export interface CodeParameter extends Member {
  readonly direction: 'in' | 'out' | 'inout';
}

export interface CodeSignature {
  readonly name: string;
  /** Null for `void`. */
  readonly returns: GlslType | null;
  readonly parameters: readonly CodeParameter[];
}

const QUALIFIERS = ['const', 'highp', 'mediump', 'lowp', 'precise', 'in', 'out', 'inout'];
const DECLARATOR = /^(\w+) ((?:\[ \d+ \] )*)(\w+) ((?:\[ \d+ \] )*)$/;

/** A type and a name, such as `vec3 normal` or `float weights[4]`. */
function declaratorOf(
  tokens: readonly Token[],
  line: number,
  typeOf: ValueTypeOf,
): { name: string; type: GlslType | null } {
  const words = tokens.filter(({ text }) => !QUALIFIERS.includes(text));
  const at = tokens[0]?.line ?? line;
  const [, base, before = '', name, after = ''] =
    DECLARATOR.exec(words.map(({ text }) => `${text} `).join('')) ?? [];
  if (!base || !name)
    throw codeProblem(
      "the function's signature needs a type and a name here, with array lengths as plain numbers.",
      at,
    );
  const type = base === 'void' ? null : isOpaqueTypeName(base) ? opaque(base) : typeOf(base + after + before);
  if (typeof type === 'string') throw codeProblem(type, at);
  return { name, type };
}

export function signatureOf(header: readonly Token[], typeOf: ValueTypeOf): CodeSignature {
  const open = header.findIndex(({ text }) => text === '(');
  const line = header[open]?.line;
  if (line === undefined)
    throw codeProblem(
      'there is no function here.',
      1,
      'Write one, such as float twice(float x) { return 2.0 * x; }',
    );
  const { name, type: returns } = declaratorOf(header.slice(0, open), line, typeOf);

  const groups: Token[][] = [[]];
  for (const token of header.slice(open + 1, -1)) {
    if (token.text === ',') groups.push([]);
    else groups.at(-1)?.push(token);
  }
  const none =
    groups.length === 1 &&
    ['', 'void'].includes(
      groups
        .flat()
        .map(({ text }) => text)
        .join(''),
    );
  const parameters = (none ? [] : groups).map((tokens): CodeParameter => {
    const declared = declaratorOf(tokens, line, typeOf);
    const direction =
      (['out', 'inout'] as const).find((word) => tokens.some(({ text }) => text === word)) ?? 'in';
    if (!declared.type || (declared.type.kind === 'opaque' && direction !== 'in'))
      throw codeProblem(`the parameter ${declared.name} cannot have this type.`, line);
    return { name: declared.name, type: declared.type, direction };
  });

  const outputs = parameters.filter(({ direction }) => direction !== 'in');
  if (returns?.kind === 'opaque') throw codeProblem('a function cannot return a sampler.', line);
  if (!returns && outputs.length === 0)
    throw codeProblem(`${name} gives nothing back.`, line, 'Return a value, or add an out parameter.');
  if (returns && outputs.some((each) => each.name === 'result'))
    throw codeProblem('the output named result is the return value.', line, 'Rename the parameter.');
  if (new Set(parameters.map((each) => each.name)).size < parameters.length)
    throw codeProblem('two parameters have the same name.', line);
  return { name, returns, parameters };
}
