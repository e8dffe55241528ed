import { createProgramInfoFromProgram, type ProgramInfo } from 'twgl.js';
import type { Program } from '../../compiler/compilation.ts';
import type { CallLog } from './call-log.ts';
import type { DriverLogs } from './driver-log.ts';
import { intercept, type Gl } from './intercept.ts';

export interface LinkedProgram {
  readonly kind: 'linked';
  readonly handle: WebGLProgram;
  /** By the name that the driver gives, less a final `[0]`. A uniform that it dropped has none. */
  readonly setters: ReadonlyMap<string, (value: unknown) => void>;
  /** Points a sampler, or one element of an array of them, at a texture unit. */
  readonly setUnit: (sampler: string, unit: number) => void;
  /** The blocks that the driver kept, each with the binding point that it was last given. */
  readonly blocks: ReadonlyMap<string, { readonly index: number; point: number | null }>;
}

export type LinkState =
  LinkedProgram | { readonly kind: 'linking' } | ({ readonly kind: 'refused' } & DriverLogs);

interface ProgramEntry {
  readonly handle: WebGLProgram;
  readonly vertex: WebGLShader;
  readonly fragment: WebGLShader;
  state: LinkState;
}

/**
 * twgl files a struct's setters in plain objects by name, where a uniform called `constructor` would lead it to write
 * into `Object` itself. So it sees every name behind a prefix.
 */
function programInfo(gl: Gl, handle: WebGLProgram): ProgramInfo {
  const masked = intercept(gl, (name, method) => {
    if (name === 'getUniformLocation') return (program, path) => method(program, unmasked(String(path)));
    if (name !== 'getActiveUniform') return method;
    return (_, index) => {
      const info = gl.getActiveUniform(handle, Number(index));
      return info && { name: info.name.replace(/[a-z_]\w*/gi, 'u_$&'), size: info.size, type: info.type };
    };
  });
  return createProgramInfoFromProgram(masked, handle);
}

const unmasked = (name: string): string => name.replace(/\bu_/g, '');

export function compileShader(gl: Gl, type: GLenum, text: string): WebGLShader {
  const shader = gl.createShader(type);
  if (!shader) throw new Error('The WebGL context is lost.');
  gl.shaderSource(shader, text);
  gl.compileShader(shader);
  return shader;
}

/** Starts linking. Asking for the result is what waits. */
export function startLink(gl: Gl, shaders: readonly WebGLShader[]): WebGLProgram {
  const handle = gl.createProgram();
  for (const shader of shaders) gl.attachShader(handle, shader);
  gl.linkProgram(handle);
  return handle;
}

/** GL programs by their source text, so that only a change of text costs a link. */
export class Programs {
  private readonly log: CallLog;
  private readonly parallel: KHR_parallel_shader_compile | null;
  private readonly shaders = new Map<string, WebGLShader>();
  private readonly entries = new Map<string, ProgramEntry>();
  private readonly keys = new WeakMap<Program, string>();

  constructor(log: CallLog) {
    this.log = log;
    this.parallel = log.gl.getExtension('KHR_parallel_shader_compile');
  }

  /** Starts on all before it asks after any, so that a driver can work on them side by side. */
  start(programs: readonly Program[]): void {
    for (const program of programs) this.entryOf(program);
  }

  /** Waits for the driver only where it has no way to say that it is still busy. */
  stateOf(program: Program): LinkState {
    const entry = this.entryOf(program);
    if (entry.state.kind === 'linking') {
      const { gl } = this.log;
      const done =
        !this.parallel || gl.getProgramParameter(entry.handle, this.parallel.COMPLETION_STATUS_KHR);
      if (done) entry.state = this.outcome(entry);
    }
    return entry.state;
  }

  /** Deletes every other program, linked or not, and the shaders that none of these has. */
  keepOnly(programs: readonly Program[]): void {
    const { gl } = this.log;
    const keys = new Set(programs.map((program) => this.keyOf(program)));
    for (const [key, { handle }] of this.entries) {
      if (keys.has(key)) continue;
      gl.deleteProgram(handle);
      this.entries.delete(key);
    }
    const texts = new Set(programs.flatMap(({ vertex, fragment }) => [vertex.text, fragment.text]));
    for (const [text, shader] of this.shaders) {
      if (texts.has(text)) continue;
      gl.deleteShader(shader);
      this.shaders.delete(text);
    }
  }

  private keyOf(program: Program): string {
    const key = this.keys.get(program) ?? `${program.vertex.text}\0${program.fragment.text}`;
    this.keys.set(program, key);
    return key;
  }

  private shaderOf(type: GLenum, text: string): WebGLShader {
    const shader = this.shaders.get(text) ?? compileShader(this.log.gl, type, text);
    this.shaders.set(text, shader);
    return shader;
  }

  private entryOf(program: Program): ProgramEntry {
    const known = this.entries.get(this.keyOf(program));
    if (known) return known;
    const { gl } = this.log;
    const vertex = this.shaderOf(gl.VERTEX_SHADER, program.vertex.text);
    const fragment = this.shaderOf(gl.FRAGMENT_SHADER, program.fragment.text);
    const entry: ProgramEntry = {
      handle: startLink(gl, [vertex, fragment]),
      vertex,
      fragment,
      state: { kind: 'linking' },
    };
    this.entries.set(this.keyOf(program), entry);
    return entry;
  }

  private outcome({ handle, vertex, fragment }: ProgramEntry): LinkState {
    const { gl } = this.log;
    if (!gl.getProgramParameter(handle, gl.LINK_STATUS)) {
      return {
        kind: 'refused',
        vertex: gl.getShaderInfoLog(vertex) ?? '',
        fragment: gl.getShaderInfoLog(fragment) ?? '',
        link: gl.getProgramInfoLog(handle) ?? '',
      };
    }
    const { uniformSetters, uniformLocations, uniformBlockSpec } = programInfo(gl, handle);
    const setters = new Map<string, (value: unknown) => void>();
    for (const [name, setter] of Object.entries(uniformSetters)) {
      // Whole structs have setters too, but no location.
      const location = uniformLocations[name];
      if (!location) continue;
      this.log.label(location, unmasked(name));
      setters.set(unmasked(name), setter);
    }
    const kept = Object.entries(uniformBlockSpec?.blockSpecs ?? {});
    const blocks = new Map(kept.map(([name, { index }]) => [name, { index, point: null }]));
    return { kind: 'linked', handle, setters, setUnit: this.unitSetter(handle), blocks };
  }

  /** Each element is asked for by its own name, as a driver may keep only the part of an array that is read. */
  private unitSetter(handle: WebGLProgram): LinkedProgram['setUnit'] {
    const { gl } = this.log;
    const locations = new Map<string, WebGLUniformLocation | null>();
    return (sampler, unit) => {
      if (!locations.has(sampler)) locations.set(sampler, gl.getUniformLocation(handle, sampler));
      const location = locations.get(sampler);
      if (!location) return;
      this.log.label(location, sampler);
      gl.uniform1i(location, unit);
    };
  }
}
