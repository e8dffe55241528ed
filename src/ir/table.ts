import type { Expr } from './expr.ts';

const SMALLEST = 16;

/**
 * A map whose keys are expressions, for the passes that visit every one. It places a key by its serial number, so those
 * that were made together neither collide nor lie far apart in memory, and it is several times faster than a `Map`.
 */
export class ExprTable<T> {
  private keys: (Expr | undefined)[];
  private values: (T | undefined)[];
  private size = 0;

  constructor(expected = 0) {
    let room = SMALLEST;
    while (room < expected * 2) room *= 2;
    this.keys = new Array(room);
    this.values = new Array(room);
  }

  /** Where the key is, or would go. The step is odd, so it reaches every place, and long, so it leaves a full run. */
  private placeOf(key: Expr): number {
    const { keys } = this;
    const last = keys.length - 1;
    let at = key.serial & last;
    for (let held = keys[at]; held !== undefined && held !== key; held = keys[at])
      at = (at + ((Math.imul(key.serial, 0x9e3779b1) >>> 8) | 1)) & last;
    return at;
  }

  get(key: Expr): T | undefined {
    return this.values[this.placeOf(key)];
  }

  /** Adds the key unless it is there, and says whether it did. */
  add(key: Expr, value: T): boolean {
    const at = this.placeOf(key);
    if (this.keys[at] !== undefined) return false;
    this.keys[at] = key;
    this.values[at] = value;
    if (++this.size * 4 > this.keys.length * 3) this.grow();
    return true;
  }

  private grow(): void {
    const { keys, values } = this;
    this.keys = new Array(keys.length * 4);
    this.values = new Array(keys.length * 4);
    for (let from = 0; from < keys.length; from++) {
      const key = keys[from];
      if (key === undefined) continue;
      const at = this.placeOf(key);
      this.keys[at] = key;
      this.values[at] = values[from];
    }
  }
}
