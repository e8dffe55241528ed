import { expect, test } from 'vitest';
import { wheelReader } from '../../src/canvas/wheel.ts';

const wheel = (deltaY, rest = {}) => ({ deltaX: 0, deltaY, deltaMode: 0, timeStamp: 0, ...rest });

test('a notch of a mouse wheel zooms, in pixels or in lines, and back again', () => {
  const read = wheelReader();
  expect(read(wheel(100)).zoom).toBeCloseTo(1 / 1.2);
  expect(read(wheel(120)).zoom * read(wheel(-120)).zoom).toBeCloseTo(1);
  expect(read(wheel(-3, { deltaMode: 1 })).zoom).toBeGreaterThan(1.15);
  expect(read(wheel(-4.000244140625)).zoom).toBeCloseTo(1.1);
});

test('two fingers pan all through a fast swipe, and a later notch zooms again', () => {
  const read = wheelReader();
  const swipe = [3, 20, 140, 90].map((deltaY, at) => read(wheel(deltaY, { timeStamp: at * 16 })).pan?.[1]);
  expect(swipe).toEqual([-3, -20, -140, -90]);
  expect(read(wheel(100, { timeStamp: 1000 }))).toHaveProperty('zoom');
});

test('a pinch zooms by a little', () => {
  expect(wheelReader()(wheel(-2, { ctrlKey: true })).zoom).toBeCloseTo(1.02, 2);
});
