import { resolveDeclarations } from '../../compiler/analysis/declarations.ts';
import { splitTypeName } from '../../compiler/analysis/type-names.ts';
import { isPortList } from '../../compiler/define/params.ts';
import { LIBRARY } from '../../compiler/library.ts';
import { Namer } from '../../core/namer.ts';
import { fullMessage, isError, type DeclarationKind, type DeclarationRef } from '../../core/diagnostics.ts';
import { own } from '../../core/values.ts';
import { FUNCTION_PART, graphKey, withInnerNodes } from '../../document/graphs.ts';
import type { GraphDocument, MemberEntry, NodeEntry, PortEntry } from '../../document/schema.ts';
import { mapAnnotations } from './annotations.ts';
import { followGlobals } from './code-text.ts';
import { removeNodes } from './graph.ts';
import { filterRecord, mapRecord, renameKey, unlessEmpty, withKey } from './records.ts';
import { mapDraws } from './scene.ts';

export type EntryOf<K extends DeclarationKind> = NonNullable<GraphDocument[K]>[number];

export function entriesOf<K extends DeclarationKind>(
  document: GraphDocument,
  kind: K,
): readonly EntryOf<K>[] {
  return document[kind] ?? [];
}

export function entryOf<K extends DeclarationKind>(
  document: GraphDocument,
  kind: K,
  name: string,
): EntryOf<K> | undefined {
  return entriesOf(document, kind).find((entry) => entry.name === name);
}

function withEntries<K extends DeclarationKind>(
  document: GraphDocument,
  kind: K,
  entries: readonly EntryOf<K>[],
): GraphDocument {
  return { ...document, [kind]: entries.length > 0 ? entries : undefined };
}

/** Issues names that no declaration of the document has in the global scope. */
export function globalNamer(document: GraphDocument, alsoTaken: readonly string[] = []): Namer {
  return new Namer([...resolveDeclarations(document).names, ...alsoTaken]);
}

export function freeBinding({ blocks = [] }: GraphDocument): number {
  const taken = new Set(blocks.map(({ binding }) => binding));
  let binding = 0;
  while (taken.has(binding)) binding++;
  return binding;
}

export function addDeclaration<K extends DeclarationKind>(
  document: GraphDocument,
  kind: K,
  entry: EntryOf<K>,
): GraphDocument {
  return withEntries(document, kind, [...entriesOf(document, kind), entry]);
}

/** Changes anything but the name, which `renameDeclaration` does. */
export function updateDeclaration<K extends DeclarationKind>(
  document: GraphDocument,
  kind: K,
  name: string,
  change: Partial<EntryOf<K>>,
): GraphDocument {
  const entries = entriesOf(document, kind);
  const at = entries.findIndex((entry) => entry.name === name);
  const entry = entries[at];
  return entry ? withEntries(document, kind, entries.with(at, { ...entry, ...change })) : document;
}

/** The setting through which a node shows a declaration, if it does. */
function viewingParam(entry: NodeEntry, { kind, name }: DeclarationRef): string | undefined {
  const params = Object.entries(LIBRARY.get(entry.type)?.params ?? {});
  return params.find(
    ([param, spec]) => spec.kind === 'declaration' && spec.of === kind && own(entry.params, param) === name,
  )?.[0];
}

export function nodesShowing(document: GraphDocument, ref: DeclarationRef): string[] {
  return Object.entries(document.nodes).flatMap(([id, entry]) => (viewingParam(entry, ref) ? [id] : []));
}

/** Passes every member, plain uniform and port of a function through `map`. */
export function mapTyped(
  document: GraphDocument,
  map: <T extends MemberEntry>(entry: T, ref: DeclarationRef) => T,
): GraphDocument {
  const inside = <T extends { name: string; members: MemberEntry[] }>(
    kind: DeclarationKind,
    list: T[] | undefined,
  ): T[] | undefined =>
    list?.map((entry) => ({
      ...entry,
      members: entry.members.map((member) => map(member, { kind, name: entry.name, member: member.name })),
    }));
  return {
    ...document,
    structs: inside('structs', document.structs),
    blocks: inside('blocks', document.blocks),
    interfaces: inside('interfaces', document.interfaces),
    functions: document.functions?.map((entry) => {
      const ports = (list: PortEntry[]): PortEntry[] =>
        list.map((port) => map(port, { kind: 'functions', name: entry.name, member: port.name }));
      return { ...entry, inputs: ports(entry.inputs), outputs: ports(entry.outputs) };
    }),
    uniforms: document.uniforms?.map((entry) => map(entry, { kind: 'uniforms', name: entry.name })),
  };
}

const NAMED_IN_CODE: readonly DeclarationKind[] = ['structs', 'uniforms', 'textures'];

