import { expect, test } from 'vitest';
import { TARGET_IDS } from '../../src/compiler/targets.ts';
import { needing } from '../support/custom-node.ts';
import { compileErrors, linkErrors } from '../support/glsl-validator.ts';
import { graph, node } from '../support/graphs.ts';
import { sourcesOf } from '../support/probe.ts';
import { randomStructure } from '../support/random-structures.ts';
import { partsOf, STRUCTURES } from '../support/structures.ts';

const SEEDS = Number(process.env.SEEDS ?? 100);

/** A program that needs the wires in its fragment stage and, unless it is told not to, in its vertex stage. */
function programOf(nodes, wires, declarations, fragmentOnly = false) {
  const ends = {
    needed: needing(wires),
    ...(!fragmentOnly && { corners: node('output.vertex', { position: 'needed.result' }) }),
    program: node('output.fragment', {
      color: 'needed.result',
      ...(!fragmentOnly && { vertex: 'corners.vertex' }),
    }),
  };
  return graph({ ...nodes, ...ends }, declarations);
}

const documents = [
  ...Object.entries(STRUCTURES).map(([name, structure]) => {
    const { nodes, declarations } = partsOf(structure);
    return [name, programOf(nodes, Object.keys(structure.gives), declarations, structure.fragmentOnly)];
  }),
  ...Array.from({ length: SEEDS }, (_, seed) => {
    const { nodes, wires, ...declarations } = randomStructure(seed);
    return [`seed ${seed}`, programOf(nodes, wires, declarations)];
  }),
];

test.each(TARGET_IDS)('functions, loops, branches and Code nodes are valid GLSL on %s', (target) => {
  const programs = documents.map(([, document]) => sourcesOf(document, target));
  const errors = compileErrors(programs, target);
  expect(documents.flatMap(([name], at) => (errors[at] ? [`${name}: ${errors[at]}`] : []))).toEqual([]);
  for (const program of programs.slice(3, 5)) expect(linkErrors(program, target)).toBe('');
});
