import type { Expr } from './expr.ts';

/** A run of a Code node's text. Printing may rewrite names and the conditions of loops, and keeps all else. */
export interface Piece {
  readonly text: string;
  /** `name` is an identifier that may be a global's. `test` and `tested` stand around the condition of a loop. */
  readonly role?: 'name' | 'test' | 'tested';
}

/** GLSL that a user wrote, which ends in the function that is called. */
export interface Source {
  readonly text: string;
  readonly pieces: readonly Piece[];
  /** What it declares in the global scope. */
  readonly names: readonly string[];
  readonly macros: readonly string[];
  /** The built-ins that it reads, which a target or a stage may have under another name. */
  readonly builtins: ReadonlyMap<string, Expr>;
  readonly derivatives: boolean;
  /** The Code node that holds it. */
  readonly node: string;
}
