// Runs in the browser, with each compiler's script.
import { emptyYoungGeneration } from './measure.ts';

/** Gives the page a function by the compiler's name, which compiles some steps once and gives the milliseconds. */
export function register(compiler, prepare) {
  globalThis[compiler] = async (steps) => {
    const run = prepare(steps);
    emptyYoungGeneration();
    const start = performance.now();
    const text = await run();
    const time = performance.now() - start;
    // A compiler that left the arithmetic out would be quick for the wrong reason.
    const operators = text.match(/\s[-+*]=?\s/g).length;
    if (operators < steps.length)
      throw new Error(`${compiler} printed ${operators} of ${steps.length} operators.`);
    return time;
  };
}
