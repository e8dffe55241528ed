import { resolveDeclarations } from '../../compiler/analysis/declarations.ts';
import { DEFAULT_INSTANCES } from '../../compiler/analysis/declared.ts';
import { isPath, rootName } from '../../compiler/analysis/paths.ts';
import { Namer } from '../../core/namer.ts';
import { DECLARATION_KINDS, type DeclarationKind, type DeclarationRef } from '../../core/diagnostics.ts';
import { own } from '../../core/values.ts';
import { withInnerNodes } from '../../document/graphs.ts';
import { serializeDocument } from '../../document/save.ts';
import { emptyDocument, type GraphDocument } from '../../document/schema.ts';
import { followGlobals } from './code-text.ts';
import {
  addDeclaration,
  entriesOf,
  entryOf,
  freeBinding,
  globalNamer,
  renameDeclaration,
  setInstance,
  updateDeclaration,
} from './declarations.ts';
import { relabel, removeNodes } from './graph.ts';
import { renameMember } from './members.ts';

interface Names {
  /** Those of the document. */
  readonly taken: ReadonlySet<string>;
  /** Issues those that neither it nor the excerpt has. */
  readonly namer: Namer;
}

/** What has to be equal for two declarations of one name to be the same. Values may differ, and the document's win. */
function declarationSignature(document: GraphDocument, kind: DeclarationKind, name: string): string {
  const body = kind === 'functions' ? withInnerNodes(document, [], [name]) : new Set<string>();
  const ranks = new Map([...body].map((id, at) => [id, `n${at}`]));
  const nodes = Object.fromEntries(
    [...ranks].flatMap(([id, rank]) =>
      [own(document.nodes, id) ?? []].flat().map((entry) => [rank, relabel(entry, ranks)]),
    ),
  );
  const text = serializeDocument({ ...emptyDocument(), [kind]: [entryOf(document, kind, name)], nodes });
  const ignored = kind === 'functions' ? ['thumbnail'] : ['value', 'binding', 'buffer', 'instance'];
  return JSON.stringify(JSON.parse(text), (key, value) => (ignored.includes(key) ? undefined : value));
}

function isKnown(document: GraphDocument, incoming: GraphDocument, { kind, name }: DeclarationRef): boolean {
  return (
    entryOf(document, kind, name) !== undefined &&
    declarationSignature(document, kind, name) === declarationSignature(incoming, kind, name)
  );
}

function refsOf(document: GraphDocument): DeclarationRef[] {
  return DECLARATION_KINDS.flatMap((kind) => entriesOf(document, kind).map(({ name }) => ({ kind, name })));
}

/** Renames a declaration or, if it is a part of a variable, that variable in all its parts. */
function renameWhole(document: GraphDocument, ref: DeclarationRef, name: string): GraphDocument {
  if (!isPath(ref.name)) return renameDeclaration(document, ref, name);
  const root = rootName(ref.name);
  const parts = refsOf(document).filter((each) => rootName(each.name) === root);
  const renamed = parts.reduce(
    (edited, part) => renameDeclaration(edited, part, name + part.name.slice(root.length)),
    document,
  );
  return followGlobals(document, renamed, [[root, name]]);
}

/** Renames what has a taken name and is not the same. That may make what uses it differ too, so it goes on until nothing does. */
function withoutClashes(
  document: GraphDocument,
  start: GraphDocument,
  { taken, namer }: Names,
): GraphDocument {
  let incoming = start;
  for (let before; before !== incoming;) {
    before = incoming;
    for (const ref of refsOf(before)) {
      const root = rootName(ref.name);
      const wanted =
        entryOf(incoming, ref.kind, ref.name) && (taken.has(root) || entryOf(document, ref.kind, ref.name));
      if (wanted && !isKnown(document, incoming, ref))
        incoming = renameWhole(incoming, ref, namer.claim(root));
    }
  }
  return incoming;
}

/** Frees the instance name of a block, or gives it one if a member's name is taken, and frees its binding point. */
function fitBlock(
  document: GraphDocument,
  incoming: GraphDocument,
  name: string,
  { taken, namer }: Names,
): GraphDocument {
  const { instance, binding, members = [] } = entryOf(incoming, 'blocks', name) ?? {};
  const clashes = instance ? taken.has(instance) : members.some((member) => taken.has(member.name));
  const named = clashes ? setInstance(incoming, name, namer.claim(instance ?? name.toLowerCase())) : incoming;
  const bound = typeof binding === 'number' && document.blocks?.some((block) => block.binding === binding);
  return bound ? updateDeclaration(named, 'blocks', name, { binding: freeBinding(document) }) : named;
}

/** Frees the instance names of an interface block, and its members' where a stage has no instance. */
function fitInterface(start: GraphDocument, name: string, { taken, namer }: Names): GraphDocument {
  const {
    plain,
    members = [],
    vertexInstance = DEFAULT_INSTANCES.vertex,
    fragmentInstance = DEFAULT_INSTANCES.fragment,
  } = entryOf(start, 'interfaces', name) ?? {};
  let incoming = start;
  for (const [key, instance] of Object.entries({ vertexInstance, fragmentInstance })) {
    if (instance && taken.has(instance))
      incoming = updateDeclaration(incoming, 'interfaces', name, { [key]: namer.claim(instance) });
  }
  for (const [at, member] of members.entries()) {
    if ((plain || !vertexInstance || !fragmentInstance) && taken.has(member.name))
      incoming = renameMember(incoming, { kind: 'interfaces', name }, at, namer.claim(member.name));
  }
  return incoming;
}

/**
 * Brings an excerpt's declarations into a document. One that is there already is used; a different one of its name is
 * renamed. Gives the document, and the excerpt as it then reads.
 */
export function mergeDeclarations(
  start: GraphDocument,
  excerpt: GraphDocument,
): [GraphDocument, GraphDocument] {
  const names = {
    taken: resolveDeclarations(start).names,
    namer: globalNamer(start, [...resolveDeclarations(excerpt).names]),
  };
  let document = start;
  let incoming = withoutClashes(start, excerpt, names);
  const refs = refsOf(incoming).map((ref) => ({ ...ref, known: isKnown(start, incoming, ref) }));
  for (const { kind, name, known } of refs) {
    if (known) {
      if (kind === 'functions') incoming = removeNodes(incoming, withInnerNodes(incoming, [], [name]));
      if (kind === 'blocks')
        incoming = setInstance(incoming, name, entryOf(start, kind, name)?.instance ?? undefined);
      continue;
    }
    if (kind === 'blocks') incoming = fitBlock(document, incoming, name, names);
    if (kind === 'interfaces') incoming = fitInterface(incoming, name, names);
    const entry = entryOf(incoming, kind, name);
    if (entry) document = addDeclaration(document, kind, entry);
  }
  return [document, incoming];
}
