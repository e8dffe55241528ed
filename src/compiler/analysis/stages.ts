import type { NodeDefinition } from '../define/node.ts';

/** The node that ties a value to the fragment stage. */
export interface FragmentOnly {
  readonly definition: NodeDefinition;
  readonly caption: string;
}

/** Words for a fragment-only value on its way to `sink`, a node that the vertex stage feeds. */
export function stageClash(
  { definition, caption }: FragmentOnly,
  sink: string,
): { message: string; hint: string } {
  const subject = definition.inputs ? `What leaves ${caption}` : caption;
  return {
    message: `${subject} exists only in the fragment stage, but this wire leads to ${sink}, in the vertex stage.`,
    hint: definition.inVertexStage ?? 'Use it on the way to a Fragment Output only.',
  };
}
