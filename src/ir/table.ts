import type { Expr } from './expr.ts';

const PAGE = 128;

/**
 * A map whose keys are expressions, for the passes that visit every one. It is a sparse array of their serial numbers,
 * which takes a fifth of the memory of a `Map`, and keeps those that were made together near each other.
 */
export class ExprTable<T> {
  private readonly pages = new Map<number, (T | undefined)[]>();
  /** The page that was last used, and the serial number at which it starts. */
  private page: (T | undefined)[] | undefined;
  private start = -PAGE;

  /** Turns to the page of a key, and gives its place there. */
  private seek({ serial }: Expr): number {
    if (serial < this.start || serial >= this.start + PAGE) {
      this.start = serial - (serial % PAGE);
      this.page = this.pages.get(this.start);
    }
    return serial - this.start;
  }

  get(key: Expr): T | undefined {
    const at = this.seek(key);
    return this.page?.[at];
  }

  /** Adds the key unless it is there, and says whether it did. */
  add(key: Expr, value: T): boolean {
    const at = this.seek(key);
    if (!this.page) this.pages.set(this.start, (this.page = new Array(PAGE)));
    if (this.page[at] !== undefined) return false;
    this.page[at] = value;
    return true;
  }
}
