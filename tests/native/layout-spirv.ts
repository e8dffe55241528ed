const OP = {
  name: 5,
  memberName: 6,
  matrix: 24,
  array: 28,
  runtimeArray: 29,
  struct: 30,
  constant: 43,
  specConstant: 50,
  decorate: 71,
  memberDecorate: 72,
};
const DECORATION = { block: 2, bufferBlock: 3, rowMajor: 4, arrayStride: 6, matrixStride: 7, offset: 35 };

/** The blocks that a SPIR-V module lays out, by name, in the form of `describeLayout`. */
export function spirvBlocks(bytes) {
  const words = new Uint32Array(Uint8Array.from(bytes).buffer);
  const [names, types, constants, decorations] = [new Map(), new Map(), new Map(), new Map()];
  const text = (operands) => Buffer.from(Uint32Array.from(operands).buffer).toString().split('\0')[0];
  for (let at = 5; at < words.length; at += words[at] >>> 16) {
    const op = words[at] & 0xffff;
    const [id, ...rest] = words.subarray(at + 1, at + (words[at] >>> 16));
    if (op === OP.name) names.set(id, text(rest));
    if (op === OP.memberName) names.set(`${id}.${rest[0]}`, text(rest.slice(1)));
    if (op === OP.constant || op === OP.specConstant) constants.set(rest[0], rest[1]);
    if (op === OP.decorate) decorations.set(`${id} ${rest[0]}`, rest[1] ?? true);
    if (op === OP.memberDecorate) decorations.set(`${id}.${rest[0]} ${rest[1]}`, rest[2] ?? true);
    if ([OP.matrix, OP.array, OP.runtimeArray, OP.struct].includes(op)) types.set(id, { op, rest });
  }
  const decoration = (target, name) => decorations.get(`${target} ${DECORATION[name]}`);
  const describe = (id, member?) => {
    const { op, rest } = types.get(id) ?? {};
    if (op === OP.matrix)
      return {
        stride: decoration(member, 'matrixStride'),
        rowMajor: decoration(member, 'rowMajor') ?? false,
      };
    if (op === OP.array || op === OP.runtimeArray)
      return {
        length: constants.get(rest[1]) ?? null,
        stride: decoration(id, 'arrayStride'),
        element: describe(rest[0], member),
      };
    if (op !== OP.struct) return null;
    return rest.map((type, index) => [
      names.get(`${id}.${index}`),
      decoration(`${id}.${index}`, 'offset'),
      describe(type, `${id}.${index}`),
    ]);
  };
  const isBlock = (id) =>
    (decoration(id, 'block') ?? decoration(id, 'bufferBlock')) &&
    decoration(`${id}.0`, 'offset') !== undefined;
  return Object.fromEntries([...types.keys()].filter(isBlock).map((id) => [names.get(id), describe(id)]));
}

/** Every offset, stride, length and matrix order in a layout. */
export function describeLayout(layout) {
  if (layout.kind === 'matrix') return { stride: layout.stride, rowMajor: layout.rowMajor };
  if (layout.kind === 'array')
    return { length: layout.type.length, stride: layout.stride, element: describeLayout(layout.element) };
  return layout.kind === 'struct'
    ? layout.members.map((member) => [member.name, member.offset, describeLayout(member.layout)])
    : null;
}
