import { quote } from '../core/diagnostics.ts';
import { basicType, PORTABLE_TYPES, vectorOf, type BasicType } from '../core/types.ts';
import { didYouMean } from '../core/suggest.ts';

/** The names of GL_EXT_shader_explicit_arithmetic_types for types that GLSL already has. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(float|int|uint)32_t$/, '$1'],
  [/^float64_t$/, 'double'],
  [/^f32(?=vec|mat)/, ''],
  [/^f64(?=vec|mat)/, 'd'],
  [/^([iu])32(?=vec)/, '$1'],
];

/** The scalar, vector or matrix type of a name, in any of its spellings. */
export function builtInType(name: string): BasicType | undefined {
  if (!/32|64/.test(name)) return basicType(name);
  return basicType(SPELLINGS.reduce((text, [pattern, usual]) => text.replace(pattern, usual), name));
}

/** A 64-bit integer, address or handle has the size, alignment and bytes of two uints, low word first. */
export const TWO_WORDS = vectorOf('uint', 2);

/** The type with the same bytes as a 64-bit integer type, where there is one. */
export function wordsFor(name: string): BasicType | undefined {
  if (/^u?int64_t$/.test(name)) return TWO_WORDS;
  return /^[iu]64vec2$/.test(name) ? vectorOf('uint', 4) : undefined;
}

/** The bits of a component, for the types of extensions that cannot be laid out. */
export function unsupportedBits(name: string): string | undefined {
  const match = /^(?:b?float|u?int)(8|16)_t$|^(?:b?f|[iu])(8|16|64)(?:vec[234]|mat[234](?:x[234])?)$/.exec(
    name,
  );
  return match?.[1] ?? match?.[2];
}

const OPAQUE =
  /^([iu](64)?|f16)?((sampler|image|texture)([123]D|Cube|2DRect|Buffer|2DMS)(Array)?(Shadow)?|subpassInput(MS)?)$|^(sampler(Shadow|ExternalOES)?|atomic_uint|accelerationStructure(EXT|NV))$/;

/** Whether a name is that of a sampler, image or other handle, in any dialect. */
export function isOpaque(name: string): boolean {
  return OPAQUE.test(name);
}

const HLSL_PREFIXES = new Map(
  Object.entries({ float: '', half: '', int: 'i', uint: 'u', bool: 'b', double: 'd' }),
);

/** A way out of an unknown type's name. */
export function typeHint(name: string, structs: Iterable<string>): string {
  const [, scalar = '', size, rows] = /^([a-z]+)([234])(?:x([234]))?$/.exec(name) ?? [];
  const prefix = HLSL_PREFIXES.get(scalar);
  const glsl =
    prefix !== undefined && basicType(rows ? `${prefix}mat${size}x${rows}` : `${prefix}vec${size}`);
  if (glsl) return `That is its name in HLSL and Metal; GLSL has ${quote(glsl.name)}.`;
  return (
    didYouMean(name, [...PORTABLE_TYPES.map((type) => type.name), ...structs]) ??
    'If it is a struct or a macro, put its definition before this line.'
  );
}
