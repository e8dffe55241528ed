import {
  bindFramebufferInfo,
  createFramebufferInfo,
  createProgramInfoFromProgram,
  setUniforms,
  type FramebufferInfo,
  type ProgramInfo,
} from 'twgl.js';
import type { Camera } from '../../core/scene.ts';
import type { Gl } from './intercept.ts';
import { compileShader, startLink } from './programs.ts';

const VERTEX = `#version 300 es
void main() {
    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.0, 1.0);
}`;

// Under a perspective nearly all depths lie close to 1. So they are turned back into distances, and the greys are
// spent around the camera's target, which is mid grey.
const FRAGMENT = `#version 300 es
precision highp float;
uniform highp sampler2D depths;
uniform bool perspective;
uniform float near, far, focus;
out vec4 color;
void main() {
    float depth = texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r;
    float away = near * far / mix(far, near, depth);
    float grey = perspective ? mix(0.08, 1.0, 1.0 / (1.0 + pow(away / focus, 6.0))) : 1.0 - depth;
    color = vec4(vec3(depth < 1.0 ? grey : 0.0), 1.0);
}`;

/** Shows the depth buffer: near is white, and where nothing wrote depth is black. */
export class DepthView {
  private readonly gl: Gl;
  private readonly program: ProgramInfo;
  private target: FramebufferInfo | null = null;

  constructor(gl: Gl) {
    this.gl = gl;
    const shaders = [
      compileShader(gl, gl.VERTEX_SHADER, VERTEX),
      compileShader(gl, gl.FRAGMENT_SHADER, FRAGMENT),
    ];
    this.program = createProgramInfoFromProgram(gl, startLink(gl, shaders));
    for (const shader of shaders) gl.deleteShader(shader);
  }

  /** `camera` is null for a scene that uses no projection, whose depths are shown as they are. */
  show(drawScene: () => void, camera: Camera | null): void {
    const { gl } = this;
    if (this.target?.width !== gl.drawingBufferWidth || this.target.height !== gl.drawingBufferHeight) {
      this.deleteTarget();
      this.target = createFramebufferInfo(gl, [
        { internalFormat: gl.RGBA8 },
        { internalFormat: gl.DEPTH_COMPONENT24, attachmentPoint: gl.DEPTH_ATTACHMENT, minMag: gl.NEAREST },
      ]);
    }
    bindFramebufferInfo(gl, this.target);
    drawScene();
    bindFramebufferInfo(gl, null);
    for (const capability of [gl.DEPTH_TEST, gl.CULL_FACE, gl.BLEND]) gl.disable(capability);
    gl.useProgram(this.program.program);
    setUniforms(this.program, {
      depths: this.target.attachments[1],
      perspective: camera !== null,
      ...(camera && { near: camera.near, far: camera.far, focus: camera.distance }),
    });
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.bindTexture(gl.TEXTURE_2D, null);
  }

  dispose(): void {
    this.deleteTarget();
    this.gl.deleteProgram(this.program.program);
  }

  private deleteTarget(): void {
    if (!this.target) return;
    this.gl.deleteFramebuffer(this.target.framebuffer);
    for (const texture of this.target.attachments) this.gl.deleteTexture(texture);
  }
}
