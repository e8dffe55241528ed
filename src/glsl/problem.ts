import { error, isError, type Diagnostic, type Place } from '../core/diagnostics.ts';

/**
 * Thrown to give up one declaration. Most are dropped unseen, as nothing uses what they spoil, so this is no
 * `Error` and takes no stack trace.
 */
export class Problem {
  readonly diagnostic: Diagnostic;
  /** Names that have no value, where that is the cause. */
  readonly missing: readonly string[];

  constructor(diagnostic: Diagnostic, missing: readonly string[] = []) {
    this.diagnostic = diagnostic;
    this.missing = missing;
  }

  /** The diagnostic, with the caller's own advice on how to define what is missing. */
  advised(defineHint: ((names: readonly string[]) => string) | undefined): Diagnostic {
    const hint = this.missing.length > 0 && defineHint?.(this.missing);
    return hint ? { ...this.diagnostic, hint } : this.diagnostic;
  }
}

/** Thrown to give up the whole file. */
export class Refusal extends Error {
  override name = 'Refusal';
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** `what` leads up to "the limit of": "Includes nest deeper than". */
export function overLimit(what: string, limit: string, place: Place, hint?: string): Refusal {
  return new Refusal(error('limit', `${what} the limit of ${limit}.`, place, hint));
}

/** The result of some work, or the problem that stopped it. */
export function attempt<T>(work: () => T): T | Problem {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Problem) return thrown;
    throw thrown;
  }
}

const MOST_SHOWN = 50;

/** Collects diagnostics, each once, and no more than a person would read. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  readonly #seen = new Set<string>();
  #errors = 0;

  /** Whether further warnings and notes are dropped. */
  get isFull(): boolean {
    return this.diagnostics.length - this.#errors >= MOST_SHOWN;
  }

  add(diagnostic: Diagnostic): void {
    if (!isError(diagnostic) && this.isFull) return;
    const { message, place } = diagnostic;
    const key = [message, place.file, place.line, place.column].join();
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    if (isError(diagnostic) && ++this.#errors > MOST_SHOWN)
      throw overLimit('Reading stopped here, at', `${MOST_SHOWN} errors`, place);
    this.diagnostics.push(diagnostic);
  }
}
