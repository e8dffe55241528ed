import type { Compilation, PlannedBlock } from '../../compiler/compilation.ts';
import { placeRanges } from '../../layout/ranges.ts';
import { blockBytes, type FrameState } from '../../scene/live.ts';
import { blockSource } from '../block-source.ts';
import type { BoundRange } from '../contract.ts';
import type { CallLog } from './call-log.ts';

interface DeviceBuffer {
  readonly handle: WebGLBuffer;
  readonly size: number;
  /** What was last sent to each range, by its offset. */
  held: Map<number, Uint8Array>;
}

interface DeviceRange extends BoundRange {
  readonly block: PlannedBlock;
  readonly store: DeviceBuffer;
  /** Typed-in values cannot change under one plan, so only a block with a live source is packed twice. */
  packed: boolean;
}

function sameBytes(a: Uint8Array | undefined, b: Uint8Array): a is Uint8Array {
  return a?.length === b.length && a.every((byte, at) => byte === b[at]);
}

/** The uniform buffers on the device, and what is bound to each point. */
export class UniformBuffers {
  private readonly log: CallLog;
  private readonly alignment: number;
  private buffers = new Map<string, DeviceBuffer>();
  /** Those of the newest compilation's blocks, by name. */
  private declared = new Map<string, DeviceRange>();
  /** Those that the drawn programs read, by block name. */
  private read = new Map<string, DeviceRange>();
  private readonly bound = new Map<number, DeviceRange>();
  /** The bytes last reported for each block, which keep their identity while they are the same. */
  private sent: ReadonlyMap<string, Uint8Array> = new Map();

  constructor(log: CallLog) {
    this.log = log;
    this.alignment = log.gl.getParameter(log.gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT);
  }

  /**
   * The buffers are those of `newest`, even while an older compilation is drawn. That one reads from them where a
   * block's declaration has not changed, and from a buffer of its own where it has.
   */
  plan(newest: Compilation, drawn: Compilation): void {
    const earlier = this.buffers;
    this.buffers = new Map();
    const allocate = (name: string, blocks: readonly PlannedBlock[]): [string, DeviceRange][] => {
      const { offsets, size } = placeRanges(
        blocks.map(({ layout }) => layout.root.size),
        this.alignment,
      );
      const store = this.sized(name, earlier.get(name), size);
      earlier.delete(name);
      this.buffers.set(name, store);
      // Bytes that no range starts at any more may be overwritten, so they must not be remembered.
      store.held = new Map([...store.held].filter(([offset]) => offsets.includes(offset)));
      return blocks.map((block, at) => [
        block.name,
        { block, store, buffer: name, offset: offsets[at] ?? 0, size: block.layout.root.size, packed: false },
      ]);
    };
    this.declared = new Map(newest.buffers.flatMap(({ name, blocks }) => allocate(name, blocks)));
    const used = new Set(drawn.programs.flatMap(({ blocks }) => blocks));
    this.read = new Map(
      [...used].flatMap((block): [string, DeviceRange][] => {
        const range = this.declared.get(block.name);
        if (range && (range.block === block || blockSource(range.block.layout) === blockSource(block.layout)))
          return [[block.name, range]];
        let name = `${block.name} (last good)`;
        while (this.buffers.has(name)) name += "'";
        return allocate(name, [block]);
      }),
    );
    for (const { handle } of earlier.values()) this.log.gl.deleteBuffer(handle);
  }

  /** Sends the blocks whose bytes changed, and gives what the newest compilation's ranges now hold. */
  upload(frameState: FrameState): ReadonlyMap<string, Uint8Array> {
    const { gl } = this.log;
    let current: DeviceBuffer | undefined;
    for (const range of new Set([...this.declared.values(), ...this.read.values()])) {
      const { block, store, offset } = range;
      if (range.packed && block.members.every(({ source }) => !source)) continue;
      range.packed = true;
      const bytes = blockBytes(block, frameState);
      if (sameBytes(store.held.get(offset), bytes)) continue;
      if (current !== store) gl.bindBuffer(gl.UNIFORM_BUFFER, store.handle);
      current = store;
      gl.bufferSubData(gl.UNIFORM_BUFFER, offset, bytes);
      store.held.set(offset, bytes);
      // Safari can miss an update unless the range is bound again.
      this.forgetBindings((other) => other.store === store && other.offset === offset);
    }
    const held = [...this.declared].map(([name, { store, offset }]) => {
      const [before, now = new Uint8Array()] = [this.sent.get(name), store.held.get(offset)];
      return [name, before === now || sameBytes(before, now) ? before : now] as const;
    });
    return (this.sent = new Map(held));
  }

  /** Puts the range of a block of the drawn compilation, or of the newest, on its binding point, unless it is there. */
  bind({ name, point }: PlannedBlock, newest: boolean): void {
    const [range, there] = [(newest ? this.declared : this.read).get(name), this.bound.get(point)];
    if (!range) throw new RangeError(`The plan has no range for ${name}.`);
    if (there?.store === range.store && there.offset === range.offset && there.size === range.size) return;
    const { gl } = this.log;
    gl.bindBufferRange(gl.UNIFORM_BUFFER, point, range.store.handle, range.offset, range.size);
    this.bound.set(point, range);
  }

  ranges(): Map<string, BoundRange> {
    return new Map(
      [...this.declared].map(([name, { buffer, offset, size }]) => [name, { buffer, offset, size }]),
    );
  }

  dispose(): void {
    for (const { handle } of this.buffers.values()) this.log.gl.deleteBuffer(handle);
  }

  private forgetBindings(stale: (range: DeviceRange) => boolean): void {
    for (const [point, range] of this.bound) if (stale(range)) this.bound.delete(point);
  }

  private sized(name: string, known: DeviceBuffer | undefined, size: number): DeviceBuffer {
    if (known?.size === size) return known;
    const { gl } = this.log;
    const handle = known?.handle ?? gl.createBuffer();
    this.log.label(handle, name);
    gl.bindBuffer(gl.UNIFORM_BUFFER, handle);
    gl.bufferData(gl.UNIFORM_BUFFER, size, gl.DYNAMIC_DRAW);
    return { handle, size, held: new Map() };
  }
}
