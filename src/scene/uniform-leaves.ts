import type { GlslType } from '../core/types.ts';
import { isList, isRecord, own } from '../core/values.ts';

/** What one `uniform…` call sets: a scalar, vector or matrix, or an array of them. */
export interface UniformLeaf {
  /** As `getUniformLocation` takes it. */
  readonly name: string;
  readonly type: GlslType;
  /** Flat, with bools as 0 and 1. */
  readonly numbers: number[];
}

function flatten(value: unknown): number[] {
  return isList(value) ? Array.from(value).flatMap(flatten) : [Number(value)];
}

/** Spells out the structs in a plain uniform's whole value. */
export function uniformLeaves(name: string, type: GlslType, value: unknown): UniformLeaf[] {
  if (type.kind === 'struct' && isRecord(value))
    return type.members.flatMap((each) =>
      uniformLeaves(`${name}.${each.name}`, each.type, own(value, each.name)),
    );
  if (type.kind === 'array' && type.element.kind === 'struct' && isList(value))
    return Array.from(value).flatMap((element, at) => uniformLeaves(`${name}[${at}]`, type.element, element));
  return [{ name, type, numbers: flatten(value) }];
}
