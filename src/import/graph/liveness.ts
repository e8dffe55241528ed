import type { Call, Node, Start, Value } from '../flow/values.ts';

/** The nodes that the program needs, each with the ports that are read. A function's outputs count as its body's. */
export interface Liveness {
  readonly ports: ReadonlyMap<Node, ReadonlySet<string>>;
  readonly results: ReadonlyMap<Start, ReadonlySet<string>>;
  /** How many wires leave each node. */
  readonly readers: ReadonlyMap<Node, number>;
}

export function livenessOf(roots: readonly Node[]): Liveness {
  const ports = new Map<Node, Set<string>>();
  const results = new Map<Start, Set<string>>();
  const readers = new Map<Node, number>();
  const callers = new Map<Start, Call[]>();
  const pending: (Value | undefined)[] = [];

  const reach = (node: Node): Set<string> => {
    const known = ports.get(node);
    if (known) return known;
    if (node.kind === 'plain') pending.push(...Object.values(node.inputs));
    if (node.kind === 'branch') pending.push(node.condition);
    if (node.kind === 'loop') pending.push(node.count, node.until);
    if (node.kind === 'call') {
      const { start, inputs } = node.callee;
      callers
        .set(start, callers.get(start) ?? [])
        .get(start)
        ?.push(node);
      for (const [port, { declared }] of inputs)
        if (declared || ports.get(start)?.has(port)) pending.push(node.inputs[port]);
    }
    const read = new Set<string>();
    ports.set(node, read);
    return read;
  };

  const read = (node: Node, port: string): void => {
    if (reach(node).has(port)) return;
    reach(node).add(port);
    if (node.kind === 'branch') pending.push(...(node.results.get(port) ?? []));
    if (node.kind === 'loop') pending.push(node.carried.get(port)?.first, node.carried.get(port)?.next);
    if (node.kind === 'start' && node.loop) read(node.loop, port);
    if (node.kind === 'start') for (const call of callers.get(node) ?? []) pending.push(call.inputs[port]);
    if (node.kind === 'call') {
      const { start, outputs } = node.callee;
      results.set(start, (results.get(start) ?? new Set<string>()).add(port));
      pending.push(outputs.get(port));
    }
  };

  roots.forEach(reach);
  while (pending.length > 0) {
    const value = pending.pop();
    if (value?.kind !== 'output') continue;
    readers.set(value.node, (readers.get(value.node) ?? 0) + 1);
    read(value.node, value.port);
  }
  return { ports, results, readers };
}
