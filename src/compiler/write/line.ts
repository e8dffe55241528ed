import type { DeclarationRef } from '../../core/diagnostics.ts';

/** A line of GLSL and where in the document it comes from. */
export interface Line {
  readonly text: string;
  /** The nodes computed on it, the outermost first. */
  readonly nodes?: readonly string[];
  readonly declaration?: DeclarationRef;
  /** The line of a Code node's text that it is. */
  readonly codeLine?: number;
}

export const BLANK: Line = { text: '' };
