import type { Diagnostic } from '../core/diagnostics.ts';
import type { Dialect } from '../core/dialect.ts';
import type { GlslType } from '../core/types.ts';
import type { Global, Stage } from './expr.ts';

/** What one shader settles about the Code nodes in it. */
export interface SourceSetting {
  readonly dialect: Dialect;
  /** The names that the text's globals have there. */
  readonly names: ReadonlyMap<string, string>;
  /** How the stage names a built-in, or a part of a struct or array that holds samplers. */
  readonly spell: (global: Global, type: GlslType) => string | undefined;
  /** A condition that each loop has to test first, where loops are bounded. */
  readonly loopGuard?: string;
}

/** GLSL that a user wrote, which ends in the function that is called. */
export interface Source {
  readonly text: string;
  /** What it declares in the global scope. */
  readonly names: readonly string[];
  /** Every identifier in it. */
  readonly words: ReadonlySet<string>;
  readonly derivatives: boolean;
  readonly loops: boolean;
  readonly discards: boolean;
  /** It may change something outside its function: a global of its own, or the depth. */
  readonly writesGlobals: boolean;
  /** Why it cannot stand in a stage of a dialect, with the line. */
  readonly refusal: (dialect: Dialect, stage: Stage) => Diagnostic | undefined;
  /** The text as a dialect that does not refuse it takes it, line for line, and the macros that it leaves defined. */
  readonly write: (setting: SourceSetting) => {
    readonly lines: readonly string[];
    readonly macros: readonly string[];
  };
  /** The Code node that holds it. */
  readonly node: string;
}
