import { analyze, type Analysis } from '../../compiler/analysis/analyze.ts';
import { resolveDeclarations } from '../../compiler/analysis/declarations.ts';
import type { Declarations } from '../../compiler/analysis/declared.ts';
import { Namer } from '../../core/namer.ts';
import type { DeclarationRef } from '../../core/diagnostics.ts';
import { isSourceId, sourceFits } from '../../core/sources.ts';
import { elementOf, type GlslType } from '../../core/types.ts';
import { fitValue, isRecord, own, valueProblem, type Value } from '../../core/values.ts';
import type { GraphDocument, MemberEntry } from '../../document/schema.ts';
import { parseWire, wireText, type PortRef } from '../../document/wires.ts';
import { followField, followGlobals } from './code-text.ts';
import { entryOf, mapTyped, memberPath, updateDeclaration } from './declarations.ts';
import { mapInputs } from './graph.ts';
import { mapRecord, renameKey } from './records.ts';
import { mapDraws } from './scene.ts';

/** A declaration that has members. */
export interface OwnerRef extends DeclarationRef {
  readonly kind: 'structs' | 'blocks' | 'interfaces';
}

export function membersOf(document: GraphDocument, { kind, name }: OwnerRef): readonly MemberEntry[] {
  return entryOf(document, kind, name)?.members ?? [];
}

export function withMembers(document: GraphDocument, owner: OwnerRef, members: MemberEntry[]): GraphDocument {
  return updateDeclaration(document, owner.kind, owner.name, { members });
}

function typeOf({ lists }: Declarations, { kind, name, member }: DeclarationRef): GlslType | undefined {
  if (kind === 'uniforms') return lists.uniforms.get(name)?.type;
  return kind === 'blocks'
    ? lists.blocks.get(name)?.members.find((each) => each.name === member)?.type
    : undefined;
}

/** Passes each stored value whose shape a declaration decides through `map`, with the type that the analysis has for it. */
function mapValues(
  document: GraphDocument,
  { declarations, nodes }: Analysis,
  map: (value: Value, type: GlslType) => Value,
): GraphDocument {
  const apply = (value: Value, type: GlslType | undefined): Value => (type ? map(value, type) : value);
  const declared = mapTyped(document, (entry, ref) =>
    entry.value === undefined ? entry : { ...entry, value: apply(entry.value, typeOf(declarations, ref)) },
  );
  const drawn = mapDraws(declared, (draw) => ({
    ...draw,
    uniforms:
      draw.uniforms &&
      mapRecord(draw.uniforms, (value, name) => apply(value, declarations.lists.uniforms.get(name)?.type)),
  }));
  return mapInputs(drawn, (input, { node, port }) => {
    const info = nodes.get(node)?.inputs.find(({ name }) => name === port);
    const type = info?.spec.type ?? info?.type;
    const shaped = info?.spec.member || (type && elementOf(type).kind === 'struct');
    return typeof input === 'string' || !shaped ? input : apply(input, type);
  });
}

/** After a change of types: brings values to their new shapes, and drops live sources that no longer fit. */
export function refit(document: GraphDocument): GraphDocument {
  const analysis = analyze(document);
  // An unknown or oversized type says nothing about what the value should be.
  if (analysis.declarations.diagnostics.some(({ code }) => ['unknown-type', 'limit', 'cycle'].includes(code)))
    return document;
  const fitted = mapValues(document, analysis, (value, type) =>
    valueProblem(type, value, '') ? fitValue(type, value) : value,
  );
  return mapTyped(fitted, (entry, ref) => {
    const type = typeOf(analysis.declarations, ref);
    return type && entry.source && isSourceId(entry.source) && !sourceFits(entry.source, type)
      ? { ...entry, source: undefined }
      : entry;
  });
}

/** A name for a new member that clashes with nothing. */
function freshMemberName(document: GraphDocument, owner: OwnerRef, preferredName: string): string {
  const taken = [
    ...resolveDeclarations(document).names,
    ...membersOf(document, owner).map(({ name }) => name),
  ];
  return new Namer(taken).claim(preferredName);
}

