// The expected pixels are worked out here from each preset's numbers, with none of the preview's camera or meshes.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadPreset, PRESET_IDS } from '../support/graphs.ts';
import { boundsOf, colorDistance } from '../support/picture.ts';
import { add, dot, length, pinhole, scale, subtract, unit } from '../support/pinhole.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { BLUE, GREEN, RED, YELLOW } from '../support/scenes.ts';

const SIZE = [360, 240];
const BACKGROUND = [20, 22, 26];

let preview;
beforeAll(async () => void (preview = await launchPreview()));
afterAll(() => preview.close());

/** A preset's picture after `change`, and `sees`, which gives the colour where a point of the world is. */
async function show(id, change = () => {}, view = {}) {
  const document = loadPreset(id);
  change(document);
  const seen = await preview.open(document, { size: SIZE, ...view });
  expect(
    [...seen.diagnostics, ...seen.compilerDiagnostics].filter(({ severity }) => severity === 'error'),
  ).toEqual([]);
  const camera = pinhole(document.scene?.camera ?? {}, seen.resolution);
  return { ...seen, document, camera, sees: (point) => seen.picture.at(...camera.pixelOf(point)) };
}

const bytesOf = (color) => color.map((part) => Math.min(Math.max(part, 0), 1) * 255);
const mix = (a, b, t) => add(scale(a, 1 - t), scale(b, t));
const lambert = (normal, light) => Math.max(dot(unit(normal), unit(light)), 0);
const drawn = (color) => colorDistance(color, BACKGROUND) > 1;

function expectColor(actual, expected, tolerance = 3) {
  expect(
    colorDistance(actual, expected),
    `${actual} against ${expected.map(Math.round)}`,
  ).toBeLessThanOrEqual(tolerance);
}

