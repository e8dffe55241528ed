import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { TARGET_IDS } from '../../src/compiler/targets.ts';
import { scratchFolder } from '../support/cli.ts';
import { PRESETS, PROOFS, writeExport } from './exports.ts';
import { blockLeaves } from './json-blocks.ts';

/** Links both stages of each program, and gives glslang's reflection of each. */
function link(document, target, ...flags) {
  const cwd = scratchFolder();
  const layout = writeExport(document, target, cwd);
  const outputs = layout.programs.map(({ files }) => {
    const args = ['-l', ...(target === 'vulkan' ? ['-V'] : []), ...flags, files.vertex, files.fragment];
    const { status, stdout, error } = spawnSync('glslangValidator', args, { cwd, encoding: 'utf8' });
    expect(status, error?.message ?? stdout).toBe(0);
    expect(stdout).not.toContain('WARNING');
    if (target === 'vulkan')
      for (const name of ['vert.spv', 'frag.spv'])
        expect(readFileSync(join(cwd, name)).readUInt32LE()).toBe(0x07230203);
    return stdout;
  });
  return { layout, outputs };
}

describe.each(TARGET_IDS)('%s passes glslang', (target) => {
  test.each([...PRESETS, ...PROOFS])('%s', (_, document) => {
    expect(link(document, target).outputs).not.toEqual([]);
  });
});

/** Lines such as `name: offset 16, type 1406, size 3, …`, by name. */
function reflectionOf(output) {
  const rows = [...output.matchAll(/^(\S+): (offset .*)$/gm)].map(([, name, facts]) => [
    name,
    Object.fromEntries(facts.split(', ').map((fact) => [fact.split(' ')[0], Number(fact.split(' ')[1])])),
  ]);
  return new Map(rows);
}

describe("Vulkan's layout JSON agrees with glslang's reflection", () => {
  test.each([...PRESETS, ...PROOFS.slice(0, 3)])('%s', (_, document) => {
    const { layout, outputs } = link(
      document,
      'vulkan',
      '-q',
      '--reflect-all-block-variables',
      '--reflect-basic-array-suffix',
    );
    for (const [at, program] of layout.programs.entries()) {
      const reflected = reflectionOf(outputs[at]);
      const blocks = layout.blocks.filter(({ name }) => program.blocks.includes(name));
      for (const block of blocks) {
        expect(reflected.get(block.name).binding).toBe(block.binding);
        expect([block.end, block.size]).toContain(reflected.get(block.name).size);
        for (const { name, place } of blockLeaves(block))
          expect(reflected.get(name)?.offset, name).toBe(place[0]);
      }
      for (const { name, binding } of program.samplers) expect(reflected.get(name).binding).toBe(binding);
      for (const { name, block } of program.uniforms)
        expect(blocks.find((each) => each.name === block).members.map((member) => member.name)).toContain(
          name,
        );
    }
  });
});
