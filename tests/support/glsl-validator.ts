import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** For Vulkan glslang links all the files that it is given, which slows it more with each one. */
const MOST_AT_ONCE = 100;

function glslang(programs, flags) {
  const folder = mkdtempSync(join(tmpdir(), 'blockwire-glslang-'));
  try {
    const files = programs.flatMap(({ vertex, fragment }, at) => {
      writeFileSync(join(folder, `${at}.vert`), vertex);
      writeFileSync(join(folder, `${at}.frag`), fragment);
      return [`${at}.vert`, `${at}.frag`];
    });
    const { error, status, signal, stdout } = spawnSync('glslangValidator', [...flags, ...files], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (error || signal) throw error ?? new Error(`glslangValidator ended with ${signal}.`);
    return { status, stdout };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * What glslang says against the shaders of each program, taken one by one: an empty string for valid ones. Many go to
 * one process, because starting it takes longer than most shaders do.
 */
export function compileErrors(programs, target) {
  if (programs.length > MOST_AT_ONCE)
    return [programs.slice(0, MOST_AT_ONCE), programs.slice(MOST_AT_ONCE)].flatMap((some) =>
      compileErrors(some, target),
    );
  const { status, stdout } = glslang(programs, target === 'vulkan' ? ['-V'] : []);
  const errors = programs.map(() => '');
  let current;
  let linking = false;
  for (const line of stdout.split('\n')) {
    current = /^(\d+)\.(vert|frag)$/.exec(line)?.[1] ?? current;
    // Vulkan's rules come only with linking, which unrelated programs are bound to fail.
    linking ||= line.startsWith('ERROR: Linking');
    if (!linking && line.startsWith('ERROR')) errors[current] += `${line}\n`;
  }
  if (status !== 0 && !linking && !errors.some(Boolean)) throw new Error(stdout);
  return errors;
}

/** What glslang says against linking one program, and for Vulkan against turning it into SPIR-V. */
export function linkErrors(program, target) {
  const { status, stdout } = glslang([program], [target === 'vulkan' ? '-V' : '-l']);
  return status === 0 ? '' : stdout;
}
