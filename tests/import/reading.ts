import { readFileSync } from 'node:fs';
import { readBlocks } from '../../src/import/blocks.ts';
import { reflectBlock } from '../../src/layout/reflection.ts';
import { layoutBlock } from '../../src/layout/tree.ts';

/** The bytes of one block as someone saved or pasted it. */
export const asTyped = (name) => readFileSync(new URL(`../fixtures/as-typed/${name}`, import.meta.url));

export const layoutsOf = (source) => readBlocks(source).blocks.map(({ block }) => layoutBlock(block));

/** A block in the form of the fixtures, which is what a driver reports. */
export function reported(block) {
  const layout = layoutBlock(block);
  const rows = reflectBlock(layout).map((each) => [
    each.name,
    [each.offset, each.arrayStride, each.matrixStride, each.rowMajor],
  ]);
  return { size: layout.root.size, uniforms: Object.fromEntries(rows) };
}

/** The layout of the first block of some GLSL, which must have no error. */
export function layoutOf(source, options?) {
  const { blocks, diagnostics } = readBlocks(source, options);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(error.message);
  return layoutBlock(blocks[0].block);
}

/** "float[4] weights@16" for each member of the first block. */
export function membersOf(source, options?) {
  return layoutOf(source, options).root.members.map(
    ({ name, offset, layout }) => `${layout.type.name} ${name}@${offset}`,
  );
}

/** "warning stray-semicolon 3:7" for each diagnostic. */
export function remarksOn(source, options?) {
  return readBlocks(source, options).diagnostics.map(
    ({ severity, code, place }) => `${severity} ${code} ${place.line}:${place.column}`,
  );
}

export const includesFrom =
  (files) =>
  ({ name }) =>
    Object.hasOwn(files, name) ? { file: name, content: files[name] } : undefined;
