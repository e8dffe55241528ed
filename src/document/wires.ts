export interface PortRef {
  readonly node: string;
  readonly port: string;
}

export interface Wire {
  readonly from: PortRef;
  readonly to: PortRef;
}

/** A port's name never holds a dot, and a node's id may. Text with no dot is a node with the port left empty. */
export function parseWire(text: string): PortRef {
  return { node: wireNode(text), port: wirePort(text) };
}

function lastDot(text: string): number {
  let at = text.length - 1;
  while (at >= 0 && text[at] !== '.') at--;
  return at;
}

export function wireNode(text: string): string {
  const dot = lastDot(text);
  return dot < 0 ? text : text.slice(0, dot);
}

export function wirePort(text: string): string {
  // Most wires end so, and a constant is a much quicker key than a piece cut from a text.
  if (text.endsWith('.result')) return 'result';
  const dot = lastDot(text);
  return dot < 0 ? '' : text.slice(dot + 1);
}

export function wireText({ node, port }: PortRef): string {
  return `${node}.${port}`;
}
