import { quote } from '../../core/diagnostics.ts';
import { isOpaqueTypeName } from '../../core/names.ts';
import { opaque, type GlslType, type Member } from '../../core/types.ts';
import type { PortEntry } from '../../document/schema.ts';

/** A type by its name, or the reason why no value in a shader can have it. */
export type ValueTypeOf = (text: string) => GlslType | string;

/**
 * The typed ports of a function, loop or branch, and the first thing wrong with them. Their names reach the GLSL
 * through the namer, so reserved words do no harm.
 */
export function resolvePorts(
  entries: readonly PortEntry[],
  typeOf: ValueTypeOf,
  samplers: boolean,
): { ports: Member[]; problem: string | undefined } {
  const names = new Set<string>();
  const problems: string[] = [];
  const ports = entries.flatMap(({ name, type: text }) => {
    if (!/^[A-Za-z_]\w{0,255}$/.test(name))
      problems.push(`${quote(name)} is no name for a port, which takes letters, digits and underscores.`);
    if (names.has(name)) problems.push(`The port name ${quote(name)} is a duplicate.`);
    names.add(name);
    const type = !isOpaqueTypeName(text)
      ? typeOf(text)
      : samplers
        ? opaque(text)
        : `${name} cannot be a ${text}: a sampler can only be passed in.`;
    if (typeof type !== 'string') return { name, type };
    problems.push(type);
    return [];
  });
  return { ports, problem: problems[0] };
}
