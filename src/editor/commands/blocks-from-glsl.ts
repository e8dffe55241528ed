import type { Block } from '../../core/blocks.ts';
import { nameProblem } from '../../core/names.ts';
import { elementOf, structsIn, type Member } from '../../core/types.ts';
import type { BlockEntry, GraphDocument, MemberEntry } from '../../document/schema.ts';
import {
  addDeclaration,
  entryOf,
  globalNamer,
  renameDeclaration,
  setInstance,
  updateDeclaration,
} from './declarations.ts';
import { membersOf, refit, removeMember, renameMember, withMembers, type OwnerRef } from './members.ts';

/** `structNames` gives the document's name for each struct that had to take another. */
function memberEntry(
  { name, type, rowMajor, offset, align }: Member,
  structNames?: ReadonlyMap<string, string>,
): MemberEntry {
  const base = elementOf(type).name;
  return {
    name,
    type: (structNames?.get(base) ?? base) + type.name.slice(base.length),
    rowMajor,
    offset,
    align,
  };
}

function settingsOf({
  instance,
  packing,
  binding,
  rowMajor,
  set,
  storage,
  dimensions,
}: Block): Omit<BlockEntry, 'name' | 'members'> {
  return {
    instance: instance ?? undefined,
    layout: packing,
    binding: binding ?? undefined,
    rowMajor: rowMajor || undefined,
    set,
    storage: storage === 'uniform' ? undefined : storage,
    dimensions: dimensions?.length ? [...dimensions] : undefined,
  };
}

function membersSignature(members: readonly MemberEntry[]): string {
  return JSON.stringify(
    members.map(({ name, type, rowMajor, offset, align }) => [name, type, rowMajor, offset, align]),
  );
}

/** Whether a name is the preferred name itself, or that with the number that it got for being taken. */
function isNamedAfter(name: string, preferredName: string): boolean {
  return name.startsWith(preferredName) && /^_?\d*$/.test(name.slice(preferredName.length));
}

export interface MergedBlocks {
  readonly document: GraphDocument;
  /** The document's name for each block, in order. */
  readonly names: readonly string[];
  /** A sentence for each thing that had to change to fit in. None changes an offset. */
  readonly changes: readonly string[];
}

/** Declares blocks that were read from GLSL, with their structs. What the document has already is used, never replaced. */
export function mergeBlocks(start: GraphDocument, blocks: readonly Block[]): MergedBlocks {
  let document = start;
  const changes: string[] = [];
  const freeName = (preferredName: string): string => {
    const name = globalNamer(document).claim(preferredName);
    if (name !== preferredName)
      changes.push(`${preferredName} is named ${name} here, as its name was not free.`);
    return name;
  };

  const names = blocks.map((block) => {
    const structNames = new Map<string, string>();
    for (const struct of structsIn(block.members.map(({ type }) => type))) {
      const members = struct.members.map((member) => memberEntry(member, structNames));
      const same = document.structs?.find(
        (each) =>
          isNamedAfter(each.name, struct.name) &&
          membersSignature(each.members) === membersSignature(members),
      );
      const name = same?.name ?? freeName(struct.name);
      if (!same) document = addDeclaration(document, 'structs', { name, members });
      structNames.set(struct.name, name);
    }
    const members = block.members.map((member) => memberEntry(member, structNames));
    const settings = settingsOf(block);

    const rules = ({
      layout = 'std140',
      rowMajor = false,
      storage = 'uniform',
    }: Partial<BlockEntry>): string => `${layout} ${rowMajor} ${storage}`;
    const known = document.blocks?.find(
      (each) =>
        isNamedAfter(each.name, block.name) &&
        membersSignature(each.members) === membersSignature(members) &&
        rules(each) === rules(settings),
    );
    if (known) return known.name;

    const name = freeName(block.name);
    const namer = globalNamer(document);
    namer.claim(name);
    // An instance name keeps members out of the global scope, where theirs may be taken.
    const clashes = members.some(
      (member) => namer.has(member.name) || (nameProblem(member.name) && !nameProblem(member.name, 'member')),
    );
    const preferredName =
      block.instance ?? (clashes ? name.replace(/^./, (letter) => letter.toLowerCase()) : undefined);
    const instance = preferredName && namer.claim(preferredName);
    if (instance && instance !== block.instance)
      changes.push(`${name} has the instance name ${instance} here, so that no names clash.`);
    document = addDeclaration(document, 'blocks', { name, ...settings, instance, members });
    return name;
  });
  return { document, names, changes };
}

/** Gives a declaration other members. One that keeps its name, or its place under a new name, keeps its wires and value. */
function rewriteMembers(start: GraphDocument, owner: OwnerRef, wanted: readonly Member[]): GraphDocument {
  let document = start;
  const old = membersOf(start, owner);
  const has = (list: readonly { name: string }[], name: string): boolean =>
    list.some((member) => member.name === name);
  for (const [at, { name }] of [...old.entries()].reverse()) {
    if (has(wanted, name)) continue;
    const successor = wanted.length === old.length ? wanted[at]?.name : undefined;
    document =
      successor && !has(old, successor)
        ? renameMember(document, owner, at, successor)
        : removeMember(document, owner, at);
  }
  const kept = new Map(membersOf(document, owner).map((member) => [member.name, member]));
  return withMembers(
    document,
    owner,
    wanted.map((member) => ({ ...kept.get(member.name), ...memberEntry(member) })),
  );
}

/** Makes the block named `name`, and the structs in it, read as `block` does. */
export function rewriteBlock(start: GraphDocument, name: string, block: Block): GraphDocument {
  let document = start;
  for (const struct of structsIn(block.members.map(({ type }) => type))) {
    document = entryOf(document, 'structs', struct.name)
      ? rewriteMembers(document, { kind: 'structs', name: struct.name }, struct.members)
      : addDeclaration(document, 'structs', {
          name: struct.name,
          members: struct.members.map((member) => memberEntry(member)),
        });
  }
  const owner = { kind: 'blocks', name } as const;
  document = setInstance(rewriteMembers(document, owner, block.members), name, block.instance ?? undefined);
  document = refit(updateDeclaration(document, 'blocks', name, settingsOf(block)));
  return block.name === name ? document : renameDeclaration(document, owner, block.name);
}
