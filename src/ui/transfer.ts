import { notify } from '../editor/notices.ts';

export function download(name: string, content: BlobPart, type = 'text/plain'): void {
  const url = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  // The browser reads the URL some time after the click.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export async function copyText(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify('info', `Copied ${what}.`);
  } catch {
    notify('error', 'The browser does not let this page use the clipboard. Download the text instead.');
  }
}

/** Asks for a file. Nothing happens if the user gives none. */
export function pickFile(accept: string, take: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.addEventListener('change', () => input.files?.[0] && take(input.files[0]));
  input.click();
}

/** A file's bytes. Undefined, after a notice, if it is over `limit` or cannot be read. */
export async function bytesOf(file: File, limit: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  if (file.size > limit)
    return void notify('error', `${file.name} is over the limit of ${limit / 2 ** 20} MiB.`);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    return void notify('error', `${file.name} cannot be read. If it is a folder, open the files inside it.`);
  }
}
