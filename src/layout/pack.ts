import { componentCount, type ScalarKind } from '../core/types.ts';
import {
  isList,
  isRecord,
  own,
  scalarNeed,
  valueProblem,
  type Component,
  type Value,
} from '../core/values.ts';
import { componentOffset, roundUp, type BlockLayout, type Layout } from './tree.ts';

/** A value that does not fit its block. The message names the member. */
export class PackError extends Error {
  override name = 'PackError';
}

function writeScalar(view: DataView, at: number, scalar: ScalarKind, value: unknown): boolean {
  if (scalarNeed(scalar, value) !== undefined) return false;
  if (scalar === 'float') view.setFloat32(at, Number(value), true);
  else if (scalar === 'double') view.setFloat64(at, Number(value), true);
  else view.setUint32(at, Number(value), true);
  return true;
}

/** Stops with false at the first misfit. Wording it is left to `valueProblem`, off this hot path. */
function write(view: DataView, at: number, layout: Layout, value: unknown): boolean {
  if (layout.kind === 'struct') {
    if (!isRecord(value)) return false;
    let unwritten = Object.keys(value).length;
    for (const member of layout.members) {
      if (!Object.hasOwn(value, member.name)) continue;
      if (!write(view, at + member.offset, member.layout, value[member.name])) return false;
      unwritten--;
    }
    return unwritten === 0;
  }
  if (layout.type.kind === 'scalar') return writeScalar(view, at, layout.type.scalar, value);
  if (!isList(value)) return false;
  if (layout.kind === 'array') {
    if (value.length !== (layout.type.length ?? value.length)) return false;
    for (let index = 0; index < value.length; index++) {
      if (!write(view, at + index * layout.stride, layout.element, value[index])) return false;
    }
    return true;
  }
  if (value.length !== componentCount(layout.type)) return false;
  for (let index = 0; index < value.length; index++) {
    if (!writeScalar(view, at + componentOffset(layout, index), layout.type.scalar, value[index]))
      return false;
  }
  return true;
}

/**
 * The bytes of a block, little-endian, with padding and members left out as zeros. Vectors and matrices may be
 * arrays or typed arrays. Throws a `PackError` for an unknown name, a wrong length or a number out of range.
 */
export function packBlock(
  { block, root }: BlockLayout,
  values: Readonly<Record<string, unknown>>,
): Uint8Array<ArrayBuffer> {
  let size = root.size;
  const last = root.members.at(-1);
  if (last?.layout.kind === 'array' && last.layout.type.length === null) {
    const elements = own(values, last.name);
    if (isList(elements))
      size = Math.max(size, roundUp(last.offset + elements.length * last.layout.stride, root.align));
  }
  const bytes = new Uint8Array(size);
  if (write(new DataView(bytes.buffer), 0, root, values)) return bytes;
  throw new PackError(valueProblem(root.type, values, block.name));
}

export function readScalar(view: DataView, at: number, scalar: ScalarKind): Component {
  if (scalar === 'float') return view.getFloat32(at, true);
  if (scalar === 'double') return view.getFloat64(at, true);
  if (scalar === 'int') return view.getInt32(at, true);
  return scalar === 'uint' ? view.getUint32(at, true) : view.getUint32(at, true) !== 0;
}

/** The value that a shader reads at byte `at`. A runtime-sized array takes as many elements as fit. */
export function readValue(view: DataView, at: number, layout: Layout): Value {
  if (layout.kind === 'struct') {
    return Object.fromEntries(
      layout.members.map((each) => [each.name, readValue(view, at + each.offset, each.layout)]),
    );
  }
  if (layout.kind === 'array') {
    const length = layout.type.length ?? Math.floor((view.byteLength - at) / layout.stride);
    return Array.from({ length }, (_, index) => readValue(view, at + index * layout.stride, layout.element));
  }
  const { type } = layout;
  if (type.kind === 'scalar') return readScalar(view, at, type.scalar);
  const read = (index: number): Component =>
    readScalar(view, at + componentOffset(layout, index), type.scalar);
  return Array.from({ length: componentCount(type) }, (_, index) => read(index));
}
