import type { GlslType } from '../../core/types.ts';
import { FUNCTION_PART, GRAPH_OUTPUTS, graphKey } from '../../document/graphs.ts';
import type { FunctionEntry, NodeEntry } from '../../document/schema.ts';
import { portNamer } from '../flow/flow.ts';
import {
  truthOf,
  type Branch,
  type Loop,
  type Node,
  type Region,
  type Subgraph,
  type Value,
} from '../flow/values.ts';
import { livenessOf, type Liveness } from './liveness.ts';
import { Captures, Sheet } from './sheet.ts';

/** Writes what the roots need as the nodes and functions of a document. */
export class Entries {
  readonly nodes: Record<string, NodeEntry> = {};
  readonly functions: FunctionEntry[] = [];
  /** The type that each wire has in the source, for setting against the compiler's. */
  readonly expected: { id: string; port: string; type: GlslType }[] = [];
  readonly ids = new Map<Node, string>();
  readonly #live: Liveness;
  readonly #written = new Set<Subgraph>();
  readonly #counts = new Map<string, number>();
  readonly #taken = new Set(Object.getOwnPropertyNames(Object.prototype));

  constructor(top: Region, roots: readonly Node[]) {
    this.#live = livenessOf(roots);
    this.#fill(new Sheet(this, top));
  }

  /** A node's id. Ids are words, so the record keeps the order in which they are added. */
  claim(wish: string): string {
    const base = wish.replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase()).slice(0, 48);
    let count = this.#counts.get(base) ?? 1;
    let id = base;
    while (this.#taken.has(id)) id = `${base}${/\d$/.test(base) ? '_' : ''}${++count}`;
    this.#counts.set(base, count);
    this.#taken.add(id);
    return id;
  }

  #fill(sheet: Sheet, results?: readonly (readonly [string, Value])[]): void {
    for (const node of sheet.region.nodes) {
      const read = this.#live.ports.get(node);
      if (!read || node.kind === 'start') continue;
      let id: string;
      if (node.kind === 'plain') id = sheet.addPlain(node);
      else if (node.kind === 'branch') id = this.#branch(sheet, node, read);
      else if (node.kind === 'loop') id = this.#loop(sheet, node, read);
      else {
        const { callee, label } = node;
        const inputs = sheet.inputsOf(this.#function(callee).map((port) => [port, node.inputs[port]]));
        id = sheet.add(label ?? callee.name, {
          type: 'flow.call',
          ...(label && { label }),
          params: { function: callee.name },
          inputs,
        });
      }
      sheet.ids.set(node, id);
      this.ids.set(node, id);
    }
    if (results) sheet.add('outputs', { type: GRAPH_OUTPUTS, inputs: sheet.inputsOf(results) });
  }

  /** Writes a function once, and gives its inputs. */
  #function(callee: Subgraph): string[] {
    const { name, start, body } = callee;
    const inputs = [...callee.inputs].filter(
      ([port, { declared }]) => declared || this.#live.ports.get(start)?.has(port),
    );
    if (!this.#written.has(callee)) {
      this.#written.add(callee);
      const outputs = [...callee.outputs].filter(([port]) => this.#live.results.get(start)?.has(port));
      this.#fill(new Sheet(this, body, graphKey(name, FUNCTION_PART)), outputs);
      const entryOf = ([port, { type }]: readonly [
        string,
        { type: GlslType },
      ]): FunctionEntry['inputs'][number] => ({ name: port, type: type.name });
      this.functions.push({ name, inputs: inputs.map(entryOf), outputs: outputs.map(entryOf) });
    }
    return inputs.map(([port]) => port);
  }

  #branch(sheet: Sheet, { condition, arms, results }: Branch, read: ReadonlySet<string>): string {
    const id = this.claim('branch');
    const kept = [...results].filter(([port]) => read.has(port));
    const captures = new Captures(portNamer());
    for (const at of [0, 1] as const) {
      const inner = new Sheet(this, arms[at], graphKey(id, at === 0 ? 'then' : 'else'), captures);
      this.#fill(
        inner,
        kept.map(([port, sides]) => [port, sides[at]]),
      );
    }
    const params = {
      inputs: captures.ports,
      outputs: kept.map(([name, [{ type }]]) => ({ name, type: type.name })),
    };
    return sheet.add(
      id,
      { type: 'flow.branch', params, inputs: sheet.inputsOf([['condition', condition], ...captures.values]) },
      id,
    );
  }

  #loop(sheet: Sheet, { body, count, until, carried }: Loop, read: ReadonlySet<string>): string {
    const id = this.claim('loop');
    const kept = [...carried].filter(([port]) => read.has(port));
    const names = portNamer();
    for (const [port] of kept) names.claim(port);
    const captures = new Captures(names);
    const nexts = kept.map(([port, { next }]) => [port, next] as const);
    this.#fill(
      new Sheet(this, body, graphKey(id, 'body'), captures),
      truthOf(until) === false ? nexts : [...nexts, ['break', until]],
    );
    const params = {
      carried: kept.map(([name, { next }]) => ({ name, type: next.type.name })),
      ...(captures.values.size > 0 && { inputs: captures.ports }),
      ...(!count && { endless: true }),
    };
    const inputs = sheet.inputsOf([
      ['count', count],
      ...kept.map(([port, { first }]) => [port, first] as const),
      ...captures.values,
    ]);
    return sheet.add(id, { type: 'flow.loop', params, inputs }, id);
  }
}
