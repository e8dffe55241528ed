import { create } from 'zustand';
import { DEFAULT_CAMERA, type Camera } from '../../core/scene.ts';
import { compiled } from '../../editor/derived.ts';
import { editor, type EditorState } from '../../editor/store.ts';
import type { FrameReport, Preview, View } from '../../preview/contract.ts';
import { createPreview } from '../../preview/preview.ts';

interface Live {
  readonly preview: Preview | null;
  readonly status: 'starting' | 'running' | 'lost' | 'unavailable';
  readonly view: View;
  readonly report: FrameReport | null;
}

/** The running preview and what it last drew. */
export const useLive = create<Live>(() => ({
  preview: null,
  status: 'starting',
  view: { camera: DEFAULT_CAMERA, size: [1, 1], pointer: [0, 0, 0], playing: true, showDepth: false },
  report: null,
}));

export function setView(change: Partial<View>): void {
  const { preview, view } = useLive.getState();
  useLive.setState({ view: { ...view, ...change } });
  preview?.setView(change);
}

export function documentCamera({ analysis }: EditorState): Camera {
  return compiled(analysis, 'preview').scene.camera;
}

/** Runs the preview on a canvas, following the document, until the returned function is called. */
export function startPreview(canvas: HTMLCanvasElement): () => void {
  const preview = createPreview(canvas, {
    onFrame: (report) => useLive.setState({ report }),
    onDiagnostics: (driverDiagnostics) => editor.setState({ driverDiagnostics }),
    onContextChange: (lost) => useLive.setState({ status: lost ? 'lost' : 'running' }),
  });
  useLive.setState({ preview, status: preview ? 'running' : 'unavailable', report: null });

  const follow = (state: EditorState, before?: EditorState): void => {
    const fresh = state.opened !== before?.opened;
    if (fresh) {
      preview?.reset();
      setView({ ...useLive.getState().view, playing: true, showDepth: false });
    }
    if (fresh || state.document.scene?.camera !== before.document.scene?.camera)
      setView({ camera: documentCamera(state) });
    if (fresh || state.analysis !== before.analysis) preview?.show(compiled(state.analysis, 'preview'));
  };
  follow(editor.getState());
  const stop = editor.subscribe(follow);
  return () => {
    stop();
    preview?.dispose();
    useLive.setState({ preview: null, report: null });
  };
}
