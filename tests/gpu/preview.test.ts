import { PNG } from 'pngjs';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { DEFAULT_CAMERA } from '../../src/core/scene.ts';
import { graph, loadPreset, node } from '../support/graphs.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { BLACK, blockGraph, blockNode, BLUE, GREEN, meshGraph, RED, WHITE } from '../support/scenes.ts';

let preview;
beforeAll(async () => void (preview = await launchPreview()));
beforeEach(() => preview.restart());
afterAll(() => preview.close());

const flat = (color) => graph({ out: node('output.fragment', { color }) });
const floatsOf = (bytes) => [...new Float32Array(Uint8Array.from(bytes).buffer)];
const callsOf = ({ calls }) => calls.map(({ name, args }) => `${name}(${args})`);
const broken = { second: node('output.fragment', { color: 'nowhere.value' }) };

/** Lets some frames pass, and looks. */
async function later() {
  await preview.page.evaluate(async () => {
    for (let frame = 0; frame < 4; frame++) await window.rig.nextFrame();
  });
  return preview.look();
}

describe('linking', () => {
  test('four programs compile their shared vertex shader once, and link only when their text changes', async () => {
    const cubes = loadPreset('four-cube-ubo');
    expect((await preview.open(cubes)).counts).toMatchObject({ compileShader: 5, linkProgram: 4 });
    cubes.scene.draws[0].position = [0, 0, 0];
    expect((await preview.edit(cubes)).counts).not.toHaveProperty('linkProgram');
    cubes.nodes.red.inputs.color = [1, 1, 1];
    const { counts, picture } = await preview.edit(cubes);
    expect(counts).toMatchObject({ compileShader: 1, linkProgram: 1, deleteShader: 1, deleteProgram: 1 });
    expect(picture.centre).toEqual(WHITE);
  });

  test('of a burst of edits only the last is linked and drawn', async () => {
    await preview.page.evaluate(
      (graphs) => graphs.forEach((each) => window.rig.preview.show(window.rig.compile(each))),
      [flat([1, 0, 0]), flat([0, 1, 0]), flat([0, 0, 1])],
    );
    const { counts, picture, frames } = await preview.look();
    expect([picture.centre, counts.linkProgram, frames]).toEqual([BLUE, 1, 1]);
  });

  test('while a driver is busy linking, the old picture stays and an overtaken link is dropped', async () => {
    // SwiftShader lacks KHR_parallel_shader_compile, so its one query is answered here. The links are real.
    await preview.page.evaluate(() => {
      const { rig } = window;
      const COMPLETION_STATUS_KHR = 0x91b1;
      const { getExtension, getProgramParameter } = rig.gl;
      rig.gl.getExtension = (name) =>
        name === 'KHR_parallel_shader_compile' ? { COMPLETION_STATUS_KHR } : getExtension.call(rig.gl, name);
      rig.gl.getProgramParameter = (program, name) =>
        name === COMPLETION_STATUS_KHR ? !rig.busy : getProgramParameter.call(rig.gl, program, name);
      rig.attach();
    });
    const first = await preview.open(flat([1, 0, 0]));
    const drawnWhileBusy = await preview.page.evaluate(
      async (graphs) => {
        const { rig } = window;
        const old = rig.newest;
        rig.busy = true;
        for (const each of graphs) {
          rig.preview.show(rig.compile(each));
          for (let frame = 0; frame < 3; frame++) await rig.nextFrame();
        }
        rig.busy = false;
        return rig.frames.map(({ compilation }) => compilation === old);
      },
      [flat([0, 1, 0]), flat([0, 0, 1])],
    );
    expect(new Set(drawnWhileBusy)).toEqual(new Set([true]));
    const { picture, counts, alive, frames } = await preview.look();
    expect([picture.centre, alive, frames]).toEqual([BLUE, first.alive, drawnWhileBusy.length + 1]);
    expect(counts).toMatchObject({ linkProgram: 2, deleteProgram: 2 });
  });

  test('GL objects do not pile up over edits, and all go with the preview', async () => {
    const step = (at) =>
      meshGraph([{ mesh: 'sphere', segments: 3 + at }], {
        blocks: [{ name: `Look${at}`, members: [{ name: 'pad', type: `vec4[${at + 1}]` }] }],
        out: { color: at / 20 },
      });
    const first = await preview.open(step(0));
    for (let at = 1; at <= 20; at++)
      await preview.edit(step(at), { showDepth: at % 3 === 0, size: [40 + at, 40] });
    expect((await preview.edit(step(0))).alive).toBe(first.alive);
    await preview.look({ showDepth: true });
    await preview.page.evaluate(() => window.rig.preview.dispose());
    expect((await preview.look()).alive).toBe(0);
  });
});

