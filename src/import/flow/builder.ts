import type { GlslType } from '../../core/types.ts';
import { isWhole } from '../../glsl/constant.ts';
import {
  constantOf,
  outputOf,
  type Node,
  type Output,
  type Plain,
  type Region,
  type Value,
} from './values.ts';

/**
 * Operands that share a generic type. A number that is typed in takes its type from the wires beside it, and is a
 * float where there are none, so of integers that are all literals the first gets a Constant node.
 */
export function typed(...operands: Value[]): Value[] {
  const [first, ...others] = operands;
  const isInteger = first?.kind === 'literal' && isWhole(first.type.scalar);
  return isInteger && others.every(({ kind }) => kind === 'literal')
    ? [constantOf(first), ...others]
    : operands;
}

export function portsOf(names: readonly string[], values: readonly Value[]): Record<string, Value> {
  return Object.fromEntries(names.flatMap((name, at) => (values[at] ? [[name, values[at]]] : [])));
}

/** Adds nodes to the region that is being filled. */
export class Builder {
  region: Region;
  /** The number of the statement that is running. */
  statement: number | undefined;

  constructor(region: Region) {
    this.region = region;
  }

  add<T extends Node>(node: T): T {
    node.statement ??= this.statement;
    this.region.nodes.push(node);
    return node;
  }

  node(type: string, inputs: Plain['inputs'], params?: Plain['params']): Plain {
    return this.add<Plain>({ kind: 'plain', region: this.region, type, inputs, params });
  }

  /** The `result` of a new node. */
  apply(type: string, gives: GlslType, inputs: Plain['inputs'], params?: Plain['params']): Output {
    return outputOf(this.node(type, inputs, params), 'result', gives);
  }

  /** Adds nodes as parts of another statement, or of none. */
  during<T>(statement: number | undefined, fill: () => T): T {
    const outer = this.statement;
    this.statement = statement;
    const result = fill();
    this.statement = outer;
    return result;
  }

  inside<T>(region: Region, fill: () => T): T {
    const outer = this.region;
    this.region = region;
    try {
      return fill();
    } finally {
      this.region = outer;
    }
  }
}
