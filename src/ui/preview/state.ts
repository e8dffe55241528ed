import { create } from 'zustand';
import { DEFAULT_CAMERA, type Camera } from '../../core/scene.ts';
import { compiled } from '../../editor/derived.ts';
import { notify } from '../../editor/notices.ts';
import { mounted, readouts } from '../../editor/readouts.ts';
import { editor, type EditorState } from '../../editor/store.ts';
import type { FrameReport, Preview, View } from '../../preview/contract.ts';
import { createPreview } from '../../preview/preview.ts';
import { Tuner, type RunningGraph } from './tuner.ts';

interface PreviewState {
  readonly preview: Preview | null;
  readonly status: 'starting' | 'running' | 'lost' | 'unavailable';
  readonly view: View;
  readonly report: FrameReport | null;
  readonly running: RunningGraph | null;
}

/** The running preview and what it last drew. */
export const usePreview = create<PreviewState>(() => ({
  preview: null,
  status: 'starting',
  view: { camera: DEFAULT_CAMERA, size: [1, 1], pointer: [0, 0, 0], playing: true, showDepth: false },
  report: null,
  running: null,
}));

export function setView(change: Partial<View>): void {
  const { preview, view } = usePreview.getState();
  usePreview.setState({ view: { ...view, ...change } });
  preview?.setView(change);
}

export function documentCamera({ analysis }: EditorState): Camera {
  return compiled(analysis, 'preview').scene.camera;
}

/** Loads the code for thumbnails, viewing alone and the probe when one of them is first asked for. */
function inspectOnDemand(preview: Preview | null, signal: AbortSignal): void {
  const check = (): void => {
    const { alone, probe } = readouts.getState();
    if (!alone && !probe && mounted.thumbnails.size === 0) return;
    stop();
    import('./inspection.ts').then(
      ({ inspect }) => signal.aborted || inspect(preview, signal),
      () =>
        notify(
          'error',
          'The code for thumbnails and the probe could not be loaded. Reload the page to try again.',
        ),
    );
  };
  const stop = readouts.subscribe(check);
  signal.addEventListener('abort', stop);
  check();
}

/** Runs the preview on a canvas, following the document, until the returned function is called. */
export function startPreview(canvas: HTMLCanvasElement): () => void {
  const preview = createPreview(canvas, {
    onFrame: (report) => usePreview.setState({ report }),
    onDiagnostics: (driverDiagnostics) => editor.setState({ driverDiagnostics }),
    onContextChange: (lost) => usePreview.setState({ status: lost ? 'lost' : 'running' }),
  });
  usePreview.setState({ preview, status: preview ? 'running' : 'unavailable', report: null });

  const lifetime = new AbortController();
  const announce = (running: RunningGraph): void => {
    const before = usePreview.getState().running;
    if (before?.analysis !== running.analysis || before.values !== running.values)
      usePreview.setState({ running });
  };
  const tuner = preview && new Tuner(preview, announce, lifetime.signal);
  const follow = (state: EditorState, before?: EditorState): void => {
    const fresh = state.opened !== before?.opened;
    if (fresh) {
      preview?.reset();
      if (before) readouts.setState({ alone: null, probe: null, values: new Map() });
      setView({ ...usePreview.getState().view, playing: true, showDepth: false });
    }
    if (fresh || state.document.scene?.camera !== before.document.scene?.camera)
      setView({ camera: documentCamera(state) });
    tuner?.update(fresh);
  };
  follow(editor.getState());
  const stop = editor.subscribe(follow);
  inspectOnDemand(preview, lifetime.signal);
  return () => {
    stop();
    lifetime.abort();
    preview?.dispose();
    usePreview.setState({ preview: null, report: null, running: null });
  };
}
