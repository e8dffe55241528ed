import { structsIn } from '../core/types.ts';
import { declareBlock, declareStruct } from '../layout/declare.ts';
import type { BlockLayout } from '../layout/tree.ts';

/** GLSL ES that declares a block and its structs. Blocks with the same text have the same layout. */
export function blockSource(layout: BlockLayout): string {
  const structs = structsIn(layout.block.members.map(({ type }) => type));
  return [...structs.flatMap(declareStruct), ...declareBlock(layout, { bindings: false })].join('\n');
}