/** Renames a declaration and everything that refers to it. */
export function renameDeclaration(document: GraphDocument, ref: DeclarationRef, name: string): GraphDocument {
  // A block's own buffer takes the block's name, so one that others have joined keeps the old.
  const joined =
    ref.kind === 'blocks' &&
    document.blocks?.some((block) => block.name !== ref.name && block.buffer === ref.name);
  const pinned = joined
    ? updateDeclaration(document, 'blocks', ref.name, {
        buffer: entryOf(document, 'blocks', ref.name)?.buffer ?? ref.name,
      })
    : document;
  const nodes = mapRecord(document.nodes, (entry) => {
    const param = viewingParam(entry, ref);
    return param ? { ...entry, params: withKey<unknown>(entry.params, param, name) } : entry;
  });
  const shown = { ...updateDeclaration(pinned, ref.kind, ref.name, { name }), nodes };
  const renamed = NAMED_IN_CODE.includes(ref.kind)
    ? followGlobals(document, shown, [[ref.name, name]])
    : shown;
  if (ref.kind === 'uniforms')
    return mapDraws(renamed, (draw) => ({
      ...draw,
      uniforms: draw.uniforms && renameKey(draw.uniforms, ref.name, name),
    }));
  if (ref.kind === 'functions') {
    const moved = <T extends { in?: string }>(each: T): T =>
      each.in === graphKey(ref.name, FUNCTION_PART) ? { ...each, in: graphKey(name, FUNCTION_PART) } : each;
    return mapAnnotations({ ...renamed, nodes: mapRecord(renamed.nodes, moved) }, moved);
  }
  if (ref.kind !== 'structs') return renamed;
  const retyped = <T extends PortEntry>(entry: T): T =>
    isOfStruct(entry, ref.name) ? { ...entry, type: entry.type.replace(ref.name, () => name) } : entry;
  const ported = mapRecord(renamed.nodes, (entry) =>
    portListsOf(entry).length > 0 && entry.params
      ? {
          ...entry,
          params: mapRecord(entry.params, (stored) => (isPortList(stored) ? stored.map(retyped) : stored)),
        }
      : entry,
  );
  return mapTyped({ ...renamed, nodes: ported }, retyped);
}

/** How GLSL refers to a member of a block. */
export function memberPath(instance: string | null | undefined, member: string): string {
  return instance ? `${instance}.${member}` : member;
}

/** Gives a block another instance name, or none. Code nodes follow. */
export function setInstance(
  document: GraphDocument,
  block: string,
  instance: string | undefined,
): GraphDocument {
  const { instance: old, members = [] } = entryOf(document, 'blocks', block) ?? {};
  if ((old ?? undefined) === instance) return document;
  return followGlobals(
    document,
    updateDeclaration(document, 'blocks', block, { instance }),
    members.map(({ name }) => [memberPath(old, name), memberPath(instance, name)]),
  );
}

function isOfStruct({ type }: PortEntry, struct: string): boolean {
  return splitTypeName(type)?.base === struct;
}

/** The ports that the user gave a loop or a branch. */
function portListsOf(entry: NodeEntry): PortEntry[] {
  return LIBRARY.get(entry.type)?.inner
    ? Object.values(entry.params ?? {})
        .filter(isPortList)
        .flat()
    : [];
}

/** The declarations and nodes that have a member or port of a struct's type. */
export function usersOfStruct(document: GraphDocument, struct: string): string[] {
  const users = new Set(
    Object.entries(document.nodes).flatMap(([id, entry]) =>
      portListsOf(entry).some((port) => isOfStruct(port, struct)) ? id : [],
    ),
  );
  mapTyped(document, (entry, { name }) => {
    if (isOfStruct(entry, struct)) users.add(name);
    return entry;
  });
  return [...users];
}

/** Removes a declaration with the nodes that show it and the draws' values for it. */
export function removeDeclaration(document: GraphDocument, ref: DeclarationRef): GraphDocument {
  const entries = entriesOf(document, ref.kind);
  const rest = entries.toSpliced(
    entries.findLastIndex(({ name }) => name === ref.name),
    1,
  );
  const removed = withEntries(document, ref.kind, rest);
  // Of two with one name, the nodes show the first.
  if (rest.some(({ name }) => name === ref.name)) return removed;
  const body = ref.kind === 'functions' ? withInnerNodes(document, [], [ref.name]) : [];
  const cleared = removeNodes(removed, new Set([...nodesShowing(document, ref), ...body]));
  if (ref.kind === 'functions')
    return mapAnnotations(cleared, (each) =>
      each.in === graphKey(ref.name, FUNCTION_PART) ? undefined : each,
    );
  if (ref.kind !== 'uniforms') return cleared;
  return mapDraws(cleared, (draw) => ({
    ...draw,
    uniforms: unlessEmpty(filterRecord(draw.uniforms, (_, name) => name !== ref.name)),
  }));
}

/** Why a change to the declarations should be refused: the first error that it would add. */
export function addedProblem(before: GraphDocument, after: GraphDocument): string | undefined {
  const [old = [], now = []] = [before, after].map((document) =>
    resolveDeclarations(document).diagnostics.filter(isError),
  );
  const added =
    now.length > old.length
      ? now.find(({ message }) => !old.some((each) => each.message === message))
      : undefined;
  return added && (added.code === 'invalid-name' ? added.message : fullMessage(added));
}
