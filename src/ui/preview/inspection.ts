import { create } from 'zustand';
import type { Compilation } from '../../compiler/compilation.ts';
import { occasionOf } from '../../compiler/views/lift.ts';
import { compilePicture, type Picture } from '../../compiler/views/picture.ts';
import { withValues } from '../../compiler/views/tuning.ts';
import { mainPort, mounted, readouts } from '../../editor/readouts.ts';
import type { Preview } from '../../preview/contract.ts';
import { Inspector, type ViewJob } from '../../preview/views/inspector.ts';
import { usePreview } from './state.ts';
import { Probing } from './probing.ts';
import type { RunningGraph } from './tuner.ts';

/** Why the output that is viewed alone has no picture, if it has none. */
export const useAloneProblem = create<string | null>(() => null);

type Paint = NonNullable<ReturnType<typeof mounted.thumbnails.get>>;

const pictures = new WeakMap<RunningGraph['analysis'], Map<string, Picture | string>>();

/** Compiled once for an analysis, however its dragged numbers change. */
function pictureOf(
  running: RunningGraph,
  node: string,
  port: string | null,
  content: boolean,
): Picture | string {
  const known = pictures.get(running.analysis) ?? new Map<string, Picture | string>();
  pictures.set(running.analysis, known);
  const key = JSON.stringify([node, port, content]);
  const picture = known.get(key) ?? compilePicture(running, node, port, content);
  known.set(key, picture);
  return picture;
}

/** Null where there is nothing to draw, which the thumbnail has then been told. */
function thumbnailJob(running: RunningGraph, id: string, paint: Paint): ViewJob | null {
  const info = running.analysis.nodes.get(id);
  if (!info) return null;
  const picture = pictureOf(running, id, mainPort(info), true);
  if (typeof picture === 'string') {
    paint(picture, null);
    return null;
  }
  const when = occasionOf(running.analysis, info.graph);
  return {
    view: { ...picture, compilation: withValues(picture.compilation, running.values) },
    deliver: (image: ImageData | null) => paint(image ?? 'The driver refused its code', when),
  };
}

const emptied = (compilation: Compilation): Compilation => ({
  ...compilation,
  programs: [],
  scene: { ...compilation.scene, draws: [] },
});

/** Keeps the visible thumbnails, the output that is viewed alone and the probe in step with the preview. */
export function inspect(preview: Preview | null, signal: AbortSignal): void {
  const inspector = new Inspector();
  const probing = new Probing(() => update());
  let thumbnails = new Map<Paint, ViewJob | null>();
  let last: { running?: RunningGraph; alone?: unknown; picture?: Picture | null } = {};

  function viewAlone(running: RunningGraph): Picture | null {
    const { alone } = readouts.getState();
    const picture = alone && pictureOf(running, alone.node, alone.port, false);
    const unavailable = typeof picture === 'string';
    useAloneProblem.setState(unavailable ? picture : null, true);
    preview?.showAlone(
      unavailable ? emptied(running.compilation) : picture && withValues(picture.compilation, running.values),
    );
    return unavailable ? null : picture;
  }

  function update(): void {
    const { running } = usePreview.getState();
    const { alone } = readouts.getState();
    if (!preview) for (const paint of mounted.thumbnails.values()) paint('No picture without WebGL2', null);
    if (!preview || !running) return;
    if (alone && !running.analysis.nodes.has(alone.node)) return readouts.setState({ alone: null });
    const same = running === last.running;
    const picture = same && alone === last.alone ? (last.picture ?? null) : viewAlone(running);
    last = { running, alone, picture };
    const before = same ? thumbnails : new Map<Paint, ViewJob | null>();
    thumbnails = new Map(
      [...mounted.thumbnails].map(([id, paint]) => [
        paint,
        before.has(paint) ? (before.get(paint) ?? null) : thumbnailJob(running, id, paint),
      ]),
    );
    inspector.assign([probing.job(running, picture), ...thumbnails.values()].filter((job) => job !== null));
    preview.setSideTask(inspector);
  }

  const stops = [
    usePreview.subscribe(({ running }, before) => running !== before.running && update()),
    readouts.subscribe(
      ({ alone, probe, mountings }, before) =>
        (alone !== before.alone || probe !== before.probe || mountings !== before.mountings) && update(),
    ),
  ];
  signal.addEventListener('abort', () => stops.forEach((stop) => stop()));
  update();
}
