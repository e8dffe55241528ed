import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { mergeBlocks, rewriteBlock } from '../../src/editor/commands/blocks-from-glsl.ts';
import { removeDeclaration, renameDeclaration } from '../../src/editor/commands/declarations.ts';
import { insert } from '../../src/editor/commands/excerpts.ts';
import { removeNodes, setParam } from '../../src/editor/commands/graph.ts';
import { collapse } from '../../src/editor/commands/inner-graphs.ts';
import { removeMember, renameMember, updateMember } from '../../src/editor/commands/members.ts';
import { changePort, portsIn } from '../../src/editor/commands/ports.ts';
import { record, startHistory, stepBack, stepForward } from '../../src/editor/history.ts';
import { dissolve } from '../../src/editor/splicing.ts';
import { readBlocks } from '../../src/import/blocks.ts';
import { compile } from '../../src/index.ts';
import { graph, loadPreset, node, PRESET_IDS } from '../support/graphs.ts';
import { inside, loop, ports } from '../support/structures.ts';
import { copied, errorsOf, topIds } from './documents.ts';

const sources = (document) => compile(document).programs;

const blocksIn = (text) => readBlocks(text).blocks.map(({ block }) => block);

describe.each(PRESET_IDS)('on %s', (id) => {
  const preset = loadPreset(id);

  test('renaming every declaration, member and port leaves it valid, and renaming back gives the same code', () => {
    const renameAll = (start, rename) => {
      let document = start;
      for (const kind of ['structs', 'blocks', 'interfaces', 'uniforms', 'textures', 'functions']) {
        for (const { name, members = [] } of start[kind] ?? []) {
          for (const [at, member] of members.entries())
            document = renameMember(document, { kind, name }, at, rename(member.name));
          for (const list of kind === 'functions' ? ['inputs', 'outputs'] : []) {
            const ref = { of: 'function', owner: name, list };
            for (const [at, port] of portsIn(document, ref).entries())
              document = changePort(document, ref, at, { ...port, name: rename(port.name) });
          }
          document = renameDeclaration(document, { kind, name }, rename(name));
        }
      }
      return document;
    };
    const renamed = renameAll(preset, (name) => `${name}Q`);
    expect(errorsOf(renamed)).toEqual([]);
    const back = renameAll(renamed, (name) => name.slice(0, -1));
    expect(sources(back)).toEqual(sources(preset));
    expect(compile(back).layout).toEqual(compile(preset).layout);
  });

  test('its nodes, pasted into an empty graph, give the same fragment shaders and draws', () => {
    const { document } = insert(graph({}), copied(preset), '', [0, 0]);
    const fragments = (each) =>
      sources(each)
        .map(({ fragment }) => fragment)
        .sort();
    expect(errorsOf(document)).toEqual([]);
    expect(fragments(document)).toEqual(fragments(preset));
    expect(compile(document).layout.scene.draws).toEqual(compile(preset).layout.scene.draws);
  });

  test('pasted into itself or into other presets, both stay valid', () => {
    for (const other of [0, 1, 5].map(
      (ahead) => PRESET_IDS[(PRESET_IDS.indexOf(id) + ahead) % PRESET_IDS.length],
    )) {
      const host = loadPreset(other);
      const { document } = insert(host, copied(preset), '', [0, 0]);
      expect(errorsOf(document), `into ${other}`).toEqual([]);
      expect(sources(document)).toHaveLength(sources(host).length + sources(preset).length);
      if (other === id)
        expect([document.blocks, document.functions]).toEqual([preset.blocks, preset.functions]);
    }
  });

  test('any selection either collapses into a function that keeps it valid, or is refused with a reason', () => {
    const analysis = analyze(preset);
    const movable = topIds(preset).filter((each) => !analysis.nodes.get(each).definition.topOnly);
    let collapsed = 0;
    const property = fc.property(
      fc.subarray(movable, { minLength: 1, maxLength: Math.min(4, movable.length) }),
      (ids) => {
        const result = collapse(preset, analysis, new Set(ids));
        if (typeof result === 'string')
          return void expect(result).toMatch(/lies between|sampler|cannot be in both/);
        collapsed++;
        expect(errorsOf(result.document)).toEqual([]);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 12 });
    expect(collapsed).toBeGreaterThan(0);
  });

  test('removing any declaration or node leaves nothing that refers to it', () => {
    const stale = (document) =>
      analyze(document).diagnostics.filter(({ code }) => /dangling|unknown/.test(code));
    for (const kind of ['blocks', 'interfaces', 'uniforms', 'textures', 'functions']) {
      for (const { name } of preset[kind] ?? [])
        expect(stale(removeDeclaration(preset, { kind, name }))).toEqual([]);
    }
    for (const each of topIds(preset)) expect(stale(removeNodes(preset, new Set([each])))).toEqual([]);
  });
});

const MATERIAL = { kind: 'blocks', name: 'Material' };
const lit = graph(
  {
    material: node('block.uniform-block', undefined, { block: 'Material' }),
    paint: node('output.fragment', { color: 'material.tint' }),
  },
  {
    structs: [
      {
        name: 'Lamp',
        members: [
          { name: 'power', type: 'float' },
          { name: 'on', type: 'bool' },
        ],
      },
    ],
    blocks: [
      {
        name: 'Material',
        members: [
          { name: 'tint', type: 'vec3', value: [1, 2.5, -3] },
          { name: 'clock', type: 'float', source: 'time' },
          { name: 'lamps', type: 'Lamp[2]', value: [{ power: 1, on: true }, { power: 2 }] },
        ],
      },
    ],
  },
);

