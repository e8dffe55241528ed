import type { Namer } from '../../core/namer.ts';
import type { NodeEntry, PortEntry } from '../../document/schema.ts';
import { GRAPH_INPUTS, TOP } from '../../document/graphs.ts';
import { ACCESSORS } from '../flow/cost.ts';
import {
  dataOf,
  type Literal,
  type Node,
  type Output,
  type Plain,
  type Region,
  type Value,
} from '../flow/values.ts';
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
export class Sheet {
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

  add(wish: string, entry: NodeEntry, id = this.#entries.claim(wish)): string {
    const { inputs = {}, ...rest } = entry;
    this.#entries.nodes[id] = {
      ...rest,
      ...(this.#key !== TOP && { in: this.#key }),
      ...(Object.keys(inputs).length > 0 && { inputs }),
    };
    return id;
  }

  /** Adds a node unless this graph has its like. */
  #share(wish: string, entry: NodeEntry): string {
    const key = JSON.stringify(entry);
    const id = this.#shared.get(key) ?? this.add(wish, entry);
    this.#shared.set(key, id);
    return id;
  }

  addPlain(node: Plain): string {
    const { type, label, params } = node;
    const entry = {
      type,
      ...(label && { label }),
      ...(params && { params }),
      inputs: this.inputsOf(Object.entries(node.inputs)),
    };
    const declared = !node.region && Object.values(params ?? {})[0];
    const wish = label ?? (declared ? String(declared) : type.slice(type.indexOf('.') + 1));
    const id =
      !node.region || (ACCESSORS.has(type) && !label) ? this.#share(wish, entry) : this.add(wish, entry);
    this.ids.set(node, id);
    return id;
  }

  inputsOf(values: Iterable<readonly [string, Value | undefined]>): NonNullable<NodeEntry['inputs']> {
    return Object.fromEntries(
      [...values].flatMap(([port, value]) => {
        if (value?.kind === 'output') return [[port, this.#wire(value)]];
        return value?.kind === 'literal'
          ? [[port, value.label === undefined ? dataOf(value) : this.#constant(value)]]
          : [];
      }),
    );
  }

  #constant(literal: Literal): string {
    const { type, label } = literal;
    const named = label ? { label } : {};
    const data = dataOf(literal);
    if (type.kind === 'scalar' || type.scalar === 'float')
      return `${this.#share(label || type.name, { type: `constant.${type.name}`, ...named, inputs: { value: data } })}.value`;
    const inputs = Object.fromEntries([data].flat().map((part, at) => ['xyzw'.charAt(at), part]));
    return `${this.#share(label || type.name, { type: 'vector.combine', ...named, params: { type: type.name }, inputs })}.result`;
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
