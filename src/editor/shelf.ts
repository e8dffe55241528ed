import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

/** An autosaved document, as it is listed. */
export interface ShelfEntry {
  readonly id: string;
  readonly title: string;
  readonly nodeCount: number;
  /** Milliseconds since 1970. */
  readonly updated: number;
  /** Rises with each save, so that a tab notices when another has saved over what it opened. */
  readonly revision: number;
}

/** Every release must open what an earlier one stored, so stores are only ever added. Texts are graph files. */
interface Shelf extends DBSchema {
  entries: { key: string; value: ShelfEntry };
  texts: { key: string; value: string };
}

let opening: Promise<IDBPDatabase<Shelf>> | undefined;

function database(): Promise<IDBPDatabase<Shelf>> {
  opening ??= openDB<Shelf>('blockwire', 1, {
    upgrade(created) {
      created.createObjectStore('entries', { keyPath: 'id' });
      created.createObjectStore('texts');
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

export function newShelfId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('');
}

/** Newest first. */
export async function listShelf(): Promise<ShelfEntry[]> {
  return (await (await database()).getAll('entries')).sort((a, b) => b.updated - a.updated);
}

export async function readShelf(id: string): Promise<{ entry: ShelfEntry; text: string } | undefined> {
  const reading = (await database()).transaction(['entries', 'texts']);
  const [entry, text] = await Promise.all([
    reading.objectStore('entries').get(id),
    reading.objectStore('texts').get(id),
  ]);
  return entry && text !== undefined ? { entry, text } : undefined;
}

/** Saves over the revision that `entry` names. If another tab has moved it on, saves under a new id instead. */
export async function writeShelf(entry: Omit<ShelfEntry, 'updated'>, text: string): Promise<ShelfEntry> {
  const writing = (await database()).transaction(['entries', 'texts'], 'readwrite');
  const write = async (): Promise<ShelfEntry> => {
    const stored = await writing.objectStore('entries').get(entry.id);
    const id = stored && stored.revision !== entry.revision ? newShelfId() : entry.id;
    const saved = { ...entry, id, revision: entry.revision + 1, updated: Date.now() };
    await Promise.all([
      writing.objectStore('entries').put(saved),
      writing.objectStore('texts').put(text, id),
    ]);
    return saved;
  };
  const [saved] = await Promise.all([write(), writing.done]);
  return saved;
}

export async function removeFromShelf(id: string): Promise<void> {
  const writing = (await database()).transaction(['entries', 'texts'], 'readwrite');
  await Promise.all([
    writing.objectStore('entries').delete(id),
    writing.objectStore('texts').delete(id),
    writing.done,
  ]);
}
