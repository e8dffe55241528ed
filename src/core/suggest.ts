import { quote } from './diagnostics.ts';

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = (row[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      next.push(Math.min(replace, (row[j] ?? 0) + 1, (next[j - 1] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** Where every one of many things may ask for a hint, a long list would make the work quadratic. */
const MOST_CANDIDATES = 100;

/** As `didYouMean`, among the names that a user declared. It gives up on a long list. */
export function didYouMeanDeclared(word: string, declared: ReadonlyMap<string, unknown>): string | undefined {
  return declared.size > MOST_CANDIDATES ? undefined : didYouMean(word, declared.keys());
}

/** A hint that names the candidate closest to a mistyped word, if one is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 64) return undefined;
  let best: string | undefined;
  let bound = Math.min(3, Math.floor(word.length / 3) + 1) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound && distance < word.length) [best, bound] = [candidate, distance];
  }
  return best === undefined ? undefined : `Did you mean ${quote(best)}?`;
}