test('values follow a member through a new type, and a source that no longer fits is dropped', () => {
  const member = (at, type) => updateMember(lit, MATERIAL, at, { type }).blocks[0].members[at];
  expect(member(0, 'vec4').value).toEqual([1, 2.5, -3, 0]);
  expect(member(0, 'uvec3').value).toEqual([1, 2, 0]);
  expect(member(0, 'vec3[2]').value).toEqual([
    [1, 2.5, -3],
    [0, 0, 0],
  ]);
  expect(member(1, 'int').source).toBeUndefined();
  expect(member(2, 'Lamp').value).toEqual({ power: 1, on: true });
  expect(member(2, 'Lamp[1]').value).toEqual([{ power: 1, on: true }]);
  expect(removeMember(lit, { kind: 'structs', name: 'Lamp' }, 1).blocks[0].members[2].value).toEqual([
    { power: 1 },
    { power: 2 },
  ]);
});

test('a struct that is typed into any input follows a member that is renamed, retyped or removed', () => {
  const LAMP = { kind: 'structs', name: 'Lamp' };
  const start = graph(
    { repeat: loop('Lamp lamp', '', { lamp: { power: 2.5, on: true } }), ...inside('repeat.body', {}, {}) },
    { structs: [{ name: 'Lamp', members: ports('float power, bool on') }] },
  );
  const changed = [
    renameMember(start, LAMP, 0, 'watts'),
    updateMember(start, LAMP, 0, { type: 'int' }),
    removeMember(start, LAMP, 0),
  ];
  expect(changed.map(({ nodes }) => nodes.repeat.inputs.lamp)).toEqual([
    { watts: 2.5, on: true },
    { power: 2, on: true },
    { on: true },
  ]);
  expect(changed.flatMap(errorsOf)).toEqual([]);
});

test('a block rewritten as text keeps the wires and values of a renamed member', () => {
  const [block] = blocksIn(
    'struct Lamp { float power; bool on; }; layout(std140) uniform Look { vec3 albedo; float clock; Lamp lamps[2]; };',
  );
  const document = rewriteBlock(lit, 'Material', block);
  expect(document.nodes.paint.inputs).toEqual({ color: 'material.albedo' });
  expect(document.blocks).toMatchObject([
    { name: 'Look', members: [{ name: 'albedo', value: [1, 2.5, -3] }, { source: 'time' }, {}] },
  ]);
  expect(errorsOf(document)).toEqual([]);
});

test('pasted blocks never replace what the document has, and fit in whatever names they bring', () => {
  const pasted = blocksIn(
    'struct Lamp { vec2 at; }; layout(std140) uniform Material { float tint; float distance; Lamp lamp; };',
  );
  const { document, names, changes } = mergeBlocks(lit, pasted);
  expect([names, changes.length, errorsOf(document)]).toEqual([['Material2'], 3, []]);
  expect(document.blocks[0]).toBe(lit.blocks[0]);
  expect(compile(document).layout.blocks[1].members.map(({ offset }) => offset)).toEqual([0, 4, 16]);
  expect(mergeBlocks(document, pasted).document.blocks).toEqual(document.blocks);
});

test('a setting that takes a port away takes its wire and value along', () => {
  const start = graph({
    uv: node('attribute.uv'),
    to: node('vector.convert', { value: 'uv.value', z: 5, w: 'one.value' }, { type: 'vec4' }),
    one: node('constant.float'),
  });
  expect(setParam(start, analyze(start), 'to', 'type', 'vec3').nodes.to.inputs).toEqual({
    value: 'uv.value',
    z: 5,
  });
});

test('dissolving joins the ends of a run of nodes, by the input of the same type', () => {
  const document = graph({
    weight: node('constant.float'),
    tint: node('constant.color'),
    scaled: node('math.multiply', { a: 'weight.value', b: 'tint.value' }),
    wave: node('math.sin', { x: 'scaled.result' }),
    paint: node('output.fragment', { color: 'wave.result' }),
  });
  expect(
    dissolve({ document, analysis: analyze(document) }, new Set(['scaled', 'wave'])).nodes.paint.inputs,
  ).toEqual({ color: 'tint.value' });
});

test('history agrees with a plain list of committed documents', () => {
  const steps = fc.array(fc.constantFrom('drag', 'commit', 'cancel', 'undo', 'redo'), { maxLength: 60 });
  const property = fc.property(steps, (list) => {
    const committed = [{ title: 'start' }];
    let [history, at, dragged] = [startHistory(committed[0]), 0, null];
    for (const [count, step] of list.entries()) {
      const next = { title: String(count) };
      history =
        step === 'undo'
          ? stepBack(history)
          : step === 'redo'
            ? stepForward(history)
            : record(history, next, step);
      if (step === 'commit') committed.splice(++at, Infinity, next);
      if (step === 'undo' && !dragged) at = Math.max(0, at - 1);
      if (step === 'redo' && !dragged) at = Math.min(committed.length - 1, at + 1);
      dragged = step === 'drag' ? next : null;
      expect(history.document).toBe(dragged ?? committed[at]);
    }
  });
  fc.assert(property, { seed: 1 });
});

test("a Code node's wires follow parameters that are renamed in place", () => {
  const start = graph({
    one: node('constant.float'),
    code: node(
      'custom.code',
      { count: 'one.value', gone: 2 },
      { code: 'void f(float count, out float low, int gone) { low = count; }' },
    ),
    paint: node('output.fragment', { color: 'code.low' }),
  });
  const { nodes } = setParam(
    start,
    analyze(start),
    'code',
    'code',
    'void f(float t, out float high) { high = t; }',
  );
  expect([nodes.code.inputs, nodes.paint.inputs]).toEqual([{ t: 'one.value' }, { color: 'code.high' }]);
});
