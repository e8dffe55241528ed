import { expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGET_IDS, TARGETS } from '../../src/compiler/targets.ts';
import { isError } from '../../src/core/diagnostics.ts';
import { compileErrors } from '../support/glsl-validator.ts';
import { graph, node } from '../support/graphs.ts';
import { NOT_EVERYWHERE, sweep } from '../support/node-sweep.ts';
import { sourcesOf } from '../support/probe.ts';

const graphs = sweep().map((each) => ({ ...each, analysis: analyze(each.document) }));

test.each(TARGET_IDS)('every node at every type and setting is valid %s', (target) => {
  const offered = graphs.filter(({ group }) => NOT_EVERYWHERE[group] !== target);
  const errors = compileErrors(
    offered.map(({ document, analysis }) => sourcesOf(document, target, analysis)),
    target,
  );
  expect(offered.flatMap(({ name }, at) => (errors[at] ? [`${name}: ${errors[at]}`] : []))).toEqual([]);
});

test.each(Object.entries(NOT_EVERYWHERE))('%s gets a diagnostic and no code on %s', (id, target) => {
  const own = graphs.filter(({ group }) => group === id);
  expect(own).toHaveLength(2);
  for (const { analysis } of own) {
    const { programs, diagnostics } = compileAnalysis(analysis, TARGETS[target]);
    const causes = diagnostics
      .filter(isError)
      .map(({ code, place }) => `${code} ${analysis.nodes.get(place.node).entry.type}`);
    expect(new Set(causes)).toEqual(new Set([`target-lacks ${id}`]));
    expect(programs).toEqual([]);
  }
});

test.each(TARGET_IDS)('a fault in one %s shader among many is reported for that one', (target) => {
  const sound = sourcesOf(graph({ program: node('output.fragment') }), target);
  const broken = { ...sound, fragment: sound.fragment.replace('fragColor =', 'missing =') };
  expect(compileErrors([sound, broken, sound], target)).toEqual(['', expect.stringContaining('missing'), '']);
});
