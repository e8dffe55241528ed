import { compile } from '../../src/index.ts';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGETS } from '../../src/compiler/targets.ts';
import { documentOf, mesh, tree } from './math-graphs.ts';
import { heldMegabytes, median, ratioOf, sideBySide } from './measure.ts';
import { babylonCase, threeCase } from './peer-compilers.ts';

function blockwireCase(steps) {
  const document = documentOf(steps);
  return () => compile(document, { target: 'webgl2' }).programs[0].fragment;
}

const PEERS = { 'three.js TSL': threeCase, 'Babylon.js': babylonCase };

async function* compare(name, steps, peers, options) {
  const compilers = Object.entries({ ours: blockwireCase, ...peers });
  // A compiler that left the arithmetic out would be quick for the wrong reason.
  for (const [compiler, prepare] of compilers) {
    const operators = (await prepare(steps)()).match(/ [-+*] /g).length;
    if (operators < steps.length)
      throw new Error(`${compiler} printed ${operators} of ${steps.length} operators.`);
  }
  const cases = compilers.map(([compiler, prepare]) => [compiler, () => prepare(steps)]);
  const { ours, ...others } = await sideBySide(Object.fromEntries(cases), options);
  for (const [peer, theirs] of Object.entries(others))
    yield {
      name,
      unit: 'ms',
      ours: median(ours),
      peer,
      theirs: median(theirs),
      ratio: ratioOf(ours, theirs),
      most: 0.5,
    };
}

export default async function* () {
  const [small, large] = [tree(1000), tree(10_000)];
  yield* compare('Graph to GLSL: a tree of 1,000 nodes', small, PEERS, { rounds: 31, warmUp: 20 });
  yield* compare('Graph to GLSL: a tree of 10,000 nodes', large, PEERS, { rounds: 7, warmUp: 1 });
  // Babylon.js walks a shared value once for each path to it, and does not finish.
  yield* compare(
    'Graph to GLSL: 1,000 nodes, most used twice',
    mesh(1000),
    { 'three.js TSL': threeCase },
    { rounds: 31 },
  );

  const growth = { peer: '1,000 nodes', most: 12 };
  // Ten small graphs in a row, so that they bear their share of garbage collection as the large one does.
  const tenSmall = () => {
    const runs = Array.from({ length: 10 }, () => blockwireCase(small));
    return () => runs.map((run) => run());
  };
  const times = await sideBySide({ tenSmall, large: () => blockwireCase(large) }, { rounds: 31 });
  yield {
    name: 'Ten times the nodes: time',
    unit: 'ms',
    ours: median(times.large),
    theirs: median(times.tenSmall) / 10,
    ratio: 10 * ratioOf(times.large, times.tenSmall),
    ...growth,
  };
  const [theirs, ours] = [small, large].map(documentOf).map((document) =>
    heldMegabytes(() => {
      const analysis = analyze(document);
      return [analysis, compileAnalysis(analysis, TARGETS.webgl2)];
    }),
  );
  yield { name: 'Ten times the nodes: memory', unit: 'MB', ours, theirs, ...growth };
}
