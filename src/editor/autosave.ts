import { createStore } from 'zustand/vanilla';
import { serializeDocument } from '../document/save.ts';
import type { GraphDocument } from '../document/schema.ts';
import { newGraphId, writeSavedGraph, type SavedGraph } from './saved-graphs.ts';

/** `untouched` is a preset that has not been edited, and so needs no saving. */
export type SaveStatus = 'untouched' | 'saving' | 'saved' | 'failed';

export const saving = createStore<{ readonly status: SaveStatus; readonly cause: string }>(() => ({
  status: 'untouched',
  cause: '',
}));

/** Writing out a graph this large takes long enough to feel, so its saves are throttled. */
const LARGE = 500;
/** The longest that a change waits, however many follow it. */
const THROTTLE_MS = 500;

export function titleOf(document: GraphDocument): string {
  return document.title?.trim() || 'Untitled';
}

/** Keeps one open document in the browser's storage. Saves never overlap, and only the newest waiting version is written. */
export class Autosave {
  private entry: Pick<SavedGraph, 'id' | 'revision'>;
  private waiting: GraphDocument | undefined;
  private writing: Promise<void> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly onSaved: (id: string) => void;

  constructor(entry: SavedGraph | undefined, onSaved: (id: string) => void) {
    this.entry = entry ?? { id: newGraphId(), revision: 0 };
    this.onSaved = onSaved;
  }

  get id(): string {
    return this.entry.id;
  }

  /** `unfinished` is a document in the middle of a gesture, such as typing code. Its saves are throttled too. */
  save(document: GraphDocument, unfinished = false): void {
    this.waiting = document;
    saving.setState({ status: 'saving' });
    const isThrottled = unfinished || Object.keys(document.nodes).length >= LARGE;
    if (isThrottled && this.timer !== undefined) return;
    clearTimeout(this.timer);
    // Even a save that is not throttled lets the panels show the change first.
    this.timer = setTimeout(() => void this.flush(), isThrottled ? THROTTLE_MS : 0);
  }

  /** Writes what is waiting. False if it could not be stored; it then goes on waiting. */
  async flush(): Promise<boolean> {
    clearTimeout(this.timer);
    this.timer = undefined;
    await (this.writing = this.writing.then(() => this.write()));
    return saving.getState().status !== 'failed';
  }

  private async write(): Promise<void> {
    const document = this.waiting;
    if (!document) return;
    try {
      const listed = {
        ...this.entry,
        title: titleOf(document),
        nodeCount: Object.keys(document.nodes).length,
      };
      this.entry = await writeSavedGraph(listed, serializeDocument(document));
      this.onSaved(this.entry.id);
      if (this.waiting !== document) return;
      this.waiting = undefined;
      saving.setState({ status: 'saved' });
    } catch (thrown) {
      const full = thrown instanceof DOMException && thrown.name === 'QuotaExceededError';
      saving.setState({
        status: 'failed',
        cause: full ? "the browser's storage is full" : 'the browser does not allow storage here',
      });
    }
  }
}
