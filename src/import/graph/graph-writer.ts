import type { Namer } from '../../core/namer.ts';
import type { Value as Data } from '../../core/values.ts';
import type { NodeEntry, PortEntry } from '../../document/schema.ts';
import { GRAPH_INPUTS, TOP } from '../../document/graphs.ts';
import { ACCESSORS } from '../flow/cost.ts';
import { dataOf, type Node, type Output, type Plain, type Region, type Value } from '../flow/values.ts';
import type { Entries } from './entries.ts';

/** The values from outside that the graphs of one Loop or Branch use, which become its inputs. */
export class Captures {
  readonly values = new Map<string, Output>();
  readonly #names: Namer;

  constructor(names: Namer) {
    this.#names = names;
  }

  portFor(value: Output): string {
    for (const [port, each] of this.values)
      if (each.node === value.node && each.port === value.port) return port;
    const port = this.#names.claim(value.name ?? (value.port === 'result' ? 'value' : value.port));
    this.values.set(port, value);
    return port;
  }

  get ports(): PortEntry[] {
    return [...this.values].map(([name, { type }]) => ({ name, type: type.name }));
  }
}

/** One graph of the document, while its nodes are written. */
export class GraphWriter {
  readonly region: Region;
  readonly ids = new Map<Node, string>();
  readonly #entries: Entries;
  readonly #key: string;
  readonly #captures: Captures | undefined;
  readonly #inputs: string;
  readonly #shared = new Map<string, string>();

  constructor(entries: Entries, region: Region, key = TOP, captures?: Captures) {
    this.region = region;
    this.#entries = entries;
    this.#key = key;
    this.#captures = captures;
    this.#inputs = key === TOP ? '' : this.add('inputs', { type: GRAPH_INPUTS });
  }

  add(preferred: string, entry: NodeEntry, id = this.#entries.claim(preferred)): string {
    const { inputs = {}, ...rest } = entry;
    this.#entries.nodes[id] = {
      ...rest,
      ...(this.#key !== TOP && { in: this.#key }),
      ...(Object.keys(inputs).length > 0 && { inputs }),
    };
    return id;
  }

  /** Adds a node unless this graph has its like. */
  #share(preferred: string, entry: NodeEntry): string {
    const key = JSON.stringify(entry);
    const id = this.#shared.get(key) ?? this.add(preferred, entry);
    this.#shared.set(key, id);
    return id;
  }

  addPlain(node: Plain, inputs = Object.entries(node.inputs)): string {
    const { type, label, params } = node;
    const isShared = !node.region || (ACCESSORS.has(type) && !label);
    const statement = isShared && !label ? undefined : node.statement;
    const entry = {
      type,
      ...(label && { label }),
      ...(statement !== undefined && { statement }),
      ...(params && { params }),
      inputs: this.inputsOf(inputs),
    };
    const declared = !node.region && type !== 'vector.combine' && Object.values(params ?? {})[0];
    const preferred = label ?? (declared ? String(declared) : type.slice(type.indexOf('.') + 1));
    const id = isShared ? this.#share(preferred, entry) : this.add(preferred, entry);
    this.ids.set(node, id);
    return id;
  }

  inputsOf(values: Iterable<readonly [string, Value | undefined]>): NonNullable<NodeEntry['inputs']> {
    return Object.fromEntries(
      [...values].flatMap(([port, value]): [string, string | Data][] => {
        if (value?.kind === 'output') return [[port, this.#wire(value)]];
        return value?.kind === 'literal' ? [[port, dataOf(value)]] : [];
      }),
    );
  }

  #wire(value: Output): string {
    const { node, port } = value;
    if (node.region && node.region !== this.region && this.#captures)
      return `${this.#inputs}.${this.#captures.portFor(value)}`;
    const id =
      node.kind === 'start'
        ? this.#inputs
        : (this.ids.get(node) ?? (node.kind === 'plain' && !node.region && this.addPlain(node)));
    if (!id) throw new TypeError('A value is used outside its region.');
    this.#entries.expected.push({ id, port, type: value.type });
    return `${id}.${port}`;
  }
}
