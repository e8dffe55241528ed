// The parts of the TypeScript host that are the same for every graph.

/** The names that the host's own code declares or needs. */
export const RUNTIME_NAMES = `
  BlockRange Program Shaders createShaders createProgram createBuffer blockSetter bindRange uploadRange bufferStates Error Object Partial Record ReturnType
  Float32List Int32List Uint32List WebGL2RenderingContext WebGLBuffer WebGLProgram WebGLUniformLocation
`;

export const RANGE = `/** Where a block lies in its buffer, and the binding point that it is read through. */
export interface BlockRange {
  readonly name: string;
  readonly buffer: WebGLBuffer;
  readonly offset: number;
  readonly size: number;
  readonly binding: number;
}`;

export const BINDING = `/** For each buffer: a copy of its bytes, and which of its ranges was last put on each binding point. */
const bufferStates = new WeakMap<WebGLBuffer, { bytes: Uint8Array; bound: Record<number, BlockRange> }>();

function bindRange(gl: WebGL2RenderingContext, range: BlockRange): void {
  gl.bindBufferRange(gl.UNIFORM_BUFFER, range.binding, range.buffer, range.offset, range.size);
  const state = bufferStates.get(range.buffer);
  if (state) state.bound[range.binding] = range;
}`;

export const PROGRAM = `export interface Program<Uniforms> {
  readonly handle: WebGLProgram;
  /** Makes it the current program, and binds the ranges of its blocks. */
  use(): void;
  /** A setter for each plain uniform, to call while the program is in use. */
  readonly uniforms: Uniforms;
}

function createProgram<Uniforms>(
  gl: WebGL2RenderingContext,
  parts: { name: string; vertex: string; fragment: string; blocks: BlockRange[]; units: Record<string, number> },
  setters: (at: (name: string) => WebGLUniformLocation | null) => Uniforms,
): Program<Uniforms> {
  const handle = gl.createProgram();
  const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((stage) => {
    const shader = gl.createShader(stage);
    if (!shader || !handle) throw new Error('The WebGL context is lost.');
    gl.shaderSource(shader, stage === gl.VERTEX_SHADER ? parts.vertex : parts.fragment);
    gl.compileShader(shader);
    gl.attachShader(handle, shader);
    return shader;
  });
  gl.linkProgram(handle);
  const linked = gl.getProgramParameter(handle, gl.LINK_STATUS);
  const logs = linked ? [] : [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(handle)];
  for (const shader of shaders) gl.deleteShader(shader);
  if (!linked) {
    gl.deleteProgram(handle);
    throw new Error(\`Cannot link \${parts.name}:\\n\${logs.join('')}\`);
  }

  for (const { name, binding } of parts.blocks) {
    // A driver may drop a block that has no effect on the picture.
    const index = gl.getUniformBlockIndex(handle, name);
    if (index !== gl.INVALID_INDEX) gl.uniformBlockBinding(handle, index, binding);
  }
  const locations = new Map<string, WebGLUniformLocation | null>();
  const at = (name: string) => {
    if (!locations.has(name)) locations.set(name, gl.getUniformLocation(handle, name));
    return locations.get(name) ?? null;
  };
  const use = () => {
    gl.useProgram(handle);
    for (const range of parts.blocks) bindRange(gl, range);
  };
  use();
  for (const [name, unit] of Object.entries(parts.units)) gl.uniform1i(at(name), unit);
  return { handle, use, uniforms: setters(at) };
}`;

export const BUFFERS = `function createBuffer(gl: WebGL2RenderingContext, size: number): WebGLBuffer {
  const buffer = gl.createBuffer();
  if (!buffer) throw new Error('The WebGL context is lost.');
  gl.bindBuffer(gl.UNIFORM_BUFFER, buffer);
  gl.bufferData(gl.UNIFORM_BUFFER, size, gl.DYNAMIC_DRAW);
  bufferStates.set(buffer, { bytes: new Uint8Array(size), bound: {} });
  return buffer;
}

/** Sends a block's bytes, if they changed. */
function uploadRange(gl: WebGL2RenderingContext, { buffer, offset }: BlockRange, bytes: Uint8Array): void {
  const state = bufferStates.get(buffer);
  if (!state || bytes.every((byte, at) => byte === state.bytes[offset + at])) return;
  state.bytes.set(bytes, offset);
  // bufferData gives the buffer new storage. bufferSubData would write where earlier draws may still be reading,
  // which stalls Firefox on macOS.
  gl.bindBuffer(gl.UNIFORM_BUFFER, buffer);
  gl.bufferData(gl.UNIFORM_BUFFER, state.bytes, gl.DYNAMIC_DRAW);
  // Safari can miss an update unless the ranges are bound again. A point that another buffer has taken is left alone.
  for (const range of Object.values(state.bound))
    if (gl.getIndexedParameter(gl.UNIFORM_BUFFER_BINDING, range.binding) === buffer) bindRange(gl, range);
}

/** Uploads the starting values, and gives a function that changes some members and keeps the others. */
function blockSetter<Values>(
  gl: WebGL2RenderingContext,
  range: BlockRange,
  pack: (values: Values) => Uint8Array,
  values: Values,
): (change: Partial<Values>) => void {
  const set = (change: Partial<Values>) => {
    const next = { ...values, ...change };
    uploadRange(gl, range, pack(next));
    values = next;
  };
  set(values);
  return set;
}`;
