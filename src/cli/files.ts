import {
  createReadStream,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { error, formatDiagnostic, isError, type Diagnostic } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import type { ExportedFile } from '../export/bundle.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
  EADDRINUSE: 'another program is using it',
};

/** Why a system call failed, in plain words. */
export function causeOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  return ('code' in thrown && CAUSES[String(thrown.code)]) || thrown.message;
}

export function displayName(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

/** Prints problems to standard error. An error among them sets the exit status to 1 and makes the result false. */
export function report(diagnostics: readonly Diagnostic[], file?: string): boolean {
  for (const diagnostic of diagnostics)
    process.stderr.write(`${formatDiagnostic(diagnostic, diagnostic.place.file ?? file)}\n`);
  const failed = diagnostics.some(isError);
  if (failed) process.exitCode = 1;
  return !failed;
}

/** The bytes of a file, or of standard input for `-`. Null once a problem is reported. */
export async function readInput(
  path: string,
  limit: number = LIMITS.graphFileBytes,
): Promise<Uint8Array | null> {
  const refuse = (code: string, message: string): null => {
    report([error(code, message, {})], displayName(path));
    return null;
  };
  const tooLarge = (): null => refuse('limit', `The file is over the limit of ${limit / 2 ** 20} MiB.`);
  try {
    if (path !== '-' && statSync(path).isFile())
      return statSync(path).size > limit ? tooLarge() : readFileSync(path);
    // A pipe has no size to ask for.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      if ((size += chunk.length) > limit) return tooLarge();
    }
    return Buffer.concat(chunks);
  } catch (thrown) {
    return refuse('unreadable', `Cannot read it: ${causeOf(thrown)}.`);
  }
}

/**
 * Writes every file beside its place first and then renames, so that a failure leaves no file half written. A rename
 * would replace a link, a pipe or a device, so a link is followed and the other two are written to.
 */
export function writeFiles(folder: string, files: readonly ExportedFile[]): boolean {
  const drafts = new Map<string, string>();
  const refuse = (cause: string, path: string): boolean =>
    report([error('unwritable', `Cannot write there: ${cause}.`, {})], path);
  try {
    mkdirSync(folder, { recursive: true });
    const outputs = files.map(({ name, text }) => {
      const path = join(folder, name);
      return { path, text, stats: statSync(path, { throwIfNoEntry: false }) };
    });
    // This would fail only at its rename, when earlier files are already replaced.
    const blocked = outputs.find(({ stats }) => stats?.isDirectory());
    if (blocked) return refuse('it is a folder', blocked.path);
    for (const { path, text, stats } of outputs) {
      if (stats && !stats.isFile()) {
        writeFileSync(path, text);
        continue;
      }
      const place = stats ? realpathSync(path) : path;
      const draft = join(dirname(place), `.blockwire-${process.pid}-${drafts.size}.tmp`);
      drafts.set(draft, place);
      writeFileSync(draft, text);
    }
    for (const [draft, place] of drafts) renameSync(draft, place);
    return true;
  } catch (thrown) {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
    return refuse(causeOf(thrown), folder);
  }
}
