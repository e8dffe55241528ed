import type { Compilation, PlannedBlock } from '../compiler/compilation.ts';
import type { Diagnostic } from '../core/diagnostics.ts';
import type { Camera } from '../core/scene.ts';
import type { BlockLayout } from '../layout/tree.ts';
import type { FrameState } from '../scene/live.ts';
import type { Renderer } from './gl/renderer.ts';

/** A uniform or buffer call that was really made, with its arguments as a host would write them. */
export interface GlCall {
  readonly name: string;
  readonly args: string;
  /** Bytes sent, for an upload. */
  readonly bytes?: number;
}

/** Where a block's range really lies on this device. */
export interface BoundRange {
  readonly buffer: string;
  readonly offset: number;
  readonly size: number;
}

/** What the driver says of a block's layout, set against ours. */
export type DriverVerdict =
  | { readonly kind: 'same' }
  | { readonly kind: 'different'; readonly differences: readonly string[] }
  | { readonly kind: 'unavailable'; readonly reason: string };

export interface FrameReport {
  readonly time: number;
  readonly frame: number;
  /** In device pixels, the units of gl_FragCoord. */
  readonly resolution: readonly [number, number];
  /** Whether anything drawn depends on time. */
  readonly animated: boolean;
  /** The compilation that was drawn, which during an error is the last good one. */
  readonly compilation: Compilation;
  /** The blocks that `bytes` and `ranges` describe: those of the newest compilation, even during an error. */
  readonly blocks: readonly PlannedBlock[];
  /** By block name, the bytes that its range holds. An array is replaced when its bytes change, and only then. */
  readonly bytes: ReadonlyMap<string, Uint8Array>;
  readonly ranges: ReadonlyMap<string, BoundRange>;
  readonly calls: readonly GlCall[];
  /** How many `uniform…` calls the same frame would have taken with every block's members as plain uniforms, set once a program. */
  readonly callsWithoutBlocks: number;
}

export interface PreviewListener {
  readonly onFrame: (report: FrameReport) => void;
  /** All that the driver has against the newest compilation, placed on nodes. Called when that changes. */
  readonly onDiagnostics: (diagnostics: readonly Diagnostic[]) => void;
  readonly onContextChange: (lost: boolean) => void;
}

/** How the scene is looked at. None of it is part of the document. */
export interface View {
  readonly camera: Camera;
  /** The canvas's size in device pixels. A scene's fixed resolution takes its place. */
  readonly size: readonly [number, number];
  /** In device pixels from the bottom left, then 1 while a button is down. */
  readonly pointer: readonly [number, number, number];
  readonly playing: boolean;
  readonly showDepth: boolean;
}

/** Work on the preview's context beside its picture. Its compilations must be views of the newest that was shown. */
export interface SideTask {
  /** Those that it draws, whose live sources keep the clock running. The same list until one changes. */
  readonly drawn: readonly Compilation[];
  /** Those that it may soon draw again. */
  readonly spare: readonly Compilation[];
  /** Does some of its work, after the picture is up to date. True while there is more. */
  step(renderer: Renderer, frameState: FrameState, running: boolean): boolean;
  /** Frees what it has on the context, which is lost or left. */
  release(): void;
}

export interface Preview {
  /** Takes a `webgl2` compilation. One that is incomplete, or that the driver refuses, leaves the last good one showing. */
  show(compilation: Compilation): void;
  /** Draws a view of the newest compilation in place of the scene, or with null the scene again. */
  showAlone(view: Compilation | null): void;
  /** Starts to link these now and keeps them, so that showing one later costs no link. */
  keepReady(compilations: readonly Compilation[]): void;
  /** Sets the side task, or says that it has new work. */
  setSideTask(sideTask: SideTask | null): void;
  /** Forgets the last good compilation and restarts time, for another document. */
  reset(): void;
  setView(change: Partial<View>): void;
  setTime(seconds: number): void;
  /** Links a small program that declares the block, and sets the driver's reflection against the layout. */
  checkLayout(layout: BlockLayout): DriverVerdict;
  /** Resolves once all that was asked for is linked or refused, and drawn, or the context is lost. */
  settled(): Promise<void>;
  /** The picture as it is now. */
  toPng(): Promise<Blob>;
  dispose(): void;
}