export function addMember(document: GraphDocument, owner: OwnerRef): GraphDocument {
  return withMembers(document, owner, [
    ...membersOf(document, owner),
    { name: freshMemberName(document, owner, 'member'), type: 'float' },
  ]);
}

/** Changes anything but the name, which `renameMember` does. */
export function updateMember(
  document: GraphDocument,
  owner: OwnerRef,
  at: number,
  change: Partial<MemberEntry>,
): GraphDocument {
  const changed = withMembers(
    document,
    owner,
    membersOf(document, owner).map((member, index) => (index === at ? { ...member, ...change } : member)),
  );
  return change.type === undefined ? changed : refit(changed);
}

function isMemberPort(
  analysis: Analysis,
  side: 'inputs' | 'outputs',
  { node, port }: PortRef,
  owner: OwnerRef,
  member: string,
): boolean {
  const ref =
    port === member
      ? analysis.nodes.get(node)?.[side].find(({ name }) => name === port)?.spec.member
      : undefined;
  return ref?.kind === owner.kind && ref.name === owner.name;
}

function renameInValue(value: Value, type: GlslType, struct: string, from: string, to: string): Value {
  if (type.kind === 'array' && Array.isArray(value))
    return value.map((item: Value) => renameInValue(item, type.element, struct, from, to));
  if (type.kind !== 'struct' || !isRecord(value)) return value;
  const parts = type.members.flatMap((member) => {
    const part = own<Value>(value, member.name);
    const name = type.name === struct && member.name === from ? to : member.name;
    return part === undefined ? [] : [[name, renameInValue(part, member.type, struct, from, to)] as const];
  });
  return Object.fromEntries(parts);
}

/** Renames a member. Its wires, its values and the text of Code nodes follow. */
export function renameMember(
  document: GraphDocument,
  owner: OwnerRef,
  at: number,
  name: string,
): GraphDocument {
  const members = membersOf(document, owner);
  const old = members[at]?.name;
  if (old === undefined || old === name) return document;
  // The later of two members with one name never had the wires.
  if (members.findIndex((member) => member.name === old) < at)
    return updateMember(document, owner, at, { name });

  const analysis = analyze(document);
  const valued =
    owner.kind === 'structs'
      ? mapValues(followField(document, owner.name, old, name), analysis, (value, type) =>
          renameInValue(value, type, owner.name, old, name),
        )
      : document;
  const rewired = mapInputs(valued, (input) => {
    const from = typeof input === 'string' ? parseWire(input) : undefined;
    return from && isMemberPort(analysis, 'outputs', from, owner, old)
      ? wireText({ node: from.node, port: name })
      : input;
  });
  const nodes = mapRecord(rewired.nodes, (entry, node) =>
    entry.inputs && isMemberPort(analysis, 'inputs', { node, port: old }, owner, old)
      ? { ...entry, inputs: renameKey(entry.inputs, old, name) }
      : entry,
  );
  const renamed = updateMember({ ...rewired, nodes }, owner, at, { name });
  const block = owner.kind === 'blocks' ? entryOf(document, 'blocks', owner.name) : undefined;
  return block
    ? followGlobals(document, renamed, [[memberPath(block.instance, old), memberPath(block.instance, name)]])
    : renamed;
}

/** Removes a member with its wires and values. */
export function removeMember(document: GraphDocument, owner: OwnerRef, at: number): GraphDocument {
  const members = membersOf(document, owner);
  const name = members[at]?.name;
  const rest = members.toSpliced(at, 1);
  if (name === undefined || rest.some((member) => member.name === name))
    return withMembers(document, owner, rest);
  const analysis = analyze(document);
  const unwired = mapInputs(document, (input, to) => {
    const fromMember =
      typeof input === 'string' && isMemberPort(analysis, 'outputs', parseWire(input), owner, name);
    return fromMember || isMemberPort(analysis, 'inputs', to, owner, name) ? undefined : input;
  });
  return refit(withMembers(unwired, owner, rest));
}
