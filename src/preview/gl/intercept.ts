export type Gl = WebGL2RenderingContext;
export type Method = (...args: unknown[]) => unknown;

/** A view of a context whose methods go through `wrap`. It lets us see into the calls that twgl makes. */
export function intercept(gl: Gl, wrap: (name: string, method: Method) => Method): Gl {
  const methods = new Map<string, Method>();
  return new Proxy(gl, {
    get(target, key) {
      const found: unknown = Reflect.get(target, key);
      if (typeof found !== 'function' || typeof key !== 'string') return found;
      const method = methods.get(key) ?? wrap(key, (...args) => Reflect.apply(found, target, args));
      methods.set(key, method);
      return method;
    },
  });
}
