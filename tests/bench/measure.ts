export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The least of the values that `share` of them do not exceed. */
export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

/** The median of each iteration's own ratio. A shared machine's speed drifts, but hardly within an iteration. */
export const ratioOf = (ours, theirs) => median(ours.map((time, iteration) => time / theirs[iteration]));

/** Milliseconds of processor time, on all threads. Unlike the clock, it stands still while other programs run. */
function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** So that no case pays for moving its input, or what another case left. An object moves out at its second collection. */
export function emptyYoungGeneration() {
  globalThis.gc({ type: 'minor' });
  globalThis.gc({ type: 'minor' });
}

/**
 * The milliseconds that each case takes in each iteration. A case prepares its input and gives the function to time. The cases
 * take turns, so that all meet the same machine.
 */
export async function sideBySide(cases, { iterations = 15, warmUp = 5 } = {}) {
  const times = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let iteration = -warmUp; iteration < iterations; iteration++) {
    for (const [name, prepare] of Object.entries(cases)) {
      const run = await prepare();
      emptyYoungGeneration();
      const [clock, processor] = [performance.now(), processorTime()];
      await run();
      // The clock counts other programs, and processor time counts the collector's threads. The less is nearer.
      if (iteration >= 0) times[name].push(Math.min(performance.now() - clock, processorTime() - processor));
    }
  }
  return times;
}

/** The megabytes of heap that one result of `make` holds on to, as the median of some that are all kept. */
export function heldMegabytes(make) {
  const used = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const kept = [];
  const growth = Array.from({ length: 7 }, () => {
    const before = used();
    kept.push(make());
    return used() - before;
  });
  return median(growth) / 2 ** 20;
}
