import type { FrameState } from '../../scene/live.ts';
import type { PreparedCompilation, Renderer } from '../gl/renderer.ts';
import type { RenderTarget } from './render-target.ts';

/** A thumbnail has the picture's shape, and covers this many pixels. */
const [WIDTH, HEIGHT] = [224, 96];

/** Draws a view small, and reads it back with its top row first. `uniform` takes the scale. */
export function drawThumbnail(
  renderer: Renderer,
  target: RenderTarget,
  view: PreparedCompilation,
  uniform: string,
  frameState: FrameState,
): ImageData {
  const { gl } = renderer;
  const [wide, high] = frameState.resolution;
  const scale = Math.max(1, Math.min(wide / WIDTH, high / HEIGHT) / Math.min(devicePixelRatio, 2));
  const [width, height] = [Math.round(wide / scale), Math.round(high / scale)];
  const draws = view.draws.map(({ draw, linked }) => ({
    linked,
    draw: { ...draw, uniforms: { ...draw.uniforms, [uniform]: scale } },
  }));
  target.bind(width, height);
  renderer.drawScene({ ...view, draws }, frameState, [width, height], true);
  const read = new Uint8Array(width * height * 4);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, read);
  const image = new ImageData(width, height);
  const row = width * 4;
  for (let y = 0; y < height; y++)
    image.data.set(read.subarray(y * row, (y + 1) * row), (height - 1 - y) * row);
  // The canvas of the preview is opaque, whatever alpha a program writes.
  for (let at = 3; at < read.length; at += 4) image.data[at] = 255;
  return image;
}
