import { rewrite, slice, type Excerpt } from './excerpt.ts';

/** A piece of code in a Markdown or HTML page. */
export interface Listing {
  readonly code: Excerpt;
  /** What the page says it is, in lower case; empty if it does not say. */
  readonly language: string;
}

const FENCE = /^[ \t\u00a0>]{0,40}(?:[-*] |\d{1,4}\. )?(`{3,20}|~{3,20})([^`\r\n]*)$/gm;

/** Whether `index` lies in a comment, as the fences of a shader's own documentation do. */
function inBlockComment(text: string, index: number): boolean {
  const opening = text.lastIndexOf('/*', index);
  return opening >= 0 && !/\S/.test(text.charAt(opening - 1)) && text.indexOf('*/', opening) > index;
}

/** The fenced code of Markdown. A fence that is never closed runs to the end. */
export function fencedListings(page: Excerpt): Listing[] {
  const listings: Listing[] = [];
  let open: { marks: string; language: string; from: number } | undefined;
  for (const { 0: line, 1: marks = '', 2: info = '', index } of page.text.matchAll(FENCE)) {
    if (!open) {
      if (listings.length === 0 && inBlockComment(page.text, index)) return [];
      open = { marks, language: /[\w+#]+/.exec(info)?.[0].toLowerCase() ?? '', from: index + line.length };
    } else if (marks.startsWith(open.marks) && info.trim() === '') {
      listings.push({ code: slice(page, open.from, index), language: open.language });
      open = undefined;
    }
  }
  if (open) listings.push({ code: slice(page, open.from, page.text.length), language: open.language });
  return listings;
}

const ENTITIES = new Map(
  Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ', ensp: ' ', emsp: ' ' }),
);

/** What a browser shows for highlighted code. */
function shownText(html: Excerpt): Excerpt {
  return rewrite(html, /<\/?[a-z][^<>]*>|&(\w+);|&#(x[\da-f]+|\d+);/gi, ([whole, name, number]) => {
    if (name) return ENTITIES.get(name) ?? whole;
    if (number) return String.fromCharCode(Number(`0${number}`));
    return /^<(br|\/div|\/p|\/li)\b/i.test(whole) ? '\n' : '';
  });
}

/** The scripts, code elements and CDATA sections of HTML or XML. */
export function taggedListings(page: Excerpt): Listing[] {
  const listings: Listing[] = [];
  const opening = /<!--|<!\[CDATA\[|<(script|pre|code|textarea)\b([^<>]*)>/gi;
  for (let match; (match = opening.exec(page.text));) {
    const [whole, tag, attributes = ''] = match;
    const closing = new RegExp(tag ? `</${tag}` : whole === '<!--' ? '-->' : ']]>', 'gi');
    const from = (closing.lastIndex = opening.lastIndex);
    opening.lastIndex = closing.exec(page.text)?.index ?? page.text.length;
    const code = slice(page, from, opening.lastIndex);
    if (tag?.toLowerCase() === 'script') {
      const type = /\btype\s*=\s*["']?([\w/+-]+)/i.exec(attributes)?.[1] ?? 'javascript';
      listings.push({ code, language: /script$|module|json/i.test(type) ? 'javascript' : 'glsl' });
    } else if (whole !== '<!--') {
      listings.push({ code: tag ? shownText(code) : code, language: '' });
    }
  }
  return listings;
}

/** Takes off what stands before every line of a listing: the `>` of a quotation, or line numbers. */
export function withoutMargin(listing: Excerpt): Excerpt {
  const start = listing.text.trimStart();
  if (!/^[>\d]/.test(start)) return listing;
  const lines = start.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  if (lines.every((line) => /^\s*>/.test(line))) return rewrite(listing, /^[ \t]*>[ \t>]*/gm, () => '');
  const numbers = lines.map((line) => Number.parseInt(line, 10));
  const numbered = numbers.every((number, index) => number > (numbers[index - 1] ?? -1));
  return numbered ? rewrite(listing, /^[ \t\u00a0]*\d+(?:[.:]|[ \t]*\|)?/gm, () => '') : listing;
}
