import { resolveDeclarations } from '../../compiler/analysis/declarations.ts';
import type { Declarations } from '../../compiler/analysis/declared.ts';
import { isChecked, readingsOf, type CheckedCode } from '../../compiler/code/checked.ts';
import { declaredReads } from '../../compiler/code/graph-names.ts';
import { summaryOf } from '../../compiler/code/summary.ts';
import { LIMITS } from '../../core/limits.ts';
import { own } from '../../core/values.ts';
import type { GraphDocument, NodeEntry } from '../../document/schema.ts';
import { memberUses, outerUses, type Use } from '../../glsl/code/uses.ts';
import type { Expr } from '../../ir/expr.ts';
import { CODE } from './graph.ts';
import { mapRecord, withKey } from './records.ts';

function textOf({ type, params }: NodeEntry): string | undefined {
  const text = own(params, 'code');
  return type === CODE && typeof text === 'string' && text.length <= LIMITS.codeLength ? text : undefined;
}

/** The globals and structs that a Code node's text names. */
export function readsOf(entry: NodeEntry, declarations: Declarations): readonly Expr[] {
  const text = textOf(entry);
  if (text === undefined) return [];
  const { used, dormant } = summaryOf(readingsOf(text, declarations));
  return declaredReads([...used, ...dormant], declarations);
}

/** Rewrites each Code node that has one of `words` in it. It is read with the declarations of `before`. */
function rewrite(
  before: GraphDocument,
  document: GraphDocument,
  words: readonly string[],
  find: (readings: readonly CheckedCode[]) => Use[],
): GraphDocument {
  let declarations: Declarations | undefined;
  const nodes = mapRecord(document.nodes, (entry) => {
    const text = textOf(entry);
    if (text === undefined || !words.some((word) => text.includes(word))) return entry;
    const readings = readingsOf(text, (declarations ??= resolveDeclarations(before))).filter(isChecked);
    let [code, done] = ['', 0];
    for (const { span, text: put } of find(readings)) {
      // A comment between the parts of a name would be lost with them.
      if (span.from < done || text.slice(span.from, span.to).includes('/')) continue;
      [code, done] = [code + text.slice(done, span.from) + put, span.to];
    }
    return done === 0
      ? entry
      : { ...entry, params: withKey<unknown>(entry.params, 'code', code + text.slice(done)) };
  });
  return { ...document, nodes };
}

/**
 * Lets Code nodes follow globals that have been renamed since `before`. A name may be a path, such as `look.tint`. It is
 * left where the old or the new name stands for something of the text's own, and if something else still has the old one.
 */
export function followGlobals(
  before: GraphDocument,
  document: GraphDocument,
  renames: readonly (readonly [old: string, now: string])[],
): GraphDocument {
  const { names } = resolveDeclarations(document);
  const paths = renames.filter(([old, now]) => old !== now && !names.has(old));
  const roots = paths.flatMap(([old]) => /\w+/.exec(old) ?? []);
  return rewrite(before, document, roots, (readings) => outerUses(readings, paths));
}

/** Renames a struct's member in Code nodes, wherever that struct stands before its dot. `document` has the old name. */
export function followField(
  document: GraphDocument,
  struct: string,
  old: string,
  now: string,
): GraphDocument {
  return rewrite(document, document, [old], (readings) => memberUses(readings, struct, old, now));
}
