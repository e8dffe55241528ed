import type { Block } from '../core/blocks.ts';
import { structsIn } from '../core/types.ts';
import { declareBlock, declareStruct } from '../layout/declare.ts';
import { layoutBlock } from '../layout/tree.ts';

/** Equal for two declarations of one block, as in two stages of a program, whose instance names may differ. */
export function blockIdentity(block: Block): string {
  const structs = structsIn(block.members.map(({ type }) => type)).flatMap(declareStruct);
  return [...structs, ...declareBlock(layoutBlock({ ...block, instance: '' }), { bindings: true })].join(
    '\n',
  );
}
