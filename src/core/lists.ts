/** One empty list for the many places that mostly have nothing to list. */
export const NONE: readonly never[] = [];

/** `Object.entries(record).map(…)`, several times faster in V8 for a record of thousands. */
export function mapEntries<T, U>(
  record: Readonly<Record<string, T>>,
  map: (key: string, value: T) => U,
): U[] {
  const mapped: U[] = [];
  for (const key of Object.keys(record)) {
    const value = record[key];
    if (value !== undefined) mapped.push(map(key, value));
  }
  return mapped;
}

export function entriesOf<T>(record: Readonly<Record<string, T>>): [string, T][] {
  return mapEntries(record, (key, value): [string, T] => [key, value]);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
