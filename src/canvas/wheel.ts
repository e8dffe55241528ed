type Wheel = Pick<
  WheelEvent,
  'deltaX' | 'deltaY' | 'deltaMode' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'timeStamp'
>;

export type WheelMove = { readonly zoom: number } | { readonly pan: readonly [number, number] };

const LINE_PIXELS = 33;
/** A mouse wheel moves in notches of at least this many pixels, and never sideways. */
const NOTCH = 40;
/** Events closer together than this are one gesture, however fast its middle is. */
const GESTURE_GAP_MS = 200;

/** Tells a mouse wheel, which zooms, from two fingers on a trackpad, which pan. A pinch arrives as a wheel with Ctrl. */
export function wheelReader(): (event: Wheel) => WheelMove {
  let trackpadUntil = -Infinity;
  return ({ deltaX, deltaY, deltaMode, ctrlKey, metaKey, shiftKey, timeStamp }) => {
    const [dx, dy] = deltaMode === 0 ? [deltaX, deltaY] : [deltaX * LINE_PIXELS, deltaY * LINE_PIXELS];
    const notch = { zoom: 1.2 ** -Math.min(Math.max(dy / 100, -2), 2) };
    if (ctrlKey || metaKey) return Math.abs(dy) < NOTCH ? { zoom: Math.exp(-dy / 100) } : notch;
    // macOS reports a slow notch as a multiple of 4.000244140625 pixels.
    const slowNotch = dy !== 0 && dy % 4.000244140625 === 0;
    if (deltaMode === 0 && !slowNotch && (dx !== 0 || Math.abs(dy) < NOTCH || timeStamp < trackpadUntil)) {
      trackpadUntil = timeStamp + GESTURE_GAP_MS;
      return { pan: [-dx, -dy] };
    }
    return shiftKey
      ? { pan: [-(dx || dy), 0] }
      : slowNotch && Math.abs(dy) < NOTCH
        ? { zoom: 1.1 ** -Math.sign(dy) }
        : notch;
  };
}
