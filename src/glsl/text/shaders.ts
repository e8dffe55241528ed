import type { Excerpt } from './excerpt.ts';
import { fencedListings, taggedListings, withoutMargin, type Listing } from './markup.ts';
import { programStrings } from './strings.ts';

/** Signs that text is GLSL and not the language around it. */
const SHADER =
  /#[ \t]*version\s+\d|\b(uniform|buffer)\s+(\w+|\$\{[^{}]*\})\s*(;\s*)?\{|\blayout\s*\([^()]*\)\s*(uniform|buffer)\b|\bgl_(Position|FragColor)\s*=|\bvoid\s+mainImage\b/;
/** Signs that text declares something that a block elsewhere in the file may use. */
const DECLARATION = /#[ \t]*(define|include)\b|\bstruct\s+\w+\s*\{|\bconst\s+(\w+\s+){1,2}\w+\s*=/;
/** People tag GLSL as C for the colours, but a C copy of a struct must not be taken for the shader's. */
const GLSL_TYPE = /(?<![:\w])[iub]?(vec|mat)[234]\s/;
const GLSL_LANGUAGE = /^$|glsl|essl|shader|^(vert|frag|geom|comp|text|txt|plain)/;

/** Gives the shader's strings if `code` is a program that holds one, and otherwise undefined. */
function inStrings(code: Excerpt): Excerpt[] | undefined {
  if (!/["'`]|\[=*\[/.test(code.text)) return undefined;
  const program = programStrings(code);
  if (SHADER.test(program.code) || !program.strings.some(({ text }) => SHADER.test(text))) return undefined;
  return program.strings.filter(({ text }) => SHADER.test(text) || DECLARATION.test(text));
}

function inListings(listings: readonly Listing[], look: (code: Excerpt) => Excerpt[] | undefined): Excerpt[] {
  return listings.flatMap(({ code, language }) => {
    const plain = withoutMargin(code);
    const { text } = plain;
    const declares = DECLARATION.test(text) && (GLSL_LANGUAGE.test(language) || GLSL_TYPE.test(text));
    const isShader = language !== 'javascript' && (SHADER.test(text) || declares);
    return look(plain) ?? (isShader ? [plain] : []);
  });
}

function inTags(page: Excerpt): Excerpt[] | undefined {
  const listings = taggedListings(page);
  // A shader may mention a tag in a comment, and a program may hold a page in a string.
  if (listings.length === 0 || /^\s*(\/[/*]|#)/.test(page.text)) return inStrings(page);
  const found = inListings(listings, inStrings);
  return found.some(({ text }) => SHADER.test(text)) ? found : inStrings(page);
}

/**
 * The GLSL in a file, in order: its Markdown fences, script tags or string literals, or else all of it.
 * The content decides, as pasted text has no file name.
 */
export function shadersIn(file: Excerpt): Excerpt[] {
  const fenced = inListings(fencedListings(file), inTags);
  if (fenced.some(({ text }) => SHADER.test(text))) return fenced;
  const plain = withoutMargin(file);
  return inTags(plain) ?? [plain];
}
