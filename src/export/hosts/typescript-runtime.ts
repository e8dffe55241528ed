// The parts of the TypeScript host that are the same for every graph.

/** The names that the host's own code declares or needs. */
export const RUNTIME_NAMES = `
  BlockRange Program Shaders createShaders createProgram createBuffer blockSetter Error Object Partial Record ReturnType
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
    for (const { binding, buffer, offset, size } of parts.blocks)
      gl.bindBufferRange(gl.UNIFORM_BUFFER, binding, buffer, offset, size);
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
  return buffer;
}

/** Uploads the starting values, and gives a function that changes some members and keeps the others. */
function blockSetter<Values>(
  gl: WebGL2RenderingContext,
  { buffer, offset }: BlockRange,
  pack: (values: Values) => Uint8Array,
  values: Values,
): (change: Partial<Values>) => void {
  const set = (change: Partial<Values>) => {
    const next = { ...values, ...change };
    gl.bindBuffer(gl.UNIFORM_BUFFER, buffer);
    gl.bufferSubData(gl.UNIFORM_BUFFER, offset, pack(next));
    values = next;
  };
  set(values);
  return set;
}`;
