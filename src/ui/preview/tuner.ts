import type { Subject } from '../../compiler/views/hosts.ts';
import {
  changedNodes,
  compileTuning,
  knobValues,
  withValues,
  type Tuning,
} from '../../compiler/views/tuning.ts';
import { own, type Value } from '../../core/values.ts';
import type { GraphDocument } from '../../document/schema.ts';
import { compiled } from '../../editor/derived.ts';
import { editor } from '../../editor/store.ts';
import type { Preview } from '../../preview/contract.ts';
import { sameItems } from '../../preview/same-items.ts';

/** The graph as the preview runs it. While a number is held, that is a tuning, and `values` are its numbers. */
export interface RunningGraph extends Subject {
  readonly values: Readonly<Record<string, Value>>;
}

/** Milliseconds on a field before its node is linked ahead, so that a pointer passing over costs nothing. */
const DWELL = 150;
const NO_VALUES = {};

/** The node whose number or colour an event is on, on the canvas or in the properties panel. */
function nodeAt({ target }: Event): string | undefined {
  if (!(target instanceof Element) || !target.closest('.number, .swatch')) return undefined;
  const { nodeId, propertiesOf } =
    target.closest<HTMLElement>('[data-node-id], [data-properties-of]')?.dataset ?? {};
  return nodeId ?? propertiesOf;
}

/**
 * Shows the document in the preview. From the press on a node's number to the release, its numbers are uniforms, in
 * programs that were linked when the pointer came to rest on the field, or else at the press.
 */
export class Tuner {
  private readonly preview: Preview;
  private readonly announce: (running: RunningGraph) => void;
  private tuning: Tuning | null = null;
  private pressed = false;
  /** The start of a gesture that no tuning can follow. */
  private untunable: GraphDocument | null = null;
  private shown: readonly unknown[] = [];

  constructor(preview: Preview, announce: (running: RunningGraph) => void, signal: AbortSignal) {
    this.preview = preview;
    this.announce = announce;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onOver = (event: PointerEvent): void => {
      clearTimeout(timer);
      const node = event.buttons === 0 ? nodeAt(event) : undefined;
      if (node !== undefined) timer = setTimeout(() => editor.getState().base ?? this.arm(node), DWELL);
    };
    const onPress = (event: PointerEvent): void => {
      clearTimeout(timer);
      const node = event.type === 'pointerdown' && event.button === 0 ? nodeAt(event) : undefined;
      if (node !== undefined) this.arm(node);
      this.pressed = node !== undefined;
      this.update();
    };
    const options = { signal, capture: true };
    addEventListener('pointerover', onOver, options);
    for (const type of ['pointerdown', 'pointerup', 'pointercancel'] as const)
      addEventListener(type, onPress, options);
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  /** Follows the editor. `anew` shows the document even if it is the one last shown. */
  update(anew = false): void {
    const { analysis, base } = editor.getState();
    const dragging = base !== null && base.nodes !== analysis.document.nodes;
    const basis = [analysis, dragging, this.pressed];
    if (!anew && sameItems(basis, this.shown)) return;
    const moved = anew || analysis !== this.shown[0];
    this.shown = basis;
    let values = this.values();
    if (!values && dragging && base !== this.untunable) {
      const [node = '', ...others] = changedNodes(base, analysis.document) ?? [];
      if (others.length === 0 && own(base.nodes, node)?.inputs !== own(analysis.document.nodes, node)?.inputs)
        this.arm(node);
      values = this.values();
      if (!values) this.untunable = base;
    }
    if (!values) this.tuning = null;
    const { tuning } = this;
    if (tuning && values && (dragging || this.pressed)) {
      this.show({ analysis: tuning.analysis, compilation: tuning.compilation, values });
      return;
    }
    if (moved) this.preview.keepReady(tuning ? [tuning.compilation] : []);
    this.show({ ...this.plain(), values: NO_VALUES });
  }

  private show(running: RunningGraph): void {
    this.preview.show(withValues(running.compilation, running.values));
    this.announce(running);
  }

  private plain(): Subject {
    const { analysis } = editor.getState();
    return { analysis, compilation: compiled(analysis, 'preview') };
  }

  private values(): RunningGraph['values'] | null {
    return this.tuning && knobValues(this.tuning, editor.getState().analysis);
  }

  private arm(node: string): void {
    const plain = this.plain();
    if (this.tuning?.node !== node || !this.values()) this.tuning = compileTuning(plain, node);
    // The plain programs are kept too, for a press that turns out to be a click.
    const ready = editor.getState().base ? [] : [plain.compilation];
    this.preview.keepReady(this.tuning ? [this.tuning.compilation, ...ready] : []);
  }
}
