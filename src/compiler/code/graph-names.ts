import { cached } from '../../core/cached.ts';
import type { DeclarationRef } from '../../core/diagnostics.ts';
import { groupBy } from '../../core/lists.ts';
import { structsIn, type GlslType, type Member, type StructType } from '../../core/types.ts';
import type { Meaning, Variable } from '../../glsl/syntax/tree.ts';
import { NO_TOKEN } from '../../glsl/tokens.ts';
import { globalExpr, variable, type Expr } from '../../ir/expr.ts';
import type { Declaration, Declarations } from '../analysis/declared.ts';
import { rootName } from '../analysis/paths.ts';

/** A declaration that a word in a Code node stands for. The parts of one variable share their word. */
interface Named {
  readonly word: string;
  readonly declaration: Declaration;
  readonly type: GlslType;
  /** Undefined for a struct, which is a type and no variable. */
  readonly ref?: DeclarationRef;
  /** The block's members, if the word is its instance name. */
  readonly members?: readonly Member[];
}

/** By word, each with its place in the order of declaration. */
const namedIn = cached(({ lists, wholes }: Declarations) => {
  const holders = structsIn(wholes.values()).filter(({ name }) => !lists.structs.has(name));
  const structs = [
    ...lists.structs.values(),
    ...holders.map((type) => ({ name: type.name, type, errors: [] })),
  ];
  const named: Named[] = structs.map((declaration) => ({
    word: declaration.name,
    declaration,
    type: declaration.type,
  }));
  for (const kind of ['uniforms', 'textures'] as const) {
    for (const declaration of lists[kind].values()) {
      const { name, type } = declaration;
      named.push({ word: rootName(name), declaration, type, ref: { kind, name } });
    }
  }
  for (const declaration of lists.blocks.values()) {
    const { name, members, layout, layoutOnly } = declaration;
    const instance = layout?.block.instance;
    for (const { name: member, type } of layoutOnly ? [] : instance ? members.slice(0, 1) : members) {
      const ref = { kind: 'blocks', name, member } as const;
      named.push({ word: instance ?? member, declaration, type, ref, ...(instance && { members }) });
    }
  }
  return groupBy(named.entries(), ([, { word }]) => word);
});

/** What a word of the graph's means to the front end. */
export interface GraphName {
  readonly meaning: Meaning;
  /** If it is a struct or an array that holds samplers, the uniforms and textures that are its parts, by their paths. */
  readonly parts?: ReadonlyMap<string, DeclarationRef>;
  /** Equal for two that give a text the same syntax tree. */
  readonly key: string;
}

function uniform({ name, type }: Member): Variable {
  return { name, type, storage: 'uniform', token: NO_TOKEN, assigned: false };
}

function structMeaning(type: StructType): Meaning {
  const sizes = { depth: 0, unfolded: type.members.length };
  const body = { members: [...type.members], tokens: [], findings: [], sound: true, closed: true, ...sizes };
  return { name: NO_TOKEN, type, body: { ...body, structs: new Set() } };
}

function describe(members: readonly Member[]): string {
  const listed = (list: readonly Member[]): string =>
    list.map(({ name, type }) => `${type.name} ${name}`).join();
  const structs = structsIn(members.map(({ type }) => type));
  return [listed(members), ...structs.map((struct) => `${struct.name}{${listed(struct.members)}}`)].join(';');
}

function graphName(word: string, declarations: Declarations): GraphName | undefined {
  const all = (namedIn(declarations).get(word) ?? []).map(([, named]) => named);
  const [first] = all;
  if (!first) return undefined;
  const { ref, members } = first;
  if (members) return { meaning: { members: members.map(uniform) }, key: `instance ${describe(members)}` };
  const whole = declarations.wholes.get(word);
  const self = { name: word, type: whole ?? first.type };
  if (!ref && self.type.kind === 'struct')
    return { meaning: structMeaning(self.type), key: `struct ${describe([self])}` };
  const parts = whole && new Map(all.flatMap(({ ref }) => (ref ? [[ref.name, ref] as const] : [])));
  return { meaning: uniform(self), parts, key: `${describe([self])} ${[...(parts?.keys() ?? [])].join()}` };
}

/** Looks up the words by which a Code node reaches the graph's uniforms, block members, textures and structs. */
export const graphNames = cached((declarations: Declarations) => {
  const known = new Map<string, GraphName | undefined>();
  return (word: string): GraphName | undefined => {
    if (!namedIn(declarations).has(word)) return undefined;
    if (!known.has(word)) known.set(word, graphName(word, declarations));
    return known.get(word);
  };
});

const isUsable = ({ errors, layoutOnly }: Declaration): boolean => errors.length === 0 && !layoutOnly;

function namedBy(words: Iterable<string>, declarations: Declarations): Named[] {
  const found = [...new Set(words)].flatMap((word) => namedIn(declarations).get(word) ?? []);
  return found.sort(([a], [b]) => a - b).map(([, named]) => named);
}

/** The first declaration among those that some words name which no shader can have. */
export function unusableAmong(words: Iterable<string>, declarations: Declarations): Declaration | undefined {
  return namedBy(words, declarations).find(({ declaration }) => !isUsable(declaration))?.declaration;
}

/** One read of each usable declaration that some words name, which makes a shader declare it. */
export function declaredReads(words: Iterable<string>, declarations: Declarations): Expr[] {
  const reads = new Map<Declaration, Expr>();
  for (const { declaration, type, ref } of namedBy(words, declarations)) {
    if (isUsable(declaration) && !reads.has(declaration))
      reads.set(declaration, ref ? globalExpr({ kind: 'declared', ref }, type) : variable('', type));
  }
  return [...reads.values()];
}