const POINTS = {
  async 'four-cube-ubo'() {
    for (const size of [
      [200, 200],
      [480, 120],
      [120, 480],
    ]) {
      const { picture, camera, document } = await show('four-cube-ubo', undefined, { size });
      const [middleX, middleY] = scale(size, 0.5);
      const quadrants = [
        [RED, 0, middleY],
        [GREEN, middleX, middleY],
        [YELLOW, 0, 0],
        [BLUE, middleX, 0],
      ];
      let covered = 0;
      for (const [at, [color, x, y]] of quadrants.entries()) {
        const pixels = picture.where(color);
        const { left, right, bottom, top } = boundsOf(pixels);
        expect(
          Math.min(left - x, bottom - y, x + middleX - 1 - right, y + middleY - 1 - top),
        ).toBeGreaterThan(1);
        expect(picture.at(...camera.pixelOf(document.scene.draws[at].position))).toEqual(color);
        covered += pixels.length;
      }
      expect(picture.where(drawn)).toHaveLength(covered);
    }
  },

  async 'split-screen'() {
    for (const width of [360, 50]) {
      const { picture } = await show('split-screen', undefined, { size: [width, 20] });
      expect(picture.where((color, x) => colorDistance(color, x < width / 2 ? RED : GREEN) > 0)).toEqual([]);
    }
  },

  async 'point-size'() {
    const { picture, camera } = await show('point-size', undefined, { size: [1200, 800] });
    const widths = [6.5, 3.25, 0, -3.25, -6.5].map((z) => {
      const [x, y] = camera.pixelOf([0, 0, z]);
      // gl_Position.z for planes at 0.1 and 100.
      const size = (camera.depthOf([0, 0, z]) * 100.1 - 20) / 99.9;
      const box = (x2, y2) => Math.max(Math.abs(x2 + 0.5 - x), Math.abs(y2 + 0.5 - y)) < size / 2 + 1.5;
      const disc = picture.where((color, x2, y2) => box(x2, y2) && drawn(color));
      const width = 2 * Math.sqrt(disc.length / Math.PI);
      expect(Math.abs(width - size)).toBeLessThan(0.5);
      return width;
    });
    expect(widths).toEqual(widths.toSorted((a, b) => a - b));
    expect(widths.at(-1)).toBeGreaterThan(2 * widths[0]);
  },

  async 'vertex-id'() {
    const { sees } = await show('vertex-id', undefined, { size: [600, 600] });
    const hue = (x) =>
      [
        [0.6, 0],
        [0.55, 0.67],
        [0.6, 0.33],
      ].map(([middle, phase]) => middle + 0.4 * Math.cos(2 * Math.PI * (x + phase)));
    const blend = (ids, step) => bytesOf(scale(ids.map((id) => hue(id * step)).reduce(add), 1 / 3));
    for (const seed of [30, 77, 149]) {
      const [radius, turn] = [0.05 * Math.sqrt(seed) - 0.005 / 3, 2.4 * seed];
      const ids = [0, 1, 2].map((corner) => seed * 3 + corner);
      expectColor(sees([radius * Math.cos(turn), 0.44 + radius * Math.sin(turn), 0]), blend(ids, 0.002));
    }
    // The centres of each square's lower right and upper left triangles.
    for (const [x, lower, upper] of [
      [-0.48, [0, 1, 3], [0, 3, 2]],
      [0.48, [0, 1, 2], [3, 4, 5]],
    ]) {
      expectColor(sees([x + 0.8 / 6, -0.72 - 0.8 / 6, 0]), blend(lower, 0.15));
      expectColor(sees([x - 0.8 / 6, -0.72 + 0.8 / 6, 0]), blend(upper, 0.15));
    }
  },

  async 'front-facing'() {
    const { picture, camera } = await show('front-facing');
    // What a ray meets first: a face outside its window, from outside or from inside. Edges are left undecided.
    const sideAt = (x, y) => {
      const ray = camera.rayOf(x, y);
      const hits = [0, 1, 2].flatMap((axis) =>
        [-0.5, 0.5].flatMap((plane) => {
          const distance = (plane - camera.eye[axis]) / ray[axis];
          const across = add(camera.eye, scale(ray, distance)).toSpliced(axis, 1);
          const reach = Math.max(...across.map(Math.abs));
          if (reach > 0.52 || length(across) < 0.3) return [];
          const side = plane * ray[axis] < 0 ? 'outside' : 'inside';
          return [{ distance, side: reach > 0.48 || length(across) < 0.34 ? 'edge' : side }];
        }),
      );
      return hits.sort((a, b) => a.distance - b.distance)[0]?.side;
    };
    const reddish = ([red, green, blue]) => red > green && green > blue;
    const [outside, inside] = ['outside', 'inside'].map((side) =>
      picture.where((_, x, y) => sideAt(x, y) === side),
    );
    expect(outside.filter((at) => !reddish(picture.at(...at)))).toEqual([]);
    expect(inside.length).toBeGreaterThan(0.1 * outside.length);
    // The dots are yellow and white on a blue ground, and nothing in the bricks is blue.
    expect(inside.filter((at) => !reddish(picture.at(...at))).length).toBeGreaterThan(0.6 * inside.length);
  },

  async 'frag-depth'() {
    const { picture, camera, document } = await show('frag-depth');
    const flat = (await show('frag-depth', ({ nodes }) => delete nodes.impostor.inputs.depth)).picture;
    const grey = (color) => Math.max(...color) - Math.min(...color) < 26 && Math.min(...color) > 60;
    // A ball's square stands 0.51 nearer than its centre, along the line of sight through the middle of the picture.
    const middleOf = (position) => camera.pixelOf(add(position, scale(unit(camera.eye), 0.51)));
    const tally = { ball: 0, cube: 0 };
    for (const { position } of document.scene.draws.slice(1)) {
      const [centreX, centreY] = middleOf(position);
      const radius = (0.5 * camera.focal) / (camera.depthOf(position) - 0.51);
      const away = (x, y) => Math.hypot(x + 0.5 - centreX, y + 0.5 - centreY) / radius;
      const alone = (x, y) =>
        document.scene.draws
          .slice(1)
          .every(
            (other) =>
              other.position === position ||
              length(subtract(middleOf(other.position), [x, y])) > 1.25 * radius,
          );
      for (const [x, y] of flat.where((color, x, y) => away(x, y) < 0.97 && alone(x, y) && !grey(color))) {
        const ray = camera.rayOf(x, y);
        const spans = ray.map((part, axis) =>
          [-0.7, 0.7].map((plane) => (plane - camera.eye[axis]) / part).sort((a, b) => a - b),
        );
        const [enters, leaves] = [
          Math.max(...spans.map(([first]) => first)),
          Math.min(...spans.map(([, last]) => last)),
        ];
        const ball = camera.depthOf(position) - 0.5 * Math.sqrt(1 - away(x, y) ** 2);
        if (leaves - enters < 0.05 || Math.abs(ball - enters) < 0.02) continue;
        const winner = ball < enters ? 'ball' : 'cube';
        if (winner === 'ball') expect(picture.at(x, y)).toEqual(flat.at(x, y));
        else expect(grey(picture.at(x, y))).toBe(true);
        tally[winner]++;
      }
    }
    expect(Math.min(tally.ball, tally.cube)).toBeGreaterThan(200);
  },

  async 'interface-block'() {
    const { sees } = await show('interface-block', undefined, { size: [900, 600] });
    // A spot on the front face in each of three cells of the grid, below its digits.
    for (const [column, row] of [
      [0, 0],
      [6, 2],
      [1, 7],
    ]) {
      const point = [(column + 0.5) / 8 - 0.5, (row + 0.2) / 8 - 0.5, 0.5];
      expectColor(sees(point), [40 + column * 28, 52 + row * 23, 170 - (column + row) * 6]);
    }
  },

  async 'example-block'() {
    const { picture, bytes } = await show('example-block');
    const { ExampleBlock: block } = bytes;
    const floats = [0, 16, 32, 96, 112, 128].map((at) => block.readFloatLE(at));
    expect(floats).toEqual([0.6, 1, 0.96, 0.1, 0.2, 0.3].map(Math.fround));
    expect([block.length, block.readUInt32LE(144), block.readInt32LE(148)]).toEqual([160, 1, 5]);

    const shape = [255, 153, 51];
    const area = 2.5 * (0.6 * 120) ** 2 * Math.sin((2 * Math.PI) / 5);
    expect(Math.abs(picture.where((color) => color[0] > 137).length / area - 1)).toBeLessThan(0.01);
    expect(picture.at(180, 150)).toEqual(shape);
    const heights = [60, 180, 300].map(
      (x) => picture.where((color, at) => at === x && colorDistance(color, [51, 71, 112]) < 2).length,
    );
    expect(heights).toEqual([24, 48, 72]);

    const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    const others = [0.4, [0, 1, 0], identity, [0.1, 0.2, 0.6], false, 3];
    for (const [at, value] of others.entries()) {
      const changed = await show('example-block', ({ blocks }) => (blocks[0].members[at].value = value));
      expect(changed.picture.shareUnlike(picture, 16)).toBeGreaterThan(0.02);
      if (value === false) expect(changed.bytes.ExampleBlock).toEqual(Buffer.from(block).fill(0, 144, 148));
    }
  },

  async 'binding-points'() {
    const check = ({ sees, document, camera }) => {
      const lights = document.blocks[1].members[0].value;
      for (const { position, color } of lights) expectColor(sees(position), bytesOf(color), 1);
      for (const [x, y] of [
        [70, 50],
        [180, 30],
        [290, 50],
      ]) {
        const ray = camera.rayOf(x, y);
        const spot = add(camera.eye, scale(ray, (-0.5 - camera.eye[1]) / ray[1]));
        const shares = lights.map(({ position, intensity, color }) => {
          const toLight = subtract(position, spot);
          return scale(color, (lambert([0, 1, 0], toLight) * intensity) / dot(toLight, toLight));
        });
        expectColor(sees(spot), bytesOf(shares.reduce(add)));
      }
    };
    const first = await show('binding-points');
    check(first);
    expect([first.ranges.Matrices.buffer, first.ranges.Lights.buffer]).toEqual(['scene', 'scene']);
    const bound = first.calls.filter(({ name }) => name === 'bindBufferRange').map(({ args }) => args);
    expect(bound).toEqual([
      'UNIFORM_BUFFER, 0, scene, 0, 128',
      `UNIFORM_BUFFER, 2, scene, ${first.ranges.Lights.offset}, 64`,
    ]);
    const moved = await show('binding-points', ({ blocks }) =>
      Object.assign(blocks[1].members[0].value[0], { position: [-1.2, 0.2, 0], color: [0.2, 1, 0.4] }),
    );
    check(moved);
    expect(moved.calls.flatMap(({ bytes }) => bytes ?? [])).toEqual([64]);
  },

  async skinning() {
    const tips = [];
    for (const time of [0, 2]) {
      const { sees, bytes, animated } = await show('skinning', undefined, { time });
      // Where each bone's matrix, as uploaded, takes the middle of that bone.
      const middles = [0, 1, 2, 3, 4, 5].map((bone) => {
        const column = (at) =>
          [0, 4, 8].map((part) => bytes.Skeleton.readFloatLE(bone * 64 + at * 16 + part));
        return add(scale(column(1), (bone + 0.5) / 3 - 1), column(3));
      });
      expect(middles.map((point) => drawn(sees(point)))).toEqual(Array(6).fill(true));
      expect(middles.map((point) => drawn(sees(add(point, [0.4, 0, 0]))))).toEqual(Array(6).fill(false));
      expect([animated, bytes.Skeleton.length]).toEqual([true, 384]);
      tips.push(middles[5]);
    }
    expect(length(subtract(...tips))).toBeGreaterThan(0.4);
  },

  async 'lit-mesh'() {
    const { sees } = await show('lit-mesh', ({ scene }) => (scene.draws[0].rotation = [90, 0, 0]), {
      size: [900, 600],
    });
    // The ring now stands in the xy plane. These lie on its tube, at an angle round the ring and one towards the viewer.
    for (const [around, towards] of [
      [0, 1.5],
      [1.6, 0.8],
      [3.5, 2],
      [4.7, 1.2],
    ]) {
      const outward = [Math.cos(around), Math.sin(around), 0];
      const normal = add(scale(outward, Math.cos(towards)), [0, 0, Math.sin(towards)]);
      const color = mix([0.16, 0.12, 0.24], [1, 0.66, 0.36], lambert(normal, [0.2, 0.9, 0.7]));
      expectColor(sees(add(scale(outward, 0.5), scale(normal, 0.2))), bytesOf(color));
    }
  },

  async marble() {
    const { picture, document } = await show('marble', undefined, { size: [180, 120] });
    const stops = document.nodes.color.params.stops.map(({ color }) => color);
    const ramp = stops
      .slice(1)
      .flatMap((to, at) => Array.from({ length: 65 }, (_, step) => bytesOf(mix(stops[at], to, step / 64))));
    expect(picture.where((color) => ramp.every((each) => colorDistance(color, each) > 3))).toEqual([]);
    for (const stop of stops)
      expect(picture.where((color) => colorDistance(color, bytesOf(stop)) < 24).length).toBeGreaterThan(20);
    const later = await show('marble', undefined, { size: [180, 120], time: 5 });
    expect(later.picture.shareUnlike(picture, 16)).toBeGreaterThan(0.5);
  },

  async 'many-lights'() {
    const time = 2;
    const aces = (x) => (x * (2.51 * x + 0.03)) / (x * (2.43 * x + 0.59) + 0.14);
    for (const count of [12, 5]) {
      const members = (document) => document.blocks[1].members;
      const { picture, camera, document } = await show(
        'many-lights',
        (each) => (members(each)[1].value = count),
        { time },
      );
      const [ambient, , lamps] = members(document).map(({ value }) => value);
      // Pixels that show the floor, in front of the balls and beside them.
      for (const [x, y] of [
        [180, 12],
        [60, 40],
        [300, 60],
        [20, 130],
      ]) {
        const ray = camera.rayOf(x, y);
        const floor = add(camera.eye, scale(ray, -camera.eye[1] / ray[1]));
        const [cos, sin] = [Math.cos(0.4 * time), Math.sin(0.4 * time)];
        const light = lamps.slice(0, count).reduce((sum, { position: [px, py, pz], power, color }) => {
          const toLamp = subtract([cos * px + sin * pz, py, cos * pz - sin * px], floor);
          const gleam = unit(subtract(unit(toLamp), unit(ray)))[1] ** 80;
          return add(sum, scale(color, (power * (unit(toLamp)[1] + gleam)) / dot(toLamp, toLamp)));
        }, ambient);
        expectColor(picture.at(x, y), bytesOf(light.map(aces)));
      }
    }
  },

  async raymarch() {
    // The ball is at its highest, so that its top is clear of the ring.
    const { sees, picture } = await show('raymarch', undefined, { time: Math.PI / 2, size: [240, 160] });
    const sun = [0.6, 0.75, 0.3];
    const lit = (paint, normal, open) => {
      const sky = mix([0.3, 0.2, 0.2], [0.36, 0.4, 0.56], 0.5 + 0.5 * normal[1]);
      const light = mix(sky, [1.15, 1.08, 0.95], open * lambert(normal, sun));
      return bytesOf(paint.map((part, at) => part * light[at]));
    };
    const normal = unit([0.3, 0.6, 0.7]);
    const [center, ground] = [
      [0, 0.9, 0],
      [0.82, 0.8, 0.78],
    ];
    expectColor(sees(add(center, scale(normal, 0.42))), lit([1, 0.82, 0.3], normal, 1), 6);
    expectColor(sees([1.3, -0.4, 0.6]), lit(ground, [0, 1, 0], 1));
    const behind = await show('raymarch', ({ scene }) => (scene.camera.yaw = -100), { time: Math.PI / 2 });
    // Where the sun's ray through the ring's tube, at (-0.7, 0, 0), meets the ground.
    expectColor(behind.sees(subtract([-0.7, 0, 0], scale(sun, 0.4 / 0.75))), lit(ground, [0, 1, 0], 0));
    expectColor(picture.at(5, 158), bytesOf([0.6, 0.72, 0.86]));
  },

  async galaxy() {
    const time = 4;
    const fromAbove = ({ scene }) => Object.assign(scene.camera, { pitch: 90, target: [0, 0, 0] });
    const { picture, camera } = await show('galaxy', fromAbove, { time, size: [600, 600] });
    const light = (radius, angle) => {
      const [x, y] = camera.pixelOf([1.4 * radius * Math.cos(angle), 0, -1.4 * radius * Math.sin(angle)]);
      const patch = [-4, -2, 0, 2, 4].flatMap((dx) =>
        [-4, -2, 0, 2, 4].map((dy) => picture.at(x + dx, y + dy)),
      );
      return patch.flat().reduce((sum, part) => sum + part);
    };
    for (const radius of [0.35, 0.55, 0.75]) {
      for (const arm of [0, Math.PI]) {
        const angle = arm + 8 * radius - 0.12 * time;
        expect(light(radius, angle)).toBeGreaterThan(2.5 * light(radius, angle + Math.PI / 2));
      }
    }
  },

  async ripples() {
    const fromAbove = ({ scene }) =>
      Object.assign(scene.camera, { pitch: 90, distance: 60, fov: 6.5, target: [0, 0, 0] });
    for (const time of [0, 1.5]) {
      const { sees, document } = await show('ripples', fromAbove, { time, size: [500, 500] });
      const { stops } = document.nodes.tint.params;
      for (const instance of [12, 60, 250, 530, 899]) {
        const [radius, turn] = [Math.sqrt(instance), instance * 2.39996];
        const height =
          (0.5 - 0.5 * Math.cos(2 * Math.PI * (0.065 * radius - 0.25 * time))) * (1 - (0.65 * radius) / 30);
        const next = stops.findIndex(({ at }) => at > height);
        const [from, to] = stops.slice(next - 1);
        const tint = mix(from.color, to.color, (height - from.at) / (to.at - from.at));
        // A pillar's top takes all of the sky's 1.1, and smoothstep(-0.6, 0.6, 0.5) of that.
        const top = [0.1 * radius * Math.cos(turn), 1.1 * height + 0.35, -0.1 * radius * Math.sin(turn)];
        expectColor(sees(top), bytesOf(scale(tint, 1.1 * 0.9803)));
      }
    }
  },
};

test.each(PRESET_IDS)('%s shows its point', (id) => {
  expect(Object.keys(POINTS)).toContain(id);
  return POINTS[id]();
});
