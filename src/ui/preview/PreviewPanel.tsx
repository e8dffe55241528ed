import { Camera, Crosshair, Expand, Layers, Pause, Play, RotateCcw } from 'lucide-react';
import { lazy, Suspense, useEffect, useRef, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { IconButton, Select } from '../../controls/basics.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { isError } from '../../core/diagnostics.ts';
import { MESHES } from '../../core/scene.ts';
import { drawsOf, updateScene } from '../../editor/commands/scene.ts';
import { compiled } from '../../editor/derived.ts';
import { readouts, toggleProbe } from '../../editor/readouts.ts';
import { edit, editor } from '../../editor/store.ts';
import { documentStem } from '../files.ts';
import { download } from '../transfer.ts';
import { useEditor } from '../use-editor.ts';
import { documentCamera, setView, startPreview, usePreview } from './state.ts';
import { attachCameraControls } from './camera-controls.ts';

const SCRUB_SECONDS = 30;

const AloneBar = lazy(async () => ({ default: (await import('./AloneBar.tsx')).AloneBar }));
const ProbeBar = lazy(async () => ({ default: (await import('./ProbeBar.tsx')).ProbeBar }));
const ProbeOverlay = lazy(async () => ({ default: (await import('./ProbeOverlay.tsx')).ProbeOverlay }));

function Timeline(): ReactElement | null {
  const time = usePreview(({ report, view }) =>
    report?.animated ? Number(report.time.toFixed(view.playing ? 1 : 6)) : null,
  );
  const playing = usePreview(({ view }) => view.playing);
  if (time === null) return null;
  const scrub = (seconds: number): void => {
    setView({ playing: false });
    usePreview.getState().preview?.setTime(seconds);
  };
  return (
    <div className="bar timeline">
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        onClick={() => setView({ playing: !playing })}
      />
      <input
        type="range"
        className="grow"
        aria-label="Scrub time"
        min={0}
        max={Math.max(1, Math.ceil(time / SCRUB_SECONDS)) * SCRUB_SECONDS}
        step={0.02}
        value={time}
        onChange={({ target }) => scrub(target.valueAsNumber)}
      />
      <span onFocus={() => setView({ playing: false })}>
        <NumberField transient label="Time in seconds" value={time} range={[0, Infinity]} onChange={scrub} />
      </span>
    </div>
  );
}

/** Offered while all draws that have a mesh have the same one. Otherwise the scene's list is the place. */
function MeshSelect(): ReactElement | null {
  const analysis = useEditor((state) => state.analysis);
  const meshed = compiled(analysis, 'preview').scene.draws.filter(
    ({ program }) => program.attributes.length > 0,
  );
  const [first] = meshed;
  if (!first || meshed.some(({ mesh }) => mesh !== first.mesh)) return null;
  const programs = new Set(meshed.map(({ program }) => program.node));
  const choose = (mesh: typeof first.mesh): void =>
    edit((document) =>
      updateScene(document, {
        draws: drawsOf(analysis).map((draw) => (programs.has(draw.program) ? { ...draw, mesh } : draw)),
      }),
    );
  return (
    <Select
      label="Mesh"
      value={first.mesh}
      options={MESHES.filter((mesh) => mesh !== 'none')}
      onChange={choose}
    />
  );
}

/** A view of one output is never stale, and needs no program of the graph's own. */
function Status({ alone }: { alone: boolean }): ReactElement | null {
  const status = usePreview((state) => state.status);
  const compilation = useEditor(({ analysis }) => compiled(analysis, 'preview'));
  const refused = useEditor(({ driverDiagnostics }) => driverDiagnostics.some(isError));
  const drawn = usePreview(({ report }) => report?.compilation.scene.draws.length);
  if (status === 'unavailable') {
    return (
      <p className="empty preview-notice" role="status">
        This browser offers no WebGL2, so there is no picture. Editing, GLSL, bytes and export all work
        without it.
      </p>
    );
  }
  if (alone && status !== 'lost') return null;
  const stale = !compilation.complete || refused;
  const text =
    (status === 'lost' && 'The browser took the WebGL context away. Waiting for it to return…') ||
    (stale &&
      (drawn
        ? 'The graph has an error. This is the last good picture.'
        : 'The graph has an error, so there is no picture yet.')) ||
    (compilation.programs.length === 0 && 'Add a Fragment Output to see a picture.') ||
    (compilation.scene.draws.length === 0 && 'The scene has no draw to show.');
  return text ? (
    <p className="preview-status" role="status" data-stale={stale || undefined}>
      {text}
    </p>
  ) : null;
}

function Resolution(): ReactElement {
  return (
    <span className="dim grow resolution">{usePreview(({ report }) => report?.resolution.join(' × '))}</span>
  );
}

async function savePng(): Promise<void> {
  const picture = await usePreview.getState().preview?.toPng();
  if (picture) download(`${documentStem()}.png`, picture, 'image/png');
}

export function PreviewPanel(): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const showDepth = usePreview(({ view }) => view.showDepth);
  const running = usePreview(({ status }) => status === 'running');
  const alone = useStore(readouts, (state) => state.alone !== null);
  const probing = useStore(readouts, ({ probe }) => probe !== null);
  useEffect(() => (canvas.current ? attachCameraControls(canvas.current) : undefined), []);
  useEffect(() => (canvas.current ? startPreview(canvas.current) : undefined), []);
  return (
    <>
      <div className="bar">
        <h2 className="bar-title">Preview</h2>
        <Resolution />
        <MeshSelect />
        <div className="icon-group">
          <IconButton
            icon={Crosshair}
            label="Probe values"
            disabled={!running}
            aria-pressed={probing}
            onClick={toggleProbe}
          />
          <IconButton
            icon={RotateCcw}
            label="Reset the camera"
            onClick={() => setView({ camera: documentCamera(editor.getState()) })}
          />
          <IconButton
            icon={Layers}
            label="Show depth"
            disabled={!running}
            aria-pressed={showDepth}
            onClick={() => setView({ showDepth: !showDepth })}
          />
          <IconButton icon={Camera} label="Save a PNG" disabled={!running} onClick={() => void savePng()} />
          <IconButton
            icon={Expand}
            label="Full screen"
            disabled={!running}
            onClick={() => void canvas.current?.requestFullscreen().catch(() => undefined)}
          />
        </div>
      </div>
      <Suspense>{alone && <AloneBar />}</Suspense>
      <Suspense>{probing && <ProbeBar />}</Suspense>
      <div className="picture" data-probing={probing || undefined}>
        <canvas
          ref={canvas}
          data-testid="preview"
          role="img"
          aria-label={
            probing
              ? 'The scene. Click or use the arrow keys to choose a pixel.'
              : 'The scene. Drag or use the arrow keys to orbit.'
          }
          tabIndex={0}
        />
        <Suspense>{probing && <ProbeOverlay />}</Suspense>
        <Status alone={alone} />
      </div>
      <Timeline />
    </>
  );
}