describe('during an error', () => {
  test('the last good picture stays, and still follows the camera', async () => {
    const cubes = loadPreset('four-cube-ubo');
    const good = await preview.open(cubes);
    const during = await preview.edit({ ...cubes, nodes: { ...cubes.nodes, clip: node('math.nothing') } });
    expect(during.drewNewest).toBe(false);
    expect(during.picture.shareUnlike(good.picture)).toBe(0);
    const turned = await preview.look({ camera: { ...DEFAULT_CAMERA, yaw: 70 } });
    expect(turned.picture.shareUnlike(good.picture)).toBeGreaterThan(0.1);
  });

  test('with no good one yet, the valid programs are drawn', async () => {
    await preview.open(flat([1, 0, 0]));
    const partly = (color) => graph({ ...flat(color).nodes, ...broken });
    expect((await preview.open(partly([0, 1, 0]))).picture.centre).toEqual(GREEN);
    expect((await preview.edit(partly([0, 0, 1]))).picture.centre).toEqual(BLUE);
  });

  test('the bytes follow edits, and the old programs read them only while the declaration is theirs', async () => {
    await preview.open(blockGraph({ value: [1, 0, 0] }));
    const revalued = await preview.edit(blockGraph({ value: [0, 1, 0] }, {}, { nodes: broken }));
    expect([revalued.drewNewest, revalued.picture.centre]).toEqual([false, GREEN]);
    expect(floatsOf(revalued.bytes.Look)).toEqual([0, 1, 0, 0]);

    const members = [
      { name: 'first', type: 'float', value: 7 },
      { name: 'tint', type: 'vec3', value: [0, 0, 1] },
    ];
    const relaid = await preview.edit(blockGraph({}, { members }, { nodes: broken }));
    expect(relaid.picture.centre).toEqual(RED);
    expect(floatsOf(relaid.bytes.Look)).toEqual([7, 0, 0, 0, 0, 0, 1, 0]);
    expect(callsOf(relaid)).toContain('bufferSubData(UNIFORM_BUFFER, 0, 32 bytes)');
  });

  test("the driver's error is placed on the node of its line, and is withdrawn", async () => {
    const wave = (x) =>
      graph({
        wave: { ...node('math.sin', { x }), label: 'wave' },
        out: node('output.fragment', { color: 'wave.result' }),
      });
    await preview.open(wave(Math.PI / 2));
    // The compiler prints nothing that a driver refuses, so the text is spoiled afterwards.
    await preview.page.evaluate((document) => {
      const compilation = window.rig.compile(document);
      const { fragment } = compilation.programs[0];
      fragment.text = fragment.text.replace('sin(', 'sine(');
      window.rig.preview.show(compilation);
    }, wave(0));
    const refused = await preview.look();
    expect(refused.picture.centre).toEqual(WHITE);
    expect(refused.diagnostics).toMatchObject([
      { code: 'driver-error', place: { node: 'wave' }, message: expect.stringContaining('sine') },
    ]);
    const mended = await preview.edit(wave(0));
    expect([mended.diagnostics, mended.picture.centre]).toEqual([[], BLACK]);
  });

  test.each([
    [
      'a block',
      blockGraph(
        {},
        {
          members: [
            { name: 'tint', type: 'vec3' },
            { name: 'rest', type: 'vec4[60000]' },
          ],
        },
      ),
      /960,016 bytes/,
    ],
    ['a binding', blockGraph({}, { binding: 60_000 }), /binding 60000/],
    ['a draw', meshGraph([{ mesh: 'sphere', instances: 1_000_000 }]), /vertices/],
  ])('%s over a limit is refused by name', async (_, document, cause) => {
    await preview.open(flat([0, 1, 0]));
    const { diagnostics, picture } = await preview.edit(document);
    expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringMatching(cause) }]);
    expect(diagnostics[0].message).toContain('limit');
    expect(picture.centre).toEqual(GREEN);
  });

  test('more blocks or varyings than the device has are refused on the program', async () => {
    const names = Array.from({ length: 100 }, (_, at) => `B${at}`);
    const sums = names.flatMap((name, at) => [
      [name, blockNode(name)],
      [`sum${at}`, node('math.add', { a: at && `sum${at - 1}.result`, b: `${name}.gain` })],
    ]);
    const blocks = names.map((name) => ({
      name,
      instance: `in${name}`,
      binding: null,
      members: [{ name: 'gain', type: 'float' }],
    }));
    const crowded = await preview.open(
      graph(
        { ...Object.fromEntries(sums), out: node('output.fragment', { color: 'sum99.result' }) },
        { blocks },
      ),
    );
    expect(crowded.diagnostics.at(-1)).toMatchObject({
      place: { node: 'out' },
      message: expect.stringMatching(/uses 100 blocks in the fragment stage, over this device's limit/),
    });

    const nodes = {
      across: node('block.interface-block', {}, { block: 'VS_OUT' }),
      last: node('data.index', { array: 'across.many', index: 199 }),
      out: node('output.fragment', { color: 'last.result' }),
    };
    const interfaces = [{ name: 'VS_OUT', members: [{ name: 'many', type: 'vec4[200]' }] }];
    expect((await preview.open(graph(nodes, { interfaces }))).diagnostics).toMatchObject([
      { code: 'driver-error', place: { node: 'out' }, message: expect.stringMatching(/varying/i) },
    ]);
  });

  test('a lost context comes back with the last good picture', async () => {
    const cubes = loadPreset('four-cube-ubo');
    const before = await preview.open(cubes);
    await preview.edit({ ...cubes, nodes: { ...cubes.nodes, clip: node('math.nothing') } });
    const losses = await preview.page.evaluate(async () => {
      const { rig } = window;
      const extension = rig.gl.getExtension('WEBGL_lose_context');
      const event = (name) =>
        new Promise((resolve) => rig.canvas.addEventListener(name, () => setTimeout(resolve)));
      const [lost, restored] = [event('webglcontextlost'), event('webglcontextrestored')];
      extension.loseContext();
      rig.preview.setTime(1);
      await lost;
      await rig.preview.settled();
      extension.restoreContext();
      await restored;
      return rig.losses;
    });
    expect(losses).toEqual([true, false]);
    const after = await preview.look();
    expect(after.counts.linkProgram).toBe(4);
    expect(after.picture.shareUnlike(before.picture)).toBe(0);
  });
});

