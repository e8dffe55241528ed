import {
  call,
  defineNode,
  floats,
  type Example,
  type NodeDefinition,
  type OperationName,
  type PortSpec,
  type Ports,
  type Value,
} from '../../src/compiler/api.ts';

export interface OneCall extends Pick<
  NodeDefinition,
  'id' | 'title' | 'summary' | 'keywords' | 'stage' | 'inVertexStage'
> {
  readonly glsl: OperationName;
  readonly help: string;
  /** In the order of the function's parameters. */
  readonly inputs: Ports;
  /** Describes the result, where it is not like the first input. */
  readonly result?: PortSpec;
  readonly examples: readonly Example[];
}

/** The node for a built-in function that takes its inputs as they are. */
export function oneCall({ glsl, inputs, result, keywords = [], ...details }: OneCall): NodeDefinition {
  const family = Object.values(inputs)[0]?.family;
  return defineNode({
    ...details,
    keywords: [glsl, ...keywords],
    inputs,
    outputs: { result: result ?? floats(undefined, family) },
    build: (values) => ({ result: call(glsl, ...Object.keys(inputs).flatMap((name) => values[name] ?? [])) }),
  });
}

/** The one worked example of a function of `x`. */
export function maps(x: Value, result: Value): Example[] {
  return [{ given: { x }, gives: { result } }];
}
