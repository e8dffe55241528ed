import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { PREVIEW_TARGET, TARGETS } from '../../src/compiler/targets.ts';
import { compilationOf, graph, node } from '../support/graphs.ts';
import { GUARANTEE_CASES } from '../support/guarantee-cases.ts';

describe.each(GUARANTEE_CASES)('$what', ({ graphAt, last, place, says }) => {
  test.each(Object.entries({ ...TARGETS, preview: PREVIEW_TARGET }))(
    'is warned of past the guarantee on %s',
    (_, target) => {
      const problemsAt = (number) => compileAnalysis(analyze(graphAt(number)), target).diagnostics;
      expect(problemsAt(last)).toEqual([]);
      const found = problemsAt(last + 1);
      expect(found).toMatchObject([
        { severity: 'warning', code: 'beyond-guarantee', message: expect.stringContaining(says) },
      ]);
      expect(found[0].place.node ?? found[0].place.declaration.name).toBe(place);
    },
  );
});

test('attributes with no location are counted', () => {
  const withMatrices = (length) => {
    const attributes = Array.from({ length }, (_, at) => ({ name: `m${at}`, type: 'mat4', keep: true }));
    const nodes = {
      vertex: node('output.vertex', { position: 'origin.value' }),
      origin: node('constant.vec4'),
      out: node('output.fragment', { vertex: 'vertex.vertex' }),
    };
    return compilationOf(graph(nodes, { attributes })).diagnostics.map(({ message }) => message);
  };
  expect(withMatrices(4)).toEqual([]);
  expect(withMatrices(5)).toEqual(['out uses 20 attribute locations, and WebGL2 guarantees only 16.']);
});
