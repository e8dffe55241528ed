import { cached } from '../../core/cached.ts';
import type { DeclarationRef } from '../../core/diagnostics.ts';
import { groupBy } from '../../core/lists.ts';
import type { GlslType } from '../../core/types.ts';
import { globalExpr, variable, type Expr } from '../../ir/expr.ts';
import type { Declaration, Declarations } from '../analysis/declared.ts';
import { rootName } from '../analysis/paths.ts';
import { NodeProblem } from '../define/problem.ts';

/** What a word in a Code node can stand for. */
interface Meaning {
  readonly word: string;
  readonly declaration: Declaration;
  readonly type: GlslType;
  /** Undefined for a struct, which is a type and no variable. */
  readonly ref?: DeclarationRef;
}

/** By word, each with its place in the order of declaration. */
const meaningsIn = cached(({ lists }: Declarations) => {
  const meanings: Meaning[] = [...lists.structs.values()].map((declaration) => ({
    word: declaration.name,
    declaration,
    type: declaration.type,
  }));
  for (const kind of ['uniforms', 'textures'] as const) {
    for (const declaration of lists[kind].values()) {
      const { name, type } = declaration;
      meanings.push({ word: rootName(name), declaration, type, ref: { kind, name } });
    }
  }
  for (const declaration of lists.blocks.values()) {
    const { name, members, layout, layoutOnly } = declaration;
    const instance = layout?.block.instance;
    for (const { name: member, type } of layoutOnly ? [] : instance ? members.slice(0, 1) : members)
      meanings.push({ word: instance ?? member, declaration, type, ref: { kind: 'blocks', name, member } });
  }
  return groupBy(meanings.entries(), ([, { word }]) => word);
});

/** One read of each declaration that some words name, which makes a shader declare it. Throws for one that is not sound. */
export function declaredReads(words: Iterable<string>, declarations: Declarations): Expr[] {
  const meanings = meaningsIn(declarations);
  const reads = new Map<Declaration, Expr>();
  const named = [...words].flatMap((word) => meanings.get(word) ?? []).sort(([a], [b]) => a - b);
  for (const [, { declaration, type, ref }] of named) {
    const { name, errors, layoutOnly } = declaration;
    if (errors.length > 0 || layoutOnly) {
      const message = `The code uses ${name}, which ${layoutOnly ? 'is layout-only' : 'has an error'}.`;
      throw new NodeProblem(message, { code: 'invalid-code' });
    }
    if (!reads.has(declaration))
      reads.set(declaration, ref ? globalExpr({ kind: 'declared', ref }, type) : variable('', type));
  }
  return [...reads.values()];
}
