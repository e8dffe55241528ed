import type { DeclarationRef, Diagnostic } from '../../core/diagnostics.ts';
import { NONE } from '../../core/lists.ts';
import type { GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { TOP } from '../../document/graphs.ts';
import type { NodeEntry } from '../../document/schema.ts';
import type { Expr, Stage } from '../../ir/expr.ts';
import { AT_TOP, type Surroundings } from '../define/inner.ts';
import type { NodeContext, NodeDefinition, Ports } from '../define/node.ts';
import type { PortSpec } from '../define/ports.ts';
import { LIBRARY } from '../library.ts';
import type { DraftInlet, Inlet } from './inlets.ts';
import type { FragmentOnly } from './stages.ts';

export interface PortInfo {
  readonly name: string;
  readonly spec: PortSpec;
  /** Undefined on a generic port of a node that failed. */
  readonly type: GlslType | undefined;
  readonly value: Expr | undefined;
}

export type PortValues = Readonly<Record<string, Expr>>;

const NO_PARAMS = {};
export const NO_PORTS: Ports = {};

function portInfos(ports: Ports, values: PortValues | undefined): PortInfo[] {
  return Object.entries(ports).map(([name, spec]) => {
    const value = own(values, name);
    return { name, spec, type: value?.type ?? spec.type, value };
  });
}

/** A node that the steps of one analysis are filling in. Until it has been evaluated it has no ports, and has failed. */
export class Draft {
  readonly id: string;
  readonly entry: NodeEntry;
  /** Undefined for a type that this version does not know. */
  readonly definition: NodeDefinition | undefined;
  /** The key of the graph that it stands in. */
  graph: string;
  /** In the order of their ports' names. */
  inlets: readonly DraftInlet[] = NONE;
  surroundings: Surroundings = AT_TOP;
  /** The Outputs nodes of the graphs that it holds or calls. */
  inner: readonly NodeInfo[] = NONE;
  /** What stands in the header when the node has no label. */
  caption: string;
  params: NodeContext['params'] = NO_PARAMS;
  /** The declaration that the node is a view of. */
  declaration: DeclarationRef | undefined;
  inputSpecs = NO_PORTS;
  outputSpecs = NO_PORTS;
  /** What its definition's `build` took, and what it gave. */
  values: PortValues | undefined;
  results: PortValues | undefined;
  /** The only stage in which its own outputs exist. */
  stage: Stage | undefined;
  /** Why the outputs exist only in the fragment stage, if they do. */
  fragmentOnly: FragmentOnly | undefined;
  /** How many loops, branches and calls deep its value reaches. */
  depth = 0;
  diagnostics: readonly Diagnostic[] = NONE;
  /** It has no outputs to give, through its own fault or one before it. */
  failed = true;
  private ports: { readonly inputs: readonly PortInfo[]; readonly outputs: readonly PortInfo[] } | undefined;

  constructor(id: string, entry: NodeEntry) {
    this.id = id;
    this.entry = entry;
    this.definition = LIBRARY.get(entry.type);
    this.graph = entry.in ?? TOP;
    this.caption = entry.type;
  }

  get inputs(): readonly PortInfo[] {
    return this.listed().inputs;
  }

  get outputs(): readonly PortInfo[] {
    return this.listed().outputs;
  }

  /** Compiling needs no such lists, and they would be a third of an analysis, so they are made for whoever asks. */
  private listed(): Pick<Draft, 'inputs' | 'outputs'> {
    return (this.ports ??= {
      inputs: portInfos(this.inputSpecs, this.values),
      // A typed-in value can have fewer parts than the ports allow for, as a vec2 in Split has.
      outputs: portInfos(this.outputSpecs, this.results).filter(({ value }) => value || !this.results),
    });
  }
}

/** All that the analysis knows of one node. */
export interface NodeInfo extends Readonly<Omit<Draft, 'inlets'>> {
  readonly inlets: readonly Inlet[];
}

/** The length of `outputs`, with no need to make that list. */
export function outputCount({ outputSpecs, results }: NodeInfo): number {
  let count = 0;
  for (const name in outputSpecs) if (!results || results[name]) count++;
  return count;
}

export function hasOutput({ outputSpecs, results }: NodeInfo, port: string): boolean {
  return Object.hasOwn(outputSpecs, port) && (!results || own(results, port) !== undefined);
}

export function outputValue(node: NodeInfo | undefined, port: string): Expr | null {
  return node && !node.failed && Object.hasOwn(node.outputSpecs, port)
    ? (node.results?.[port] ?? null)
    : null;
}
