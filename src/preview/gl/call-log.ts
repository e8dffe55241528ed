import { count } from '../../core/diagnostics.ts';
import { isList, shortestFloat } from '../../core/values.ts';
import type { GlCall } from '../contract.ts';
import { intercept, type Gl } from './intercept.ts';

const BUFFER_CALL = /^(bindBuffer(Range)?|buffer(Sub)?Data)$/;

/** Notes the uniform and uniform-buffer calls that go through `gl`, so that a report cannot differ from the deed. */
export class CallLog {
  readonly gl: Gl;
  private calls: GlCall[] = [];
  private readonly labels = new WeakMap<object, string>();

  constructor(gl: Gl) {
    this.gl = intercept(gl, (name, method) => {
      const onBuffer = BUFFER_CALL.test(name);
      if (!onBuffer && !name.startsWith('uniform')) return method;
      return (...args) => {
        if (!onBuffer || args[0] === gl.UNIFORM_BUFFER) this.note(name, args, onBuffer);
        return method(...args);
      };
    });
  }

  /** Gives a program, buffer or uniform location the name that it has in the calls. */
  label(object: object, name: string): void {
    this.labels.set(object, name);
  }

  /** The calls since the last time. */
  take(): GlCall[] {
    return this.calls.splice(0);
  }

  private note(name: string, args: readonly unknown[], onBuffer: boolean): void {
    const words = args.map((arg) => this.describe(arg));
    if (onBuffer) words[0] = 'UNIFORM_BUFFER';
    if (name === 'bufferData' && args[2] === this.gl.DYNAMIC_DRAW) words[2] = 'DYNAMIC_DRAW';
    const sent = args.find((arg) => arg instanceof Uint8Array);
    this.calls.push({ name, args: words.join(', '), ...(sent && { bytes: sent.length }) });
  }

  private describe(arg: unknown): string {
    if (typeof arg === 'number') return String(Number.isInteger(arg) ? arg : shortestFloat(arg));
    if (arg instanceof Uint8Array) return count(arg.length, 'byte');
    if (isList(arg)) {
      if (arg.length > 4) return count(arg.length, 'number');
      return `[${Array.from(arg, (part) => this.describe(part)).join(', ')}]`;
    }
    return (typeof arg === 'object' && arg !== null && this.labels.get(arg)) || String(arg);
  }
}
