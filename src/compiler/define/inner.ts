import type { Member } from '../../core/types.ts';
import type { Expr, Region } from '../../ir/expr.ts';
import type { Ports } from './node.ts';

/** What an inner graph takes, and the ports of the node that collects its results. */
export interface Signature {
  readonly inputs: readonly Member[];
  readonly outputs: Ports;
}

/** A function's body, a loop's body or an arm of a branch, before its nodes are known. */
export interface InnerGraph extends Signature, Omit<Region, 'results'> {
  readonly key: string;
}

/** An inner graph with the results that were wired or typed in. The same object while neither changes. */
export interface Body {
  readonly graph: InnerGraph;
  readonly results: ReadonlyMap<string, Expr>;
}

/** Where a node stands, and what it holds. A body is null when a problem inside it keeps it from having results. */
export interface Surroundings {
  /** Undefined at the top; null in a graph whose owner has a problem with its ports. */
  readonly graph: InnerGraph | null | undefined;
  readonly bodies: ReadonlyMap<string, Body | null>;
}

export const AT_TOP: Surroundings = { graph: undefined, bodies: new Map() };
