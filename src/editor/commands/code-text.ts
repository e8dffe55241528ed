import { resolveDeclarations } from '../../compiler/analysis/declarations.ts';
import type { Declarations } from '../../compiler/analysis/declared.ts';
import { readCode } from '../../compiler/code/read.ts';
import { NodeProblem } from '../../compiler/define/problem.ts';
import { elementOf, structOf, type GlslType, type Member } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import type { GraphDocument, NodeEntry } from '../../document/schema.ts';
import type { Expr } from '../../ir/expr.ts';
import { scopesOf, type Scopes, type Solid } from './code-scopes.ts';
import { CODE } from './graph.ts';
import { mapRecord, withKey } from './records.ts';

/** The tokens from `first` to `last` give way to `text`. */
interface Replacement {
  readonly first: Solid;
  readonly last: Solid;
  readonly text: string;
}

/** What `read` makes of a Code node's text. Undefined for another node, and for text that cannot be taken apart. */
function fromText<T>({ type, params }: NodeEntry, read: (text: string) => T): T | undefined {
  const text = own(params, 'code');
  try {
    return type === CODE && typeof text === 'string' ? read(text) : undefined;
  } catch (thrown) {
    if (thrown instanceof NodeProblem) return undefined;
    throw thrown;
  }
}

/** The globals and structs that a Code node's text names. */
export function readsOf(entry: NodeEntry, declarations: Declarations): readonly Expr[] {
  return fromText(entry, (text) => readCode(text, declarations).reads) ?? [];
}

/** Rewrites each Code node that has one of `words` in it. */
function rewrite(
  document: GraphDocument,
  words: readonly string[],
  find: (scopes: Scopes) => Replacement[],
): GraphDocument {
  const rewritten = (text: string): string | undefined => {
    if (!words.some((word) => text.includes(word))) return undefined;
    let [result, done] = ['', 0];
    for (const { first, last, text: put } of find(scopesOf(text)).sort(
      (a, b) => a.first.offset - b.first.offset,
    )) {
      const end = last.offset + last.text.length;
      // A comment between the parts of a name would be lost with them.
      if (text.slice(first.offset, end).includes('/')) continue;
      [result, done] = [result + text.slice(done, first.offset) + put, end];
    }
    return done > 0 ? result + text.slice(done) : undefined;
  };
  const nodes = mapRecord(document.nodes, (entry) => {
    const code = fromText(entry, rewritten);
    return code === undefined ? entry : { ...entry, params: withKey<unknown>(entry.params, 'code', code) };
  });
  return { ...document, nodes };
}

const partsOf = (path: string): string[] => path.match(/\w+|\S/g) ?? [];

/**
 * Lets Code nodes follow globals that have just been renamed. A name may be a path, such as `look.tint`. It is left
 * where the old or the new name may stand for something of the text's own, and if something else still has the old one.
 */
export function followGlobals(
  document: GraphDocument,
  renames: readonly (readonly [old: string, now: string])[],
): GraphDocument {
  const { names } = resolveDeclarations(document);
  const paths = renames
    .filter(([old, now]) => old !== now && !names.has(old))
    .map(([old, now]) => ({ parts: partsOf(old), now }));
  return rewrite(
    document,
    paths.flatMap(({ parts }) => parts[0] ?? []),
    ({ tokens, mentions, ownType }) =>
      mentions.flatMap((at) => {
        const path = paths.find(({ parts }) => parts.every((part, step) => tokens[at + step]?.text === part));
        const [first, last] = [tokens[at], path && tokens[at + path.parts.length - 1]];
        if (!path || !first || !last) return [];
        const hidden = [first.text, partsOf(path.now)[0] ?? ''].some(
          (name) => ownType(name, at) !== undefined,
        );
        return hidden ? [] : { first, last, text: path.now };
      }),
  );
}

/** The types of the words by which a Code node reaches the declarations. A struct's name gives its constructor's. */
function globalTypes({ lists }: Declarations): Map<string, GlslType> {
  const blocks = [...lists.blocks.values()].flatMap(
    ({ name, members, layout, layoutOnly }): readonly Member[] => {
      const instance = layout?.block.instance;
      return layoutOnly ? [] : instance ? [{ name: instance, type: structOf(name, members) }] : members;
    },
  );
  return new Map(
    [...lists.structs.values(), ...lists.uniforms.values(), ...blocks].map(({ name, type }) => [name, type]),
  );
}

/** Renames a struct's member in Code nodes, wherever the type of what stands before its dot is known. `document` has the old name. */
export function followField(
  document: GraphDocument,
  struct: string,
  old: string,
  now: string,
): GraphDocument {
  const globals = globalTypes(resolveDeclarations(document));
  return rewrite(document, [old], ({ tokens, mentions, ownType }) =>
    mentions.flatMap((start) => {
      const word = tokens[start]?.text ?? '';
      const local = ownType(word, start);
      let type =
        local === undefined || ownType(local, start) === undefined ? globals.get(local ?? word) : undefined;
      const found: Replacement[] = [];
      // Indices and arguments are passed over, and each field leads to its type.
      for (let [at, depth] = [start + 1, 0]; type; at++) {
        const [token, field] = [tokens[at], tokens[at + 1]];
        const holder = elementOf(type);
        if (!token || !field || holder.kind !== 'struct') break;
        if ('(['.includes(token.text)) depth++;
        else if (depth > 0) depth -= Number(')]'.includes(token.text));
        else if (token.text !== '.') break;
        else {
          if (holder.name === struct && field.text === old)
            found.push({ first: field, last: field, text: now });
          type = holder.members.find(({ name }) => name === field.text)?.type;
          at++;
        }
      }
      return found;
    }),
  );
}
