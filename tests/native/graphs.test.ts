import { describe, expect, test } from 'vitest';
import { TARGET_IDS } from '../../src/compiler/targets.ts';
import { isError } from '../../src/core/diagnostics.ts';
import { compileErrors, linkErrors } from '../support/glsl-validator.ts';
import { compilationOf } from '../support/graphs.ts';
import { DOUBTFUL_NAMES, graphsNaming } from '../support/name-roles.ts';
import { sourcesOf } from '../support/probe.ts';
import { randomGraph } from '../support/random-graphs.ts';

const SEEDS = Number(process.env.SEEDS ?? 200);
/** Each link takes a process of its own. */
const LINKED = SEEDS / 25;

const documents = Array.from({ length: SEEDS }, (_, seed) => randomGraph(seed));

describe.each(TARGET_IDS)('seeded random graphs on %s', (target) => {
  const compilations = documents.map((document, seed) => ({ seed, ...compilationOf(document, target) }));
  const programs = compilations.flatMap(({ seed, programs }) =>
    programs.map(({ vertex, fragment }) => ({ seed, vertex: vertex.text, fragment: fragment.text })),
  );

  test('give a program, or say what the target lacks', () => {
    for (const { seed, programs, diagnostics } of compilations) {
      const codes = new Set(diagnostics.filter(isError).map(({ code }) => code));
      expect([...codes], `seed ${seed}`).toEqual(programs.length === 1 ? [] : ['target-lacks']);
    }
    expect(programs.length).toBeGreaterThan(SEEDS / 2);
  });

  test('are valid GLSL', () => {
    const errors = compileErrors(programs, target);
    expect(programs.flatMap(({ seed }, at) => (errors[at] ? [`seed ${seed}: ${errors[at]}`] : []))).toEqual(
      [],
    );
  });

  test('link', () => {
    for (const program of programs.slice(0, LINKED))
      expect(linkErrors(program, target), `seed ${program.seed}`).toBe('');
  });
});

test.each(TARGET_IDS)('a name that the analysis lets pass is valid on %s', (target) => {
  const graphs = graphsNaming(DOUBTFUL_NAMES);
  const errors = compileErrors(
    graphs.map(({ document }) => sourcesOf(document, target)),
    target,
  );
  expect(graphs.length).toBeGreaterThan(500);
  expect(graphs.filter((_, at) => errors[at]).map(({ name }) => name)).toEqual([]);
});
