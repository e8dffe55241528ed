// For each number that devices limit: a graph that uses it, the last that is guaranteed, and where a warning points.
import { graph, node } from './graphs.ts';
import { blockGraph, textureGraph } from './scenes.ts';

export function attributeGraph(type, location) {
  const code = `vec4 clip(${type} given) { return vec4(given[0]); }`;
  const nodes = {
    given: node('attribute.declared', undefined, { attribute: 'given' }),
    clip: node('custom.code', { given: 'given.value' }, { code }),
    vertex: node('output.vertex', { position: 'clip.result' }),
    out: node('output.fragment', { vertex: 'vertex.vertex' }),
  };
  return graph(nodes, { attributes: [{ name: 'given', type, location }] });
}

function varyingGraph(type, location) {
  const code = `vec3 shade(${type} passed) { return vec3(passed[1]); }`;
  const nodes = {
    link: node('block.interface-block', undefined, { block: 'Link' }),
    shade: node('custom.code', { passed: 'link.passed' }, { code }),
    out: node('output.fragment', { color: 'shade.result' }),
  };
  return graph(nodes, {
    interfaces: [{ name: 'Link', plain: true, members: [{ name: 'passed', type, location }] }],
  });
}

const outputGraph = (location) =>
  graph({
    out: node('output.fragment', undefined, { outputs: [{ name: 'albedo', type: 'vec4', location }] }),
  });

export const GUARANTEE_CASES = [
  ['an attribute', (at) => attributeGraph('vec4', at), 15, 'given', 'only 16 attribute locations'],
  ['a matrix attribute', (at) => attributeGraph('mat4', at), 12, 'given', 'only 16 attribute locations'],
  ['a varying', (at) => varyingGraph('vec2', at), 15, 'Link', 'only 16 varying locations'],
  ['a varying array', (at) => varyingGraph('vec3[3]', at), 13, 'Link', 'only 16 varying locations'],
  ['an output', outputGraph, 3, 'out', 'only 4 draw buffers'],
  ["a texture's unit", (binding) => textureGraph({ binding }), 31, 'picture', 'only 32 texture units'],
  ["a texture's set", (set) => textureGraph({ set }), 3, 'picture', 'only 4 descriptor sets'],
  ["a block's binding", (binding) => blockGraph({}, { binding }), 23, 'Look', 'only 24 bindings'],
  ["a block's set", (set) => blockGraph({}, { set }), 3, 'Look', 'only 4 descriptor sets'],
].map(([what, graphAt, last, place, says]) => ({ what, graphAt, last, place, says }));
