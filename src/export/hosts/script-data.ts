import { scriptKey, scriptString } from './literals.ts';

function partsOf(data: object): unknown[] {
  return data instanceof Map || data instanceof Set ? [...data] : Object.values(data);
}

/**
 * JavaScript that rebuilds data with no cycle. An object that is reached twice is declared once, so identities
 * survive and the text is no larger than the data. A string in `named` is written as that name.
 */
export function scriptData(
  root: object,
  named: ReadonlyMap<string, string>,
): { declarations: string[]; expression: string } {
  const uses = new Map<object, number>();
  const count = (data: unknown): void => {
    if (typeof data !== 'object' || data === null) return;
    uses.set(data, (uses.get(data) ?? 0) + 1);
    if (uses.get(data) === 1) partsOf(data).forEach(count);
  };
  count(root);

  const declarations: string[] = [];
  const declared = new Map<object, string>();
  const literal = (data: object): string => {
    const list = (): string => `[${partsOf(data).map(print).join(', ')}]`;
    if (Array.isArray(data)) return list();
    if (data instanceof Map) return `new Map(${list()})`;
    if (data instanceof Set) return `new Set(${list()})`;
    const entries = Object.entries(data).filter(([, value]) => value !== undefined);
    return `{${entries.map(([key, value]) => ` ${scriptKey(key)}: ${print(value)}`).join(',')} }`;
  };
  const print = (data: unknown): string => {
    if (typeof data === 'string') return named.get(data) ?? scriptString(data);
    if (typeof data === 'function') throw new TypeError('A function is not data.');
    if (typeof data !== 'object' || data === null) return String(data);
    const known = declared.get(data);
    if (known) return known;
    const code = literal(data);
    if ((uses.get(data) ?? 1) === 1) return code;
    const name = `part${declared.size}`;
    declared.set(data, name);
    declarations.push(`const ${name} = ${code};`);
    return name;
  };
  return { expression: print(root), declarations };
}
