import { componentCount, type ScalarKind } from '../core/types.ts';
import { isList, isRecord, own, scalarNeed, valueProblem, type Component } from '../core/values.ts';
import { componentOffset, endlessArray, roundUp, type BlockLayout, type Layout } from './tree.ts';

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
  const endless = endlessArray(root);
  const elements = endless && own(values, endless.name);
  const size =
    endless && isList(elements)
      ? Math.max(root.size, roundUp(endless.offset + elements.length * endless.layout.stride, root.align))
      : root.size;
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
