import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { compile } from '../../src/index.ts';
import { loadPreset, PRESET_IDS } from '../support/graphs.ts';
import {
  blocksProof,
  INTERFACE_CASES,
  interfaceProof,
  negativeZeroProof,
  uniformsProof,
} from '../support/proof-graphs.ts';
import { SAMPLER_PROOFS } from '../support/sampler-proofs.ts';
import { depthScene, GREEN } from '../support/scenes.ts';

// Rasterisers may give an edge pixel to either side, and filter textures with their own precision. So up to this
// share of the pixels may differ in a channel by more than this many levels of 255.
const SHARE = 0.001;
export const LEVELS = 8;

/** Pictures of thousands of small shapes, which are nearly all edge. */
const BUSY_SHARES = { galaxy: 0.005, ripples: 0.005 };

export const allowedShare = (id) => BUSY_SHARES[id] ?? SHARE;

export const PRESETS = PRESET_IDS.map((id) => [id, loadPreset(id)]);

/** Graphs for what the presets leave out, each with the colour that its centre must have. */
export const PROOFS = [
  ['plain uniforms', uniformsProof(), GREEN],
  ['per-draw uniforms', uniformsProof({ perDraw: true }), GREEN],
  ...['std140', 'shared', 'packed'].map((layout) => [`${layout} blocks`, blocksProof(layout), GREEN]),
  ...INTERFACE_CASES.map(([kind, how]) => [`${how} ${kind}`, interfaceProof(kind, how), GREEN]),
  ...SAMPLER_PROOFS,
  ['White Noise of -0.0', negativeZeroProof(), GREEN],
  ...['any', 'greater', 'less', 'unchanged'].map((condition) => {
    const { document, seen } = depthScene(condition);
    return [`depth_${condition}`, document, seen];
  }),
];

/** Writes the shaders and layout.json of a graph that has no error and no warning, and gives the layout. */
export function writeExport(document, target, folder) {
  const { programs, layout, diagnostics } = compile(document, { target });
  expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  expect(programs).not.toEqual([]);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'layout.json'), JSON.stringify(layout));
  for (const [at, { files }] of layout.programs.entries())
    for (const stage of ['vertex', 'fragment'])
      writeFileSync(join(folder, files[stage]), programs[at][stage]);
  return layout;
}