describe('buffers', () => {
  test('orbiting writes the one buffer once and binds it again', async () => {
    const before = await preview.open(loadPreset('four-cube-ubo'));
    const after = await preview.look({
      camera: { ...DEFAULT_CAMERA, ...loadPreset('four-cube-ubo').scene.camera, yaw: 50 },
    });
    expect(callsOf(after)).toEqual([
      'bindBuffer(UNIFORM_BUFFER, Matrices)',
      'bufferSubData(UNIFORM_BUFFER, 0, 128 bytes)',
      'bindBufferRange(UNIFORM_BUFFER, 0, Matrices, 0, 128)',
      ...Array(4).fill('uniformMatrix4fv(model, false, 16 numbers)'),
    ]);
    expect(after.counts).toMatchObject({
      bindBuffer: 1,
      bufferSubData: 1,
      bindBufferRange: 1,
      uniformMatrix4fv: 4,
    });
    expect(after.callsWithoutBlocks).toBe(12);
    expect(after.bytes.Matrices.subarray(0, 64)).toEqual(before.bytes.Matrices.subarray(0, 64));
    expect(after.bytes.Matrices.subarray(64)).not.toEqual(before.bytes.Matrices.subarray(64));
  });

  test("blocks share a buffer at the device's alignment, and the report holds what the buffer holds", async () => {
    const shared = (value, length) => {
      const document = blockGraph({ value }, { buffer: 'both', binding: 3 });
      const members = [{ name: 'idle', type: `float[${length}]`, value: Array(length).fill(5) }];
      return { ...document, blocks: [{ name: 'Unused', buffer: 'both', members }, ...document.blocks] };
    };
    const onDevice = () =>
      preview.page.evaluate(() => {
        const { gl } = window.rig;
        gl.bindBuffer(gl.COPY_READ_BUFFER, gl.getIndexedParameter(gl.UNIFORM_BUFFER_BINDING, 3));
        const bytes = new Uint8Array(gl.getBufferParameter(gl.COPY_READ_BUFFER, gl.BUFFER_SIZE));
        gl.getBufferSubData(gl.COPY_READ_BUFFER, 0, bytes);
        return { bytes: [...bytes], alignment: gl.getParameter(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT) };
      });
    for (const [value, length] of [
      [[1, 0, 0], 1],
      [[1, 0, 0], 20],
      [[1, 0, 0], 19],
      [[0, 1, 0], 19],
    ]) {
      const { ranges, bytes, picture } = await preview.edit(shared(value, length));
      const device = await onDevice();
      const offset = Math.ceil((length * 16) / device.alignment) * device.alignment;
      expect(ranges.Look).toEqual({ buffer: 'both', offset, size: 16 });
      expect(device.bytes.slice(0, length * 16)).toEqual([...bytes.Unused]);
      expect(device.bytes.slice(offset)).toEqual([...bytes.Look]);
      expect(picture.centre).toEqual(value.map((part) => part * 255));
    }
    const last = await preview.edit(shared([0, 0, 1], 19));
    expect(last.calls.flatMap(({ bytes }) => bytes ?? [])).toEqual([16]);
    const replaced = await preview.page.evaluate(() => {
      const [before, after] = window.rig.frames.slice(-2).map(({ bytes }) => bytes);
      return [...after.keys()].filter((name) => before.get(name) !== after.get(name));
    });
    expect(replaced).toEqual(['Look']);
  });

  test('two blocks on one point are bound in turn', async () => {
    const blocks = [
      { name: 'Other', binding: 1, members: [{ name: 'glow', type: 'vec3', value: [0, 1, 0] }] },
    ];
    const nodes = { other: blockNode('Other'), second: node('output.fragment', { color: 'other.glow' }) };
    const scene = { draws: [{ program: 'out' }, { program: 'second', blend: 'additive' }] };
    await preview.open(blockGraph({ value: [1, 0, 0] }, { binding: 1 }, { blocks, nodes, scene }));
    const again = await preview.look({ size: [8, 8] });
    expect(again.picture.centre).toEqual([255, 255, 0]);
    expect(callsOf(again)).toEqual(
      ['Look', 'Other'].map((name) => `bindBufferRange(UNIFORM_BUFFER, 1, ${name}, 0, 16)`),
    );
  });

  test('a block that the linked program lacks is not bound', async () => {
    await preview.page.evaluate(
      (graphs) => {
        const [compilation, without] = graphs.map(window.rig.compile);
        compilation.programs[0].fragment = without.programs[0].fragment;
        window.rig.preview.show(compilation);
      },
      [blockGraph(), flat([0, 1, 0])],
    );
    const { picture, counts } = await preview.look();
    expect(picture.centre).toEqual(GREEN);
    expect(counts).not.toHaveProperty('uniformBlockBinding');
  });
});

