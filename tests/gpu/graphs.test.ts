import { afterAll, beforeAll, expect, test } from 'vitest';
import { DOUBTFUL_NAMES, graphsNaming } from '../support/name-roles.ts';
import { sourcesOf } from '../support/probe.ts';
import { randomGraph } from '../support/random-graphs.ts';
import { launchRunner } from '../support/shader-runner.ts';

const SEEDS = Number(process.env.SEEDS ?? 200);

let runner;
beforeAll(async () => void (runner = await launchRunner()));
afterAll(() => runner?.close());

test('seeded random graphs link', async () => {
  const errors = await runner.link(Array.from({ length: SEEDS }, (_, seed) => sourcesOf(randomGraph(seed))));
  expect(errors).toHaveLength(SEEDS);
  expect(errors.flatMap((error, seed) => (error ? [`seed ${seed}: ${error}`] : []))).toEqual([]);
});

test('a name that the analysis lets pass links', async () => {
  const graphs = graphsNaming(DOUBTFUL_NAMES);
  const errors = await runner.link(graphs.map(({ document }) => sourcesOf(document)));
  expect(graphs.length).toBeGreaterThan(500);
  expect(graphs.filter((_, at) => errors[at]).map(({ name }) => name)).toEqual([]);
});
