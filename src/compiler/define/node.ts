import type { Body, InnerGraph, Signature } from './inner.ts';
import type { GlslType } from '../../core/types.ts';
import type { Value } from '../../core/values.ts';
import type { Expr, Stage } from '../../ir/expr.ts';
import type { ParamSpec } from './params.ts';
import type { PortSpec } from './ports.ts';

type Params = Readonly<Record<string, ParamSpec>>;
export type Ports = Readonly<Record<string, PortSpec>>;

export interface NodeContext<P extends Params = Params> {
  readonly id: string;
  readonly params: { readonly [K in keyof P]: ReturnType<P[K]['read']> };
  /** The type on an input's wire; undefined if it has none, or comes from a node with a problem. */
  readonly wired: (input: string) => GlslType | undefined;
  /** The inner graph that the node stands in; undefined at the top. */
  readonly graph: InnerGraph | undefined;
  /** A graph that the node holds or calls, for `build`. */
  readonly body: (part: string) => Body;
}

/** A worked example. The help shows it, and the tests run it on a driver. */
export interface Example {
  readonly params?: Readonly<Record<string, unknown>>;
  /** Inputs left out take their defaults. */
  readonly given?: Readonly<Record<string, Value>>;
  /** The GLSL type of a given value, where it is not the one that typing the value in would give. */
  readonly types?: Readonly<Record<string, string>>;
  readonly gives: Readonly<Record<string, Value>>;
  /** For a result that depends on more than the inputs: the circumstances, as in "at the bottom left pixel". */
  readonly when?: string;
}

interface NodeSpec<P extends Params, I extends Ports, O extends Ports> {
  /** `category.name`. Stored in graph files, so it never changes, and neither do the names of ports and params. */
  readonly id: string;
  readonly title: string;
  /** One sentence. */
  readonly summary: string;
  /** What else a user should know. */
  readonly help?: string;
  /** Other words that people search for. */
  readonly keywords?: readonly string[];
  /** The only stage in which the outputs exist. Vertex-only values are carried across when the other stage needs them. */
  readonly stage?: Stage;
  /** For a fragment-only node: what to do in the vertex stage, as the hint of the refusal. */
  readonly inVertexStage?: string;
  /** For a node whose settings decide whether it is fragment-only. */
  readonly needsFragmentStage?: (context: NodeContext<P>) => boolean;
  /** It cannot stand inside a function, a loop or a branch. */
  readonly topOnly?: boolean;
  readonly params?: P;
  /** The graphs that the node holds, which share one signature. */
  readonly inner?: {
    readonly parts: readonly string[];
    readonly signature: (context: NodeContext<P>) => Signature;
  };
  /** The setting that names the function which the node calls. */
  readonly calls?: string;
  /** Stands in the node's header in place of the title. */
  readonly caption?: (context: NodeContext<P>) => string;
  readonly inputs?: I | ((context: NodeContext<P>) => I);
  /** The type of an output is that of what `build` returns; a generic spec only describes it. */
  readonly outputs: O | ((context: NodeContext<P>) => O);
  /** Composes the outputs from inputs that already have their resolved types. May throw a `NodeProblem`. */
  readonly build: (
    inputs: { readonly [K in keyof I]: I[K] extends { optional: true } ? Expr | undefined : Expr },
    context: NodeContext<P>,
  ) => { readonly [K in keyof NoInfer<O>]: Expr };
  readonly examples?: readonly Example[];
}

export type NodeDefinition = NodeSpec<Params, Ports, Ports>;

/** Checks a definition's parts against each other, then forgets their exact types so that all fit in one library. */
export function defineNode<P extends Params, I extends Ports, O extends Ports>(
  spec: NodeSpec<P, I, O>,
): NodeDefinition {
  return spec as unknown as NodeDefinition;
}
