import { error, type Diagnostic } from '../../core/diagnostics.ts';
import { filterFor } from '../../core/samplers.ts';
import { aType, isBasic, opaque, VEC4 } from '../../core/types.ts';
import type { AttributeEntry, TextureEntry, UniformEntry } from '../../document/schema.ts';
import { feedOf, runnableErrors, type Context } from './declared-checks.ts';
import type { DeclaredAttribute, DeclaredTexture, DeclaredUniform } from './declared.ts';
import { isPath, rootName, type Part } from './paths.ts';

export function resolveAttribute(entry: AttributeEntry, context: Context): DeclaredAttribute {
  const { name, location = null, mesh = null, keep } = entry;
  const declaration = { kind: 'attributes', name } as const;
  const errors = context.globals.claim(name, declaration);
  const given = context.types.type(entry.type, { declaration }, errors);
  const type = isBasic(given) ? given : VEC4;
  const refuse = (message: string): number =>
    errors.push(error('unsupported-type', message, { declaration }));
  if (type !== given || type.scalar === 'bool' || type.scalar === 'double')
    refuse(`An attribute cannot be ${aType(given)}.`);
  else if (mesh && (type.kind === 'matrix' || (type.scalar !== 'float' && mesh !== 'joints')))
    refuse(`The mesh's ${mesh} cannot feed ${aType(type)}.`);
  const { value } = feedOf({ name, type: entry.type, value: entry.value }, type, declaration, errors);
  return { name, type, location, mesh, value, keep, errors };
}

/** Claims the name of a uniform or texture. The parts of one variable claim its name together. */
function claimVariable(part: Part, { globals, parts }: Context): void {
  const { kind, name, errors } = part;
  const root = rootName(name);
  const siblings = isPath(name) ? (parts.get(root) ?? []) : undefined;
  const sibling = siblings?.[0];
  errors.push(
    ...(sibling
      ? sibling.errors.filter(({ code }) => code.endsWith('-name'))
      : globals.claim(root, { kind, name })),
  );
  if (!siblings) return;
  siblings.push(part);
  parts.set(root, siblings);
}

export function resolveUniform(entry: UniformEntry, context: Context): DeclaredUniform {
  const { name, initializer, keep } = entry;
  const declaration = { kind: 'uniforms', name } as const;
  const errors: Diagnostic[] = [];
  const type = context.types.type(entry.type, { declaration }, errors);
  const feed =
    errors.length > 0 ? { source: null, value: undefined } : feedOf(entry, type, declaration, errors);
  errors.push(...runnableErrors(type, declaration, context));
  claimVariable({ ...declaration, type, errors }, context);
  return { name, type, ...feed, initializer, keep, errors };
}

export function resolveTexture(entry: TextureEntry, context: Context): DeclaredTexture {
  const { name, set = 0, binding = null, keep, wrap = 'repeat', pattern = 'checker', image = null } = entry;
  const type = opaque(entry.type ?? 'sampler2D');
  const filter = filterFor(type.name, entry.filter);
  const errors: Diagnostic[] = [];
  claimVariable({ kind: 'textures', name, type, errors }, context);
  return { name, type, set, binding, keep, wrap, filter, pattern, image, errors };
}
