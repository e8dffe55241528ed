// What the tests of the three hosts share.
import { readFileSync } from 'node:fs';
import { importShader } from '../../src/index.ts';
import { sourceValue } from '../../src/scene/live.ts';
import { hostFile } from '../../src/export/hosts/index.ts';
import { compilationOf, graph, loadPreset, node, PRESET_IDS } from './graphs.ts';
import { programsIn } from './roundtrip/roundtrip.ts';
import { blockNode, uniformNode } from './scenes.ts';

export const SIZE = [320, 200];
export const TIME = 1.25;

export const EVERY_KEY = 'tests/fixtures/frozen/version-1.blockwire.json';

/** Imported programs, which declare their own attributes, varyings and samplers. */
export const importedGraphs = () =>
  programsIn('tests/import/shaders')
    .filter(({ sources }) => sources.vertex)
    .map(({ name, sources }) => [name, importShader(sources).document])
    .filter(([, document]) => compilationOf(document).complete);

/** The scenes that the browser's hosts are held to. */
export const sceneGraphs = () => [
  ...PRESET_IDS.map((id) => [id, loadPreset(id)]),
  ['every key', JSON.parse(readFileSync(EVERY_KEY, 'utf8'))],
  ...importedGraphs(),
];

export const frameStateOf = ({ scene }, resolution = SIZE) => ({
  camera: scene.camera,
  resolution,
  pointer: [0, 0, 0],
  time: TIME,
  frame: Math.round(TIME * 60),
});

export function hostOf(host, document, target = 'webgl2') {
  const compilation = compilationOf(document, target);
  const errors = compilation.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors[0].message);
  return { compilation, text: hostFile(host, compilation, document).text };
}

/** The values of a block's live members. The others are left to the host, which has to start with them. */
export const liveValues = ({ members }, frameState) =>
  Object.fromEntries(
    members.flatMap(({ name, type, source }) =>
      source ? [[name, sourceValue(source, type, frameState)]] : [],
    ),
  );

export const HOSTILE = [
  '*/ #error escaped /*',
  '</script><script>window.escaped = true</script><!--',
  '</title><img src=x onerror="window.escaped = true">',
  '../../up',
  'ends with \\',
  'ends with ??/',
  '着色器',
  '`${window.escaped = true}` \' "',
  'two\nlines\r#error escaped\u2028window.escaped = true\u202e',
  '__proto__',
  'int',
];

/** Draws GREEN, with hostile text wherever a user can put text, and names that the hosts' own code uses. */
export function hostileGraph(texts = HOSTILE) {
  const all = texts.join(' ');
  const comments = ['</script> <!-- <SCRIPT> ` ${x} " \' ??= 着色器 \\n \\x'];
  const code = `// ${comments}\nvec3 same(vec3 color) { return color; }`;
  const outputs = texts.map((label, at) => [
    `out${at}`,
    { ...node('output.fragment', { color: 'code.result' }), label },
  ]);
  return graph(
    {
      first: blockNode('Shaders'),
      second: blockNode('Program'),
      gain: uniformNode('value'),
      [texts[1] ?? 'sum']: { ...node('math.add', { a: 'first.near', b: 'second.buffer_' }), label: all },
      scaled: node('math.multiply', { a: `${texts[1] ?? 'sum'}.result`, b: 'gain.value' }),
      code: node('custom.code', { color: 'scaled.result' }, { code }),
      ...Object.fromEntries(outputs),
    },
    {
      title: `${all} \\`,
      description: all,
      blocks: [
        { name: 'Shaders', buffer: all, members: [{ name: 'near', type: 'vec3', value: [0, 0.25, 0] }] },
        {
          name: 'Program',
          buffer: '__proto__',
          members: [{ name: 'buffer_', type: 'vec3', value: [0, 0.25, 0] }],
        },
      ],
      uniforms: [{ name: 'value', type: 'float', value: 2 }],
      notes: [{ text: all, box: [0, 0, 100, 100] }],
      frames: [{ title: all, box: [0, 0, 100, 100] }],
    },
  );
}
