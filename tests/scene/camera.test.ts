import { describe, expect, test } from 'vitest';
import { DEFAULT_CAMERA } from '../../src/core/scene.ts';
import { cameraPosition, orbit, pan, projectionMatrix, viewMatrix, zoom } from '../../src/scene/camera.ts';

const times = (matrix, vector) =>
  [0, 1, 2, 3].map((row) => vector.reduce((sum, part, column) => sum + part * matrix[column * 4 + row], 0));

/** Where a point lands, from -1 to 1 with y up. */
function onScreen(camera, point, aspect = 1) {
  const [x, y, , w] = times(projectionMatrix(camera, aspect), times(viewMatrix(camera), [...point, 1]));
  return [x / w, y / w];
}

const near = (numbers) => numbers.map((number) => expect.closeTo(number, 4));
const front = { ...DEFAULT_CAMERA, yaw: 0, pitch: 0, distance: 2, fov: 90 };

describe('the camera', () => {
  test.each([
    [0, 0, [1, 2, 5]],
    [90, 0, [3, 2, 3]],
    [0, 90, [1, 4, 3]],
    [180, -30, [1, 1, 3 - Math.sqrt(3)]],
  ])('at yaw %d and pitch %d stands at %j and looks at its target', (yaw, pitch, eye) => {
    const camera = { ...front, yaw, pitch, target: [1, 2, 3] };
    expect(cameraPosition(camera)).toEqual(near(eye));
    expect(times(viewMatrix(camera), [...eye, 1])).toEqual(near([0, 0, 0, 1]));
    expect(times(viewMatrix(camera), [1, 2, 3, 1])).toEqual(near([0, 0, -2, 1]));
  });

  test('spans its field of view across the shorter side', () => {
    expect(onScreen(front, [2, 2, 0], 2)).toEqual(near([0.5, 1]));
    expect(onScreen(front, [2, 2, 0], 0.5)).toEqual(near([1, 0.5]));
  });

  test('orbits so that the near side follows the pointer', () => {
    expect(onScreen(orbit(front, 20, 0), [0, 0, 0.5])[0]).toBeGreaterThan(0.1);
    expect(onScreen(orbit(front, 0, 20), [0, 0, 0.5])[1]).toBeLessThan(-0.1);
    expect(orbit(front, -730, 500)).toMatchObject({ yaw: 10, pitch: 90 });
  });

  test('pans so that the target stays under the pointer, from any angle', () => {
    for (const pitch of [-90, 20, 90]) {
      const camera = pan({ ...DEFAULT_CAMERA, pitch }, 0.25, 0.1);
      expect(onScreen(camera, [0, 0, 0])).toEqual(near([0.5, -0.2]));
    }
  });

  test('zooms between its planes', () => {
    expect([0.5, 0, 1e9].map((factor) => zoom(front, factor).distance)).toEqual([1, 0.1, 100]);
    expect(zoom({ ...front, distance: 500 }, 0.9).distance).toBe(450);
  });
});
