import { error, quote, type Diagnostic, type Place } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { isOpaqueTypeName } from '../../core/names.ts';
import { didYouMean, didYouMeanDeclared } from '../../core/suggest.ts';
import {
  arrayOf,
  basicType,
  elementOf,
  FLOAT,
  PORTABLE_TYPES,
  structOf,
  type GlslType,
  type StructType,
} from '../../core/types.ts';
import type { StructEntry } from '../../document/schema.ts';

/** Takes `Light[4]` apart. A length is null for `[]`. Undefined for text that has another form. */
export function splitTypeName(text: string): { base: string; lengths: (number | null)[] } | undefined {
  const [, base, brackets = ''] = /^\s*([^\s[\]]+)\s*((?:\[\s*(?:\d+\s*)?\]\s*){0,8})$/.exec(text) ?? [];
  if (base === undefined) return undefined;
  return {
    base,
    lengths: [...brackets.matchAll(/\[\s*(\d*)/g)].map(([, digits]) => (digits ? Number(digits) : null)),
  };
}

export interface TypeResolver {
  /** The type that a member's text names. With a problem it adds to `errors` and stands in a float. */
  readonly type: (text: string, place: Place, errors: Diagnostic[]) => GlslType;
  readonly struct: (entry: StructEntry) => { type: StructType; errors: Diagnostic[] };
  /** How many structs deep a type is. */
  readonly depth: (type: GlslType) => number;
}

/** Resolves type names against a document's structs, which may stand in any order. `check` gives a struct's other errors. */
export function typeResolver(
  entries: readonly StructEntry[],
  check: (entry: StructEntry) => Diagnostic[],
): TypeResolver {
  const byName = new Map(entries.toReversed().map((entry) => [entry.name, entry]));
  const resolved = new Map<StructEntry, { type: StructType; errors: Diagnostic[] }>();
  const depths = new Map<GlslType, number>();
  const open: string[] = [];
  const depth = (type: GlslType): number => depths.get(elementOf(type)) ?? 0;

  const struct: TypeResolver['struct'] = (entry) => {
    const known = resolved.get(entry);
    if (known) return known;
    const errors = check(entry);
    open.push(entry.name);
    const members = entry.members.map(({ name, type: text, rowMajor }) => {
      const place = { declaration: { kind: 'structs', name: entry.name, member: name } } as const;
      return { name, rowMajor, type: type(text, place, errors) };
    });
    open.pop();
    const result = { type: structOf(entry.name, members), errors };
    depths.set(
      result.type,
      1 + members.reduce((deepest, member) => Math.max(deepest, depth(member.type)), 0),
    );
    resolved.set(entry, result);
    return result;
  };

  const type: TypeResolver['type'] = (text, place, errors) => {
    const refuse = (code: string, message: string, hint?: string): GlslType => {
      errors.push(error(code, message, place, hint));
      return FLOAT;
    };
    const parts = splitTypeName(text);
    if (!parts)
      return refuse('unknown-type', `${quote(text)} is not a type.`, 'Write one such as vec3 or float[4].');
    if (parts.lengths.includes(0))
      return refuse('unknown-type', `${quote(text)} has no elements, and an array needs at least one.`);
    const entry = byName.get(parts.base);
    let element: GlslType | undefined = basicType(parts.base);
    if (!element && entry) {
      if (open.includes(entry.name)) {
        const circle = [...open.slice(open.indexOf(entry.name)), entry.name].join(' → ');
        return refuse('cycle', `A struct cannot contain itself: ${circle}.`);
      }
      const inner = open.length < LIMITS.structNesting ? struct(entry) : undefined;
      if (!inner || (open.length > 0 && depth(inner.type) >= LIMITS.structNesting)) {
        return refuse('limit', `Structs nest deeper than the limit of ${LIMITS.structNesting}.`);
      }
      errors.push(...inner.errors.slice(0, 1));
      element = inner.type;
    }
    if (element) return parts.lengths.reduceRight<GlslType>(arrayOf, element);
    if (isOpaqueTypeName(parts.base)) {
      return refuse(
        'unknown-type',
        `A ${parts.base} has no bytes, so it cannot stand here.`,
        'Declare a texture instead.',
      );
    }
    const basic = PORTABLE_TYPES.map(({ name }) => name);
    return refuse(
      'unknown-type',
      `There is no type or struct named ${quote(parts.base)}.`,
      didYouMeanDeclared(parts.base, byName) ?? didYouMean(parts.base, basic),
    );
  };

  return { type, struct, depth };
}
