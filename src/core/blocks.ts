import type { Member } from './types.ts';

export type Packing = 'std140' | 'std430' | 'shared' | 'packed';

/** A uniform, buffer or push-constant block with its types resolved, wherever it was declared. */
export interface Block {
  readonly name: string;
  readonly instance: string | null;
  readonly packing: Packing;
  readonly binding: number | null;
  readonly members: readonly Member[];
  /** The matrix order of members that give none. */
  readonly rowMajor?: boolean;
  /** The descriptor set, in Vulkan. */
  readonly set?: number;
  /** `uniform` when absent. */
  readonly storage?: 'uniform' | 'buffer' | 'push_constant';
  /** Lengths of an array of blocks, outermost first. Each element is a buffer range of its own. */
  readonly dimensions?: readonly (number | null)[];
}
