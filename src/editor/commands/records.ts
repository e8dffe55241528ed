import type { Value } from '../../core/values.ts';

// Immutable changes to the records and lists of a document. Keys come from users, so none is ever assigned to.

export function withKey<T>(
  record: Readonly<Record<string, T>> | undefined,
  key: string,
  value: T | undefined,
): Record<string, T> {
  return value === undefined ? filterRecord(record, (_, each) => each !== key) : { ...record, [key]: value };
}

export function filterRecord<T>(
  record: Readonly<Record<string, T>> | undefined,
  keep: (value: NoInfer<T>, key: string) => boolean,
): Record<string, T> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([key, value]) => keep(value, key)));
}

export function mapRecord<T>(
  record: Readonly<Record<string, T>>,
  map: (value: T, key: string) => T,
): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

export function renameKey<T>(
  record: Readonly<Record<string, T>>,
  from: string,
  to: string,
): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key === from ? to : key, value]));
}

/** An empty record is left out of the file. */
export function unlessEmpty<T>(record: Record<string, T>): Record<string, T> | undefined {
  return Object.keys(record).length > 0 ? record : undefined;
}

export function moveItem<T>(list: readonly T[], from: number, to: number): T[] {
  const moved = list.slice(from, from + 1);
  return list.toSpliced(from, 1).toSpliced(Math.max(0, to), 0, ...moved);
}

/** A whole value with the part at `path` replaced. */
export function withPart(value: Value, [step, ...rest]: readonly (string | number)[], part: Value): Value {
  if (step === undefined || typeof value !== 'object') return part;
  if (Array.isArray(value)) return value.with(Number(step), withPart(value[Number(step)], rest, part));
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, key === step ? withPart(inner, rest, part) : inner]),
  );
}
