import { afterAll, beforeAll, expect, test } from 'vitest';
import { sourcesOf } from '../support/probe.ts';
import { randomGraph } from '../support/random-graphs.ts';
import { launchRunner } from '../support/shader-runner.ts';

const SEEDS = Number(process.env.SEEDS ?? 300);

let runner;
beforeAll(async () => void (runner = await launchRunner()));
afterAll(() => runner?.close());

test('seeded random graphs link', async () => {
  const errors = await runner.link(Array.from({ length: SEEDS }, (_, seed) => sourcesOf(randomGraph(seed))));
  expect(errors).toHaveLength(SEEDS);
  expect(errors.flatMap((error, seed) => (error ? [`seed ${seed}: ${error}`] : []))).toEqual([]);
});
