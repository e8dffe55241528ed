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
  const dot = text.lastIndexOf('.');
  return dot < 0 ? { node: text, port: '' } : { node: text.slice(0, dot), port: text.slice(dot + 1) };
}

export function wireText({ node, port }: PortRef): string {
  return `${node}.${port}`;
}
