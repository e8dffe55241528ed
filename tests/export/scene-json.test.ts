import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { graph, node } from '../support/graphs.ts';
import { uniformNode } from '../support/scenes.ts';

test("the layout JSON has the scene's resolution, and whole values for the uniforms that a draw's program has", () => {
  const members = [
    { name: 'gain', type: 'float' },
    { name: 'turn', type: 'mat2' },
  ];
  const nodes = {
    lamp: uniformNode('lamp'),
    parts: node('data.split-struct', { value: 'lamp.value' }, { struct: 'Lamp' }),
    out: node('output.fragment', { color: 'parts.gain' }),
  };
  const { layout } = compile(
    graph(nodes, {
      structs: [{ name: 'Lamp', members }],
      uniforms: [
        { name: 'lamp', type: 'Lamp' },
        { name: 'idle', type: 'float' },
      ],
      scene: { resolution: [8, 4], draws: [{ program: 'out', uniforms: { lamp: { gain: 2 }, idle: 1 } }] },
    }),
  );
  expect(layout.scene.resolution).toEqual([8, 4]);
  expect(layout.scene.draws[0].uniforms).toEqual({ lamp: { gain: 2, turn: [1, 0, 0, 1] } });
});
