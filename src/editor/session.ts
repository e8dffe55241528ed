import { arrangeDocument } from '../arrange/document.ts';
import { analyze } from '../compiler/analysis/analyze.ts';
import { formatDiagnostic, isError, quote } from '../core/diagnostics.ts';
import { didYouMean } from '../core/suggest.ts';
import { parseDocument } from '../document/load.ts';
import { emptyDocument, type GraphDocument } from '../document/schema.ts';
import { Autosave, saving } from './autosave.ts';
import { isGraphFragment, readFragment } from './links.ts';
import { notify } from './notices.ts';
import { FIRST_PRESET, PRESETS } from './presets.ts';
import { listSavedGraphs, readSavedGraph, readSnapshot, type SavedGraph } from './saved-graphs.ts';
import { editor, replaceDocument } from './store.ts';

/** Where a document came from: the browser's storage, a preset, or neither. */
interface Origin {
  readonly entry?: SavedGraph;
  readonly preset?: string;
}

let autosave: Autosave | undefined;
let lastSaved: GraphDocument | undefined;

/** The tab's history entry remembers what is open, so that each tab reloads into its own work. `shelfId` is a stored name. */
function remember({ id, preset }: { id?: string; preset?: string }): void {
  const url = new URL(location.href);
  url.hash = '';
  if (preset === undefined) url.searchParams.delete('preset');
  else url.searchParams.set('preset', preset);
  if (history.state?.shelfId !== id || url.href !== location.href)
    history.replaceState({ shelfId: id }, '', url);
}

export function openGraphId(): string | undefined {
  return autosave?.id;
}

/** Opens a document beside the present one, which stays in the browser's storage. */
async function open(loaded: GraphDocument, { entry, preset }: Origin): Promise<boolean> {
  const analysis = analyze(loaded);
  const document = arrangeDocument(loaded, analysis);
  const kept = (await autosave?.flush()) ?? true;
  const { past, base } = editor.getState();
  const edited = past.length > 0 || base !== null;
  if (
    !kept &&
    edited &&
    !confirm('The open graph could not be saved in this browser. Leave it all the same?')
  )
    return false;
  autosave = new Autosave(entry, (id) => remember({ id }));
  lastSaved = document;
  replaceDocument(document, analysis);
  remember({ id: entry?.id, preset });
  saving.setState({ status: entry ? 'saved' : 'untouched' });
  if (!entry && preset === undefined) autosave.save(document);
  return true;
}

/** Opens the text or bytes of a graph file. One that cannot be read leaves the open document alone. */
export async function openSource(
  source: string | Uint8Array,
  name: string,
  origin: Origin = {},
): Promise<boolean> {
  const { document, diagnostics } = parseDocument(source);
  const shown = diagnostics.find(isError) ?? diagnostics[0];
  if (shown) {
    const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : '';
    notify(document ? 'info' : 'error', `${formatDiagnostic(shown, name)}${more}`);
  }
  if (!document) return false;
  const named =
    document.title === undefined && !origin.entry
      ? { ...document, title: name.replace(/(\.blockwire)?\.json$/i, '') }
      : document;
  return open(named, origin);
}

export async function openPreset(preset: string): Promise<boolean> {
  const text = await PRESETS.get(preset)?.().catch(() => undefined);
  if (text !== undefined) return openSource(text, preset, { preset });
  if (PRESETS.has(preset))
    notify('error', 'The preset could not be loaded. Check the connection, and reload the page.');
  else
    notify(
      'error',
      `There is no preset named ${quote(preset)}. ${didYouMean(preset, PRESETS.keys()) ?? 'See Presets for those there are.'}`,
    );
  return false;
}

export async function openSavedGraph(id: string): Promise<boolean> {
  await autosave?.flush();
  const stored = await readSavedGraph(id).catch(() => undefined);
  return stored ? openSource(stored.text, stored.entry.title, { entry: stored.entry }) : false;
}

/** Opens an earlier state of a document as a copy, so that its present state stays too. */
export async function openSnapshot({ id, title }: SavedGraph, time: number): Promise<boolean> {
  const text = await readSnapshot(id, time).catch(() => undefined);
  const { document } = parseDocument(text ?? '');
  return document ? open({ ...document, title: `${title}, earlier` }, {}) : false;
}

async function openLink({ hash }: URL | Location): Promise<boolean> {
  if (!isGraphFragment(hash)) return false;
  const read = await readFragment(hash);
  if (typeof read === 'string') notify('error', read);
  return typeof read !== 'string' && openSource(read, 'Shared graph');
}

/** Opens a document that was made here, such as an imported shader. */
export function openDocument(document: GraphDocument = emptyDocument()): Promise<boolean> {
  return open(document, {});
}

let askedToPersist = false;

/** `unfinished` is as for `Autosave.save`. */
function saveEdit(document: GraphDocument, unfinished: boolean): void {
  if (document === lastSaved) return;
  lastSaved = document;
  autosave?.save(document, unfinished);
  // Otherwise the browser may evict the storage. Firefox puts the question to the user, so it waits for work to keep.
  if (!askedToPersist) void navigator.storage?.persist?.().catch(() => undefined);
  askedToPersist = true;
}

/** Saves a version of the open document that is still being typed, in place of the one in the store. */
export function saveSoon(document: GraphDocument): void {
  saveEdit(document, true);
}

export function saveNow(): void {
  void autosave?.flush();
}

/** Opens what the address asks for, else this tab's work, else the latest work, else the first preset. Then autosaves. */
export async function startSession(): Promise<void> {
  editor.subscribe(({ document, base }, before) => {
    if (document !== before.document) saveEdit(document, base !== null);
  });

  // Not `location`: a save that ends before this event is handled has cleared its fragment.
  addEventListener('hashchange', ({ newURL }) => void openLink(new URL(newURL)));

  if (await openLink(location)) return;
  const preset = new URLSearchParams(location.search).get('preset');
  if (preset !== null && (await openPreset(preset))) return;
  const own: unknown = history.state?.shelfId;
  if (typeof own === 'string' && (await openSavedGraph(own))) return;
  const [latest] = await listSavedGraphs().catch(() => []);
  if (latest && (await openSavedGraph(latest.id))) return;
  await openPreset(FIRST_PRESET);
}