describe('frames', () => {
  test('a still scene is not drawn again, whatever the pointer does', async () => {
    await preview.open(loadPreset('four-cube-ubo'), { playing: true });
    await preview.page.evaluate(() => window.rig.preview.setView({ pointer: [5, 5, 1], size: [64, 64] }));
    expect(await later()).toMatchObject({ frames: 1, animated: false, time: 0 });
  });

  test('time runs while playing, stops on pause, and can be set', async () => {
    await preview.open(blockGraph({ type: 'float', source: 'time' }), { playing: true });
    const running = await later();
    expect(running.animated).toBe(true);
    expect(running.time).toBeGreaterThan(0);
    const paused = await preview.look({ playing: false });
    expect(await later()).toMatchObject({ frames: paused.frames, time: paused.time });
    await preview.page.evaluate(() => window.rig.preview.setTime(0.4));
    const set = await preview.look();
    expect([set.time, set.frame, set.picture.centre]).toEqual([0.4, 24, [102, 102, 102]]);
  });

  test('the pointer is followed where it is read', async () => {
    await preview.open(blockGraph({ type: 'vec4', source: 'pointer' }));
    expect((await preview.look({ pointer: [0, 9, 1] })).picture.centre).toEqual([0, 255, 255]);
  });

  test("the canvas takes the view's size within the limit, or the scene's", async () => {
    expect((await preview.open(flat(1), { size: [30.4, 0] })).resolution).toEqual([30, 1]);
    expect((await preview.look({ size: [8192, 8] })).resolution).toEqual([4096, 4]);
    expect(await preview.edit({ ...flat(1), scene: { resolution: [7, 5] } })).toMatchObject({
      width: 7,
      height: 5,
    });
  });

  test('the PNG is the picture that was last asked for', async () => {
    const file = await preview.page.evaluate(
      async (document) => {
        window.rig.preview.show(window.rig.compile(document));
        return [...new Uint8Array(await (await window.rig.preview.toPng()).arrayBuffer())];
      },
      meshGraph([{ position: [-0.5, 0.5, 0], tint: [1, 0, 0, 0.5] }]),
    );
    const { width, data } = PNG.sync.read(Buffer.from(file));
    expect([width, ...data.subarray(0, 4), ...data.subarray(-4)]).toEqual([64, 255, 0, 0, 255, 0, 0, 0, 255]);
  });

  test('a canvas that gives no WebGL2 context gives no preview', async () => {
    const made = await preview.page.evaluate(() => {
      const canvas = document.createElement('canvas');
      canvas.getContext('2d');
      return window.rig.createPreview(canvas, {});
    });
    expect(made).toBeNull();
  });
});
