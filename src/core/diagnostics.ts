export type Severity = 'error' | 'warning' | 'note';

/** The lists of a document that hold named declarations. */
export const DECLARATION_KINDS = [
  'structs',
  'blocks',
  'interfaces',
  'attributes',
  'uniforms',
  'textures',
  'functions',
] as const;
export type DeclarationKind = (typeof DECLARATION_KINDS)[number];

/** Names a declaration of a document, or one of its members. */
export interface DeclarationRef {
  readonly kind: DeclarationKind;
  readonly name: string;
  readonly member?: string;
}

/** Where a problem is. Lines and columns count from 1, draws from 0. */
export interface Place {
  readonly node?: string;
  readonly port?: string;
  readonly declaration?: DeclarationRef;
  readonly draw?: number;
  /** The line in the text of a Code node. */
  readonly codeLine?: number;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Diagnostic {
  readonly severity: Severity;
  /** Stable, for programs. The wording of `message` and `hint` may change. */
  readonly code: string;
  /** Names the thing and the cause. */
  readonly message: string;
  /** The way out. */
  readonly hint?: string;
  readonly place: Place;
}

type Report = (code: string, message: string, place: Place, hint?: string) => Diagnostic;

const reporter =
  (severity: Severity): Report =>
  (code, message, place, hint) => ({ severity, code, message, ...(hint ? { hint } : {}), place });

export const error = reporter('error');
export const warning = reporter('warning');
export const note = reporter('note');

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** The message and its hint as one piece of prose. */
export function fullMessage({ message, hint }: Diagnostic): string {
  return hint ? `${message} ${hint}` : message;
}

const NOUNS: Record<DeclarationKind, string> = {
  structs: 'struct',
  blocks: 'block',
  interfaces: 'interface block',
  attributes: 'attribute',
  uniforms: 'uniform',
  textures: 'texture',
  functions: 'function',
};

export function declarationNoun(kind: DeclarationKind): string {
  return NOUNS[kind];
}

/** The part of a graph that a place names, such as `node "wave", port "x"`; empty if it names none. */
export function describePlace({ node, port, declaration, draw }: Place): string {
  if (node !== undefined) return `node ${quote(node)}${port === undefined ? '' : `, port ${quote(port)}`}`;
  if (declaration) {
    const member = declaration.member === undefined ? '' : `, member ${quote(declaration.member)}`;
    return `${NOUNS[declaration.kind]} ${quote(declaration.name)}${member}`;
  }
  return draw === undefined ? '' : `draw ${draw + 1}`;
}

/** One line in the form compilers use: `FILE:LINE:COLUMN: error: …`. */
export function formatDiagnostic(diagnostic: Diagnostic, file = diagnostic.place.file): string {
  const { line, column } = diagnostic.place;
  const position = [file, line, column].filter((part) => part !== undefined).join(':');
  const parts = [position, diagnostic.severity, describePlace(diagnostic.place), fullMessage(diagnostic)];
  // Control characters in a user's text must not reach a terminal or start a second line.
  return parts
    .filter(Boolean)
    .join(': ')
    .replace(/\p{Cc}/gu, ' ');
}

/** A user's text as it stands in a message: quoted, on one line and of bounded length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}…` : text);
}

/** "a", "a or b", "a, b or c". */
export function listOf(items: readonly string[], last: 'or' | 'and' = 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`;
}

/** "1 byte", "4,096 bytes". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? noun : plural}`;
}
