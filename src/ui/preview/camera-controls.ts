import { trackDrag } from '../../controls/drag.ts';
import { moveProbe, readouts } from '../../editor/readouts.ts';
import { pixelIn } from '../../preview/views/probe-location.ts';
import { DEGREES_PER_PIXEL, orbit, pan, zoom } from '../../scene/camera.ts';
import { setView, usePreview } from './state.ts';

/** The pointer in the pixels of gl_FragCoord. A picture of fixed size lies centred in its element. */
function pixelAt(canvas: HTMLCanvasElement, { clientX, clientY }: MouseEvent): [number, number] {
  const box = canvas.getBoundingClientRect();
  const scale = Math.min(box.width / canvas.width, box.height / canvas.height);
  const x = (clientX - box.left - box.width / 2) / scale + canvas.width / 2;
  const y = (box.top + box.height / 2 - clientY) / scale + canvas.height / 2;
  return [Math.min(Math.max(x, 0), canvas.width), Math.min(Math.max(y, 0), canvas.height)];
}

/** Orbit, pan and zoom by mouse and keys, and the canvas's size and pointer as the shader sees them. */
export function attachCameraControls(canvas: HTMLCanvasElement): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const camera = (): ReturnType<typeof orbit> => usePreview.getState().view.camera;

  const point = (event: PointerEvent): void =>
    setView({ pointer: [...pixelAt(canvas, event), event.buttons & 1] });
  for (const type of ['pointermove', 'pointerdown', 'pointerup'] as const)
    canvas.addEventListener(type, point, { signal });

  const onDown = (down: PointerEvent): void => {
    const start = camera();
    const side = Math.min(canvas.clientWidth, canvas.clientHeight);
    const panning = down.button !== 0 || down.shiftKey;
    canvas.setPointerCapture(down.pointerId);
    trackDrag(down, {
      move: (dx, dy) =>
        setView({
          camera: panning
            ? pan(start, dx / side, dy / side)
            : orbit(start, dx * DEGREES_PER_PIXEL, dy * DEGREES_PER_PIXEL),
        }),
      cancel: () => setView({ camera: start }),
      click: (up) => {
        const [x, y] = pixelAt(canvas, up);
        if (down.button === 0) moveProbe({ stage: 'fragment', pixel: [Math.floor(x), Math.floor(y)] });
      },
    });
  };
  canvas.addEventListener('pointerdown', onDown, { signal });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
    setView({ camera: zoom(camera(), Math.exp(Math.min(Math.max(pixels, -200), 200) / 800)) });
  };
  canvas.addEventListener('wheel', onWheel, { signal, passive: false });

  const onKey = (event: KeyboardEvent): void => {
    const dx = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
    const dy = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
    if (!dx && !dy) return;
    const { probe } = readouts.getState();
    if (probe?.stage !== 'fragment') return setView({ camera: orbit(camera(), dx * 5, dy * 5) });
    const step = event.shiftKey ? 10 : 1;
    const size = [canvas.width, canvas.height] as const;
    const [x, y] = pixelIn(size, probe.pixel);
    moveProbe({ pixel: pixelIn(size, [x + dx * step, y - dy * step]) });
  };
  canvas.addEventListener('keydown', onKey, { signal });

  const measure = (): void => {
    const pixels = (length: number): number => Math.max(1, Math.round(length * devicePixelRatio));
    setView({ size: [pixels(canvas.clientWidth), pixels(canvas.clientHeight)] });
  };
  const observer = new ResizeObserver(measure);
  observer.observe(canvas);
  // Moving to a screen of another density changes the pixels and not the element.
  addEventListener('resize', measure, { signal });
  measure();
  return () => {
    listening.abort();
    observer.disconnect();
  };
}
