// The script of an exported page. It is bundled as text, so nothing imports it as a module.
import type { Compilation } from '../compiler/compilation.ts';
import { fullMessage } from '../core/diagnostics.ts';
import type { Camera } from '../core/scene.ts';
import type { Preview } from '../preview/contract.ts';
import { createPreview } from '../preview/preview.ts';
import { DEGREES_PER_PIXEL, orbit, zoom } from '../scene/camera.ts';

const PIXELS_PER_ZOOM = 800;

function steer(canvas: HTMLCanvasElement, preview: Preview, camera: Camera): void {
  const point = ({ offsetX, offsetY, buttons }: PointerEvent): void => {
    const scale = canvas.width / canvas.clientWidth;
    preview.setView({ pointer: [offsetX * scale, canvas.height - offsetY * scale, buttons & 1] });
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup'] as const)
    canvas.addEventListener(type, point);
  canvas.addEventListener('pointerdown', ({ pointerId }) => canvas.setPointerCapture(pointerId));
  canvas.addEventListener('pointermove', ({ pointerId, movementX, movementY }) => {
    if (!canvas.hasPointerCapture(pointerId)) return;
    camera = orbit(camera, movementX * DEGREES_PER_PIXEL, movementY * DEGREES_PER_PIXEL);
    preview.setView({ camera });
  });
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    camera = zoom(camera, Math.exp(event.deltaY / PIXELS_PER_ZOOM));
    preview.setView({ camera });
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
}

function fit(canvas: HTMLCanvasElement, preview: Preview): void {
  const measure = (): void =>
    preview.setView({
      size: [canvas.clientWidth * devicePixelRatio, canvas.clientHeight * devicePixelRatio],
    });
  addEventListener('resize', measure);
  measure();
}

function keepTime(preview: Preview): void {
  const [, seconds] = /^#t=(\d+(?:\.\d+)?)$/.exec(location.hash) ?? [];
  let playing = seconds === undefined;
  preview.setTime(Number(seconds ?? 0));
  preview.setView({ playing });
  addEventListener('keydown', ({ key }) => {
    if (key === ' ') preview.setView({ playing: (playing = !playing) });
  });
}

/** Draws a compilation for as long as the page is open, and puts any problem in `output`. */
export function play(canvas: HTMLCanvasElement, output: HTMLElement, compilation: Compilation): void {
  const say = (text: string): void => void (output.textContent = text);
  const preview = createPreview(canvas, {
    onFrame: () => canvas.removeAttribute('aria-busy'),
    onDiagnostics: (diagnostics) => say(diagnostics.map(fullMessage).join('\n')),
    onContextChange: (lost) => say(lost ? 'The WebGL context is lost.' : ''),
  });
  if (!preview) return say('This page needs WebGL2, which this browser does not offer.');
  fit(canvas, preview);
  keepTime(preview);
  steer(canvas, preview, compilation.scene.camera);
  preview.show(compilation);
}
