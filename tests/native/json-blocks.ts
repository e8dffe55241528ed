// Reads the layout JSON as an outside host would, with none of the layout engine or its packer.
import { basicType } from '../../src/core/types.ts';

/**
 * The uniforms that a driver knows a member by: structs are spelled out, and an array of anything else is one.
 * Each has its value as a list of elements, and its `[offset, arrayStride, matrixStride, rowMajor]` if that is fixed.
 */
export function leavesOf(member, value, name = member.name, shift = 0) {
  const [length] = member.dimensions ?? [];
  if (member.members) {
    const inside = (each, path, further) =>
      member.members.flatMap((inner) =>
        leavesOf(inner, each?.[inner.name], `${path}.${inner.name}`, shift + further),
      );
    if (!length) return inside(value, name, 0);
    return Array.from({ length }, (_, at) =>
      inside(value?.[at], `${name}[${at}]`, at * member.arrayStride),
    ).flat();
  }
  const { offset = null, arrayStride = 0, matrixStride = 0, rowMajor = false } = member;
  const { scalar, columns = 1, size, rows = size } = basicType(member.type);
  return [
    {
      name: length ? `${name}[0]` : name,
      scalar,
      columns,
      rows,
      elements: (length ? (value ?? []) : [value]).map((element) => [element].flat().map(Number)),
      place: offset === null ? null : [offset + shift, arrayStride, matrixStride, Number(rowMajor)],
    },
  ];
}

export function blockLeaves(block, valueOf = () => undefined) {
  const prefix = block.instance === null ? '' : `${block.name}.`;
  return block.members.flatMap((member) => leavesOf(member, valueOf(member), prefix + member.name));
}

export function writeLeaf(bytes, { scalar, rows, elements }, [offset, arrayStride, matrixStride, rowMajor]) {
  const method = { float: 'writeFloatLE', int: 'writeInt32LE' }[scalar] ?? 'writeUInt32LE';
  for (const [element, numbers] of elements.entries()) {
    for (const [index, number] of numbers.entries()) {
      const [column, row] = [Math.floor(index / rows), index % rows];
      const within = rowMajor ? row * matrixStride + column * 4 : column * matrixStride + row * 4;
      bytes[method](number, offset + element * arrayStride + within);
    }
  }
}
