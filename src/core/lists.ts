/** One empty list for the many places that mostly have nothing to list. */
export const NONE: readonly never[] = [];

/** `Object.entries`, several times faster in V8 for a record of thousands. */
export function entriesOf<T>(record: Readonly<Record<string, T>>): [string, T][] {
  const entries: [string, T][] = [];
  for (const key of Object.keys(record)) {
    const value = record[key];
    if (value !== undefined) entries.push([key, value]);
  }
  return entries;
}
