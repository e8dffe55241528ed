import type { GlslType } from '../../core/types.ts';
import { FUNCTION_PART, GRAPH_OUTPUTS, graphKey } from '../../document/graphs.ts';
import type { FunctionEntry, NodeEntry } from '../../document/schema.ts';
import { portsOf, typed } from '../flow/builder.ts';
import { portNamer } from '../flow/cells.ts';
import {
  truthOf,
  type Branch,
  type Loop,
  type Node,
  type Plain,
  type Region,
  type Subgraph,
  type Value,
} from '../flow/values.ts';
import { livenessOf, type Liveness } from './liveness.ts';
import { Captures, GraphWriter } from './graph-writer.ts';

/** Writes what the roots need as the nodes and functions of a document. */
export class Entries {
  readonly nodes: Record<string, NodeEntry> = {};
  /** The type that each wire has in the source, for setting against the compiler's. */
  readonly expected: { id: string; port: string; type: GlslType }[] = [];
  readonly ids = new Map<Node, string>();
  readonly #live: Liveness;
  readonly #written = new Map<Subgraph, FunctionEntry>();
  readonly #counts = new Map<string, number>();
  readonly #taken = new Set(Object.getOwnPropertyNames(Object.prototype));

  constructor(top: Region, roots: readonly Node[]) {
    this.#live = livenessOf(roots);
    this.#fill(new GraphWriter(this, top));
  }

  /** In the order of their source. */
  get functions(): FunctionEntry[] {
    return [...this.#written].sort(([a], [b]) => a.place - b.place).map(([, entry]) => entry);
  }

  /**
   * A number that a variable is given only to pass it to a port of its name is typed in there, and needs no node. One
   * from before `statement` keeps its node, as does a bool, which would read as a flag.
   */
  #typedIn(value: Value, name: string | undefined, statement = 0): Value {
    if (value.kind !== 'output' || value.node.kind !== 'plain' || value.node.region || !value.known)
      return value;
    const { node, known } = value;
    const isOnlyForIt = node.label === name && this.#live.readers.get(node) === 1;
    return isOnlyForIt && (node.statement ?? 0) >= statement && known.type.name !== 'bool' ? known : value;
  }

  #plain(graph: GraphWriter, node: Plain): string {
    const { condition, whenTrue, whenFalse } = node.inputs;
    if (!node.params?.ifStatement || !condition || !whenTrue || !whenFalse) return graph.addPlain(node);
    const sides = [whenTrue, whenFalse].map((side) => this.#typedIn(side, node.label, node.statement));
    return graph.addPlain(
      node,
      Object.entries({ condition, ...portsOf(['whenTrue', 'whenFalse'], typed(...sides)) }),
    );
  }

  /** A node's id. Ids are words, so the record keeps the order in which they are added. */
  claim(preferred: string): string {
    const base = preferred.replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase()).slice(0, 48);
    let count = this.#counts.get(base) ?? 1;
    let id = base;
    while (this.#taken.has(id)) id = `${base}${/\d$/.test(base) ? '_' : ''}${++count}`;
    this.#counts.set(base, count);
    this.#taken.add(id);
    return id;
  }

  #fill(graph: GraphWriter, results?: readonly (readonly [string, Value])[]): void {
    for (const node of graph.region.nodes) {
      const read = this.#live.ports.get(node);
      if (!read || node.kind === 'start') continue;
      let id: string;
      if (node.kind === 'plain') id = this.#plain(graph, node);
      else if (node.kind === 'branch') id = this.#branch(graph, node, read);
      else if (node.kind === 'loop') id = this.#loop(graph, node, read);
      else {
        const { callee, label, statement } = node;
        const inputs = graph.inputsOf(this.#function(callee).map((port) => [port, node.inputs[port]]));
        id = graph.add(label ?? callee.name, {
          type: 'flow.call',
          ...(label && { label }),
          statement,
          params: { function: callee.name },
          inputs,
        });
      }
      graph.ids.set(node, id);
      this.ids.set(node, id);
    }
    if (results) graph.add('outputs', { type: GRAPH_OUTPUTS, inputs: graph.inputsOf(results) });
  }

  /** Writes a function once, and gives its inputs. */
  #function(callee: Subgraph): string[] {
    const { name, start, body } = callee;
    const inputs = [...callee.inputs].filter(
      ([port, { declared }]) => declared || this.#live.ports.get(start)?.has(port),
    );
    if (!this.#written.has(callee)) {
      const outputs = [...callee.outputs].filter(([port]) => this.#live.results.get(start)?.has(port));
      this.#fill(new GraphWriter(this, body, graphKey(name, FUNCTION_PART)), outputs);
      const entryOf = ([port, { type }]: readonly [
        string,
        { type: GlslType },
      ]): FunctionEntry['inputs'][number] => ({ name: port, type: type.name });
      const returns = outputs[0]?.[0] === 'result';
      this.#written.set(callee, {
        name,
        ...(!returns && { void: true }),
        inputs: inputs.map(entryOf),
        outputs: outputs.map(entryOf),
      });
    }
    return inputs.map(([port]) => port);
  }

  #branch(
    graph: GraphWriter,
    { condition, arms, results, guard, statement }: Branch,
    read: ReadonlySet<string>,
  ): string {
    const id = this.claim('branch');
    const kept = [...results].filter(([port]) => read.has(port));
    const captures = new Captures(portNamer());
    for (const at of [0, 1] as const) {
      const inner = new GraphWriter(this, arms[at], graphKey(id, at === 0 ? 'then' : 'else'), captures);
      this.#fill(
        inner,
        kept.map(([port, sides]) => [port, this.#typedIn(sides[at], port, statement)]),
      );
    }
    const params = {
      inputs: captures.ports,
      outputs: kept.map(([name, [{ type }]]) => ({ name, type: type.name })),
      ...(guard && { guardClause: true }),
    };
    return graph.add(
      id,
      {
        type: 'flow.branch',
        statement,
        params,
        inputs: graph.inputsOf([['condition', condition], ...captures.values]),
      },
      id,
    );
  }

  #loop(
    graph: GraphWriter,
    { body, count, counter, until, carried, statement }: Loop,
    read: ReadonlySet<string>,
  ): string {
    const id = this.claim('loop');
    const kept = [...carried].filter(([port]) => read.has(port));
    const names = portNamer();
    for (const [port] of kept) names.claim(port);
    const captures = new Captures(names);
    const nexts = kept.map(([port, { next }]) => [port, next] as const);
    this.#fill(
      new GraphWriter(this, body, graphKey(id, 'body'), captures),
      truthOf(until) === false ? nexts : [...nexts, ['break', until]],
    );
    const params = {
      carried: kept.map(([name, { next }]) => ({ name, type: next.type.name })),
      ...(captures.values.size > 0 && { inputs: captures.ports }),
      ...(!count && { endless: true }),
      ...(counter !== undefined && { counter }),
    };
    const inputs = graph.inputsOf([
      ['count', count],
      ...kept.map(([port, { first }]) => [port, this.#typedIn(first, port)] as const),
      ...captures.values,
    ]);
    return graph.add(id, { type: 'flow.loop', statement, params, inputs }, id);
  }
}
