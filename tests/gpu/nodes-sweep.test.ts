import { afterAll, beforeAll, expect, test } from 'vitest';
import { sweep } from '../support/node-sweep.ts';
import { sourcesOf } from '../support/probe.ts';
import { launchRunner } from '../support/shader-runner.ts';

let runner;
beforeAll(async () => void (runner = await launchRunner()));
afterAll(() => runner?.close());

const graphs = sweep();

test.each([...new Set(graphs.map(({ group }) => group))])(
  '%s links at every type and setting, in each stage that it allows',
  async (group) => {
    const own = graphs.filter((each) => each.group === group);
    const errors = await runner.link(own.map(({ document }) => sourcesOf(document)));
    expect(errors).toHaveLength(own.length);
    expect(own.flatMap(({ name }, at) => (errors[at] ? [`${name}: ${errors[at]}`] : []))).toEqual([]);
  },
);
