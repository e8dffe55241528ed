import { closeSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import type { Diagnostic } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import type { ReadOptions } from '../import/blocks.ts';
import type { IncludeReader } from '../glsl/files.ts';

/** The options of every command that reads GLSL. */
export interface GlslOptions {
  readonly define?: Readonly<Record<string, string>>;
  readonly include?: readonly string[];
}

/** A plain file's bytes, up to one past the limit, which is enough to be refused. Devices and pipes do not count. */
function readPlainFile(path: string): { real: string; content: Uint8Array } | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return undefined;
    const content = new Uint8Array(Math.min(stats.size, LIMITS.glslBytes + 1));
    const descriptor = openSync(path, 'r');
    try {
      return { real: realpathSync(path), content: content.subarray(0, readSync(descriptor, content)) };
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
}

/** Looks beside the including file, then in `folders`, then beside the file that was named on the command line. */
function includeReader(root: string, folders: readonly string[]): IncludeReader {
  // One file reached by two paths must have one name, or `#pragma once` would not hold.
  const names = new Map<string, string>();
  return ({ name, from = root }) => {
    const path = name.replaceAll('\\', '/');
    // Many engines write "/lib/light.glsl" for a path from their shader folder.
    const candidates = [dirname(from), ...folders, dirname(root)].map((folder) => join(folder, path));
    for (const candidate of isAbsolute(path) ? [path, ...candidates] : candidates) {
      const found = readPlainFile(candidate);
      if (!found) continue;
      const file = names.get(found.real) ?? candidate;
      names.set(found.real, file);
      return { file, content: found.content };
    }
    return undefined;
  };
}

function addDefine(text: string, earlier: GlslOptions['define']): GlslOptions['define'] {
  const [, name, value = '1'] = /^([A-Za-z_]\w*(?:\([\w, ]*\))?)(?:=(.*))?$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write NAME or NAME=VALUE, as in -D MAX_LIGHTS=4.');
  return { ...earlier, [name]: value };
}

export function addGlslOptions(command: Command): Command {
  return command
    .option('-D, --define <NAME=VALUE>', 'define a macro; may be repeated', addDefine)
    .option(
      '-I, --include <dir>',
      'look for included files there; may be repeated',
      (folder: string, earlier: string[] = []) => [...earlier, folder],
    );
}

export function readingOptions(file: string, { define, include = [] }: GlslOptions): ReadOptions {
  return {
    file,
    defines: define,
    readInclude: includeReader(file, include),
    defineHint: (names) =>
      `Define ${names.length > 1 ? 'them' : 'it'} with ${names
        .slice(0, 4)
        .map((name) => `-D ${name}=VALUE`)
        .join(' ')}.`,
  };
}

export function withIncludeHints(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.map((each) =>
    each.code === 'missing-include' ? { ...each, hint: 'Name its folder with -I DIR.' } : each,
  );
}
