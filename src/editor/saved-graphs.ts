import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

/** An autosaved document, as it is listed. */
export interface SavedGraph {
  readonly id: string;
  readonly title: string;
  readonly nodeCount: number;
  /** Milliseconds since 1970. */
  readonly updated: number;
  /** Rises with each save, so that a tab notices when another has saved over what it opened. */
  readonly revision: number;
}

/** Every release must open what an earlier one stored, so stores are only ever added. Texts are graph files. */
interface StorageSchema extends DBSchema {
  entries: { key: string; value: SavedGraph };
  texts: { key: string; value: string };
  /** Earlier texts, by the document's id and the time when each was saved. */
  snapshots: { key: [string, number]; value: string };
}

let opening: Promise<IDBPDatabase<StorageSchema>> | undefined;

function database(): Promise<IDBPDatabase<StorageSchema>> {
  opening ??= openDB<StorageSchema>('blockwire', 1, {
    upgrade(created) {
      created.createObjectStore('entries', { keyPath: 'id' });
      created.createObjectStore('texts');
      created.createObjectStore('snapshots');
    },
    // A newer version in another tab has to be able to upgrade.
    blocking() {
      void opening?.then((open) => open.close());
      opening = undefined;
    },
    terminated() {
      opening = undefined;
    },
  });
  opening.catch(() => (opening = undefined));
  return opening;
}

export function newGraphId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('');
}

/** Newest first. */
export async function listSavedGraphs(): Promise<SavedGraph[]> {
  return (await (await database()).getAll('entries')).sort((a, b) => b.updated - a.updated);
}

export async function readSavedGraph(id: string): Promise<{ entry: SavedGraph; text: string } | undefined> {
  const reading = (await database()).transaction(['entries', 'texts']);
  const [entry, text] = await Promise.all([
    reading.objectStore('entries').get(id),
    reading.objectStore('texts').get(id),
  ]);
  return entry && text !== undefined ? { entry, text } : undefined;
}

const SNAPSHOTS = { apartMs: 2 * 60_000, most: 30 };

const snapshotsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, 0], [id, Infinity]);

/**
 * Saves over the revision that `entry` names. If another tab has moved it on, saves under a new id instead. The text
 * that it replaces becomes a snapshot if the last one is old enough, or if it had far more nodes.
 */
export async function writeSavedGraph(entry: Omit<SavedGraph, 'updated'>, text: string): Promise<SavedGraph> {
  const writing = (await database()).transaction(['entries', 'texts', 'snapshots'], 'readwrite');
  const [entries, texts, snapshots] = [
    writing.objectStore('entries'),
    writing.objectStore('texts'),
    writing.objectStore('snapshots'),
  ];
  const keep = async ({ id, updated, nodeCount }: SavedGraph): Promise<void> => {
    const keys = await snapshots.getAllKeys(snapshotsOf(id));
    const due = Date.now() - (keys.at(-1)?.[1] ?? 0) > SNAPSHOTS.apartMs || entry.nodeCount < nodeCount / 2;
    const old = due && nodeCount > 0 ? await texts.get(id) : undefined;
    if (old !== undefined)
      await Promise.all([
        snapshots.put(old, [id, updated]),
        ...keys.slice(0, 1 - SNAPSHOTS.most).map((key) => snapshots.delete(key)),
      ]);
  };
  const write = async (): Promise<SavedGraph> => {
    const stored = await entries.get(entry.id);
    const id = stored && stored.revision !== entry.revision ? newGraphId() : entry.id;
    if (stored?.id === id) await keep(stored);
    const saved = { ...entry, id, revision: entry.revision + 1, updated: Date.now() };
    await Promise.all([entries.put(saved), texts.put(text, id)]);
    return saved;
  };
  const [saved] = await Promise.all([write(), writing.done]);
  return saved;
}

/** When each snapshot of a document was saved, newest first. */
export async function listSnapshots(id: string): Promise<number[]> {
  return (await (await database()).getAllKeys('snapshots', snapshotsOf(id)))
    .map(([, time]) => time)
    .reverse();
}

export async function readSnapshot(id: string, time: number): Promise<string | undefined> {
  return (await database()).get('snapshots', [id, time]);
}

export async function removeSavedGraph(id: string): Promise<void> {
  const writing = (await database()).transaction(['entries', 'texts', 'snapshots'], 'readwrite');
  await Promise.all([
    writing.objectStore('entries').delete(id),
    writing.objectStore('texts').delete(id),
    writing.objectStore('snapshots').delete(snapshotsOf(id)),
    writing.done,
  ]);
}
