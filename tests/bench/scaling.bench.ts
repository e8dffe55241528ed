import { compile } from '../../src/index.ts';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGETS } from '../../src/compiler/targets.ts';
import { documentOf, tree } from './math-graphs.ts';
import { heldMegabytes, median, ratioOf, sideBySide } from './measure.ts';

function blockwireCase(steps) {
  const document = documentOf(steps);
  return () => compile(document, { target: 'webgl2' }).programs[0].fragment;
}

export default async function* () {
  const [small, large] = [tree(1000), tree(10_000)];
  const growth = { peer: '1,000 nodes', most: 15 };
  // Ten small graphs in a row, so that they bear their share of garbage collection as the large one does.
  const tenSmall = () => {
    const runs = Array.from({ length: 10 }, () => blockwireCase(small));
    return () => runs.map((run) => run());
  };
  const times = await sideBySide({ tenSmall, large: () => blockwireCase(large) }, { iterations: 31 });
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
