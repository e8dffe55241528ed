import { describe, expect, test } from 'vitest';
import { rewriteBlock } from '../../src/editor/commands/blocks-from-glsl.ts';
import { renameDeclaration, setInstance } from '../../src/editor/commands/declarations.ts';
import { renameMember } from '../../src/editor/commands/members.ts';
import { readBlocks } from '../../src/import/blocks.ts';
import { graph } from '../support/graphs.ts';
import { code, ports } from '../support/structures.ts';

const DECLARATIONS = {
  structs: [
    { name: 'Lamp', members: ports('float power') },
    { name: 'Room', members: ports('Lamp[2] lamps, float power') },
  ],
  blocks: [
    { name: 'Look', members: ports('vec3 tint, Lamp[2] lamps') },
    { name: 'Scene', instance: 'scene', members: ports('vec3 tint, Room room') },
  ],
  uniforms: ports('float gain, Lamp sun'),
  textures: [{ name: 'picture' }],
};

const after = (edit, text) => edit(graph({ text: code(text) }, DECLARATIONS)).nodes.text.params.code;

/** In `marked`, each @ stands for a use that has to go from `old` to `now`. All else has to stay. */
const expectRewritten = (edit, old, now, marked) =>
  expect(after(edit, marked.replaceAll('@', old))).toBe(marked.replaceAll('@', now));

const renaming = (kind, name, to) => (document) => renameDeclaration(document, { kind, name }, to);
const renamingMember = (kind, name, to) => (document) => renameMember(document, { kind, name }, 0, to);

describe('a renamed uniform', () => {
  test.each([
    [
      'is followed in expressions',
      'float f(float x) { if (x > @) return @; else return max(x, @)*@+again; }',
    ],
    ['is not in comments, and spacing stays', '// gain\r\nfloat f() {\u00a0return /* gain */ @; } // gain'],
    ['is no field', 'struct S { float a, gain; }; float f(S s) { return s.gain + s . gain + @; }'],
    [
      'is hidden by a parameter in its function alone',
      'float g(in float gain) { return gain; } float f() { return g(@); }',
    ],
    ["is hidden by a prototype's parameter nowhere", 'float g(float gain); float f() { return @; }'],
    [
      'is hidden by a local in its braces alone',
      'float f() { float a = @; { float gain = 1.; a += gain; } return a * @; }',
    ],
    ['is hidden after the initializer', 'float f() { float gain = @ * 2., b = gain; return gain; }'],
    ['is hidden by a later name of a list', 'float f() { float a = max(@, @), gain, b; return gain; }'],
    ['is hidden by an array', 'float f() { float[2] gain = float[2](@, @); return gain[0]; }'],
    [
      "is hidden by a loop's variable",
      'float f() { for (int gain = 0; gain < 2; gain++) if (gain > 0) return 1.; return 0.; }',
    ],
    ['is hidden by a global of the text', 'const float gain = 2.; float f() { return gain; }'],
    ['is hidden by a macro', '#define gain 2.\nfloat f() { return gain; }'],
    [
      'is followed in a macro',
      '#define K (@ * 2.)\n#define TWICE(gain) (gain * 2.)\nfloat f() { return K * TWICE(@); }',
    ],
    ['stays in a macro that may meet a local', '#define K gain\nfloat f(float gain) { return K; }'],
    ['stays if a macro may declare it', '#define START float gain = 1.;\nfloat f() { START return gain; }'],
    ['stays if a macro may make it a field', '#define GET(name) s.name\nfloat f(S s) { return GET(gain); }'],
    [
      'stays where a local has the new name',
      'float g(float level) { return level * gain; } float f() { return @; }',
    ],
    [
      'is followed in a branch that is left out',
      '#if 0\nfloat g() { return @; }\n#endif\nfloat f() { return @; }',
    ],
    [
      'is followed past a mistake',
      'float f() { vec2 v = @; float a = missing * @; { float gain = oops; a += gain; } return @; }',
    ],
    ['is followed in an argument of a macro', '#define TWICE(x) (x + x)\nfloat f() { return TWICE(@); }'],
    ['stays in text that cannot be taken apart', 'float f() { return (gain; }'],
  ])('%s', (_, marked) => expectRewritten(renaming('uniforms', 'gain', 'level'), 'gain', 'level', marked));

  test('is left to another that has its name too', () => {
    const twice = graph(
      { text: code('float f() { return gain; }') },
      { uniforms: ports('float gain'), textures: [{ name: 'gain' }] },
    );
    expect(renaming('textures', 'gain', 'picture')(twice).nodes).toEqual(twice.nodes);
  });
});

test('a renamed texture or struct is followed', () => {
  expectRewritten(
    renaming('textures', 'picture', 'photo'),
    'picture',
    'photo',
    'vec4 f() { return texture(@, vec2(0)); }',
  );
  expectRewritten(
    renaming('structs', 'Lamp', 'Light'),
    'Lamp',
    'Light',
    '@ f(const in @ a, @[2] b) { const @ c = @(1.); return c; }',
  );
});

test("a block's member is followed under its instance name, or with none", () => {
  expectRewritten(
    renamingMember('blocks', 'Look', 'albedo'),
    'tint',
    'albedo',
    'vec3 f() { return @.rgb * scene.tint; }',
  );
  expectRewritten(
    renamingMember('blocks', 'Scene', 'albedo'),
    'tint',
    'albedo',
    'vec3 f() { return tint * scene.@ * scene./* ! */tint; }',
  );
});

test('an instance name is followed as it is given, changed or taken away', () => {
  const instance = (block, name) => (document) => setInstance(document, block, name);
  expectRewritten(
    instance('Look', 'look'),
    '',
    'look.',
    'vec3 f() { return @tint * @lamps[0].power * scene.tint; }',
  );
  expectRewritten(instance('Scene', 'world'), 'scene', 'world', 'vec3 f() { return @.tint * @.room.power; }');
  expectRewritten(instance('Scene', undefined), 'scene.', '', 'float f() { return @room.power; }');
});

test('a block that is edited as text is followed', () => {
  const [{ block }] = readBlocks(
    'struct Lamp { float power; }; uniform Look { vec3 albedo; Lamp lamps[2]; } look;',
  ).blocks;
  expectRewritten(
    (document) => rewriteBlock(document, 'Look', block),
    'tint',
    'look.albedo',
    'vec3 f() { return @; }',
  );
});

test.each([
  'float f(int i) { return sun.@ + lamps[int(sun.@) + i].@ + scene.room.lamps[1].@ + scene.room.power; }',
  'Lamp g() { return sun; } float f(Lamp a, Room b) { Lamp[2] c = lamps, d; return a.@ + b.power + d[0].@ + g().@ + Lamp(1.).@; }',
  'struct Own { float power; }; float f(Own sun) { float power = sun.power; return power; }',
])("a struct's member is followed wherever that struct stands before the dot: %s", (marked) =>
  expectRewritten(renamingMember('structs', 'Lamp', 'watts'), 'power', 'watts', marked),
);
