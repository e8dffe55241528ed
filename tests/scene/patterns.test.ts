import { expect, test } from 'vitest';
import { PATTERNS } from '../../src/core/scene.ts';
import { bottomRowFirst, patternPixels } from '../../src/scene/patterns.ts';
import { colorDistance, Picture } from '../support/picture.ts';

function pictureOf(pattern) {
  const { width, height, data } = bottomRowFirst(patternPixels(pattern));
  return new Picture(width, height, data);
}

test('the patterns are opaque, unlike each other, and the same every time', () => {
  const all = PATTERNS.map((pattern) => Buffer.from(patternPixels(pattern).data));
  expect(new Set(all.map((data) => data.toString('base64'))).size).toBe(PATTERNS.length);
  for (const [at, pattern] of PATTERNS.entries()) {
    expect(all[at].equals(patternPixels(pattern).data)).toBe(true);
    expect(all[at].every((byte, index) => index % 4 < 3 || byte === 255)).toBe(true);
  }
});

// The grid is a map of one tile, and is meant to show where that ends.
test.each(PATTERNS.filter((pattern) => pattern !== 'uv-grid'))(
  '%s is no rougher across its edges than inside',
  (pattern) => {
    const picture = pictureOf(pattern);
    const side = picture.width;
    const lines = [...Array(side).keys()];
    for (const at of [(a, b) => picture.at(a, b), (a, b) => picture.at(b, a)]) {
      const steps = lines.map((a) =>
        lines.reduce((sum, b) => sum + colorDistance(at(a, b), at((a + 1) % side, b)), 0),
      );
      expect(steps.at(-1)).toBeLessThanOrEqual(Math.max(...steps.slice(0, -1)));
    }
  },
);

test('the grid is redder to the right and greener upwards', () => {
  const picture = pictureOf('uv-grid');
  expect(picture.at(228, 4)[0] - picture.at(4, 4)[0]).toBeGreaterThan(100);
  expect(picture.at(4, 228)[1] - picture.at(4, 4)[1]).toBeGreaterThan(100);
});
