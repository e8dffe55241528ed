import { DEFAULT_INSTANCES } from '../../compiler/analysis/declarations.ts';
import { DECLARATION_KINDS, type DeclarationKind } from '../../core/diagnostics.ts';
import { own } from '../../core/values.ts';
import { withInnerNodes } from '../../document/graphs.ts';
import { serializeDocument } from '../../document/save.ts';
import { emptyDocument, type GraphDocument } from '../../document/schema.ts';
import {
  addDeclaration,
  entriesOf,
  entryOf,
  freeBinding,
  globalNamer,
  renameDeclaration,
  updateDeclaration,
} from './declarations.ts';
import { relabel, removeNodes } from './graph.ts';

/** What has to be equal for two declarations of one name to be the same. Values may differ, and the document's win. */
function essence(document: GraphDocument, kind: DeclarationKind, name: string): string {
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

/** Brings an excerpt's declarations into a document. One that is there already is used; a different one of its name is renamed. */
export function mergeDeclarations(
  start: GraphDocument,
  incoming: GraphDocument,
): [GraphDocument, GraphDocument] {
  let [document, rest] = [start, incoming];
  for (const kind of DECLARATION_KINDS) {
    for (const { name: wish } of entriesOf(rest, kind)) {
      if (entryOf(document, kind, wish) && essence(document, kind, wish) === essence(rest, kind, wish)) {
        if (kind === 'functions') rest = removeNodes(rest, withInnerNodes(rest, [], [wish]));
        continue;
      }
      const namer = globalNamer(
        document,
        entriesOf(rest, kind)
          .map(({ name }) => name)
          .filter((name) => name !== wish),
      );
      const name = namer.claim(wish);
      rest = renameDeclaration(rest, { kind, name: wish }, name);
      const block = kind === 'blocks' ? entryOf(rest, kind, name) : undefined;
      if (block) {
        const instance =
          block.instance ??
          (block.members.some((member) => namer.has(member.name)) ? name.toLowerCase() : undefined);
        const taken = document.blocks?.some(
          ({ binding }) => typeof binding === 'number' && binding === block.binding,
        );
        rest = updateDeclaration(rest, 'blocks', name, {
          instance: instance && namer.claim(instance),
          binding: taken ? freeBinding(document) : block.binding,
        });
      }
      const crossing = kind === 'interfaces' ? entryOf(rest, kind, name) : undefined;
      if (crossing) {
        const { vertexInstance = DEFAULT_INSTANCES.vertex, fragmentInstance = DEFAULT_INSTANCES.fragment } =
          crossing;
        const free = (instance: string | null, key: string): object =>
          instance && namer.has(instance) ? { [key]: namer.claim(instance) } : {};
        rest = updateDeclaration(rest, 'interfaces', name, {
          ...free(vertexInstance, 'vertexInstance'),
          ...free(fragmentInstance, 'fragmentInstance'),
        });
      }
      const entry = entryOf(rest, kind, name);
      if (entry) document = addDeclaration(document, kind, entry);
    }
  }
  return [document, rest];
}
