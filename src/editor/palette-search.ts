import type { PaletteItem } from './palette.ts';

const fold = (text: string): string =>
  text
    .toLowerCase()
    .replaceAll('colour', 'color')
    .replace(/[_\s]+|(?<=\w)-(?=\w)/g, '');

function isSubsequence(word: string, text: string): boolean {
  let at = 0;
  for (const letter of text) if (letter === word[at]) at++;
  return at === word.length;
}

function score(item: PaletteItem, word: string): number {
  const title = fold(item.title);
  const keywords = item.keywords.map(fold);
  if (title === word || title === `gl${word}`) return 100;
  if (word.length > 2 && title.startsWith(word)) return 80;
  if (keywords.includes(word)) return 70;
  if (title.startsWith(word)) return 60;
  if (item.title.split(/[\s_]/).some((part) => fold(part).startsWith(word))) return 50;
  if (keywords.some((keyword) => keyword.startsWith(word))) return 40;
  if (title.includes(word)) return 30;
  if (fold(item.category.title).startsWith(word)) return 15;
  if (word.length > 3 && item.summary.toLowerCase().includes(word)) return 10;
  return word.length > 2 && title[0] === word[0] && isSubsequence(word, title) ? 5 : 0;
}

/** The items that match a search, best first. Every word has to match a title, a keyword or the summary. */
export function searchPalette(items: readonly PaletteItem[], query: string): PaletteItem[] {
  const words = query.split(/\s+/).map(fold).filter(Boolean);
  const total = (item: PaletteItem): number =>
    Math.max(score(item, words.join('')), Math.min(...words.map((word) => score(item, word))));
  if (words.length === 0) return [...items];
  return items
    .map((item) => ({ item, points: total(item) }))
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points || a.item.title.length - b.item.title.length)
    .map(({ item }) => item);
}
