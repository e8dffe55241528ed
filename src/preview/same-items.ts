/** Whether two lists hold the very same things. What was worked out from one then holds for the other. */
export function sameItems(a: readonly unknown[], b: readonly unknown[] | undefined): boolean {
  return a.length === b?.length && a.every((item, at) => item === b[at]);
}
