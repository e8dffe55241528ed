import type { Gl } from '../gl/intercept.ts';

/** A framebuffer with colour and depth, which takes the size that it is bound with. */
export class RenderTarget {
  readonly framebuffer: WebGLFramebuffer;
  private readonly gl: Gl;
  private readonly parts: readonly { storage: WebGLRenderbuffer; format: GLenum; attachment: GLenum }[];
  private size = '';

  constructor(gl: Gl, format: GLenum) {
    this.gl = gl;
    this.framebuffer = gl.createFramebuffer();
    this.parts = [
      { storage: gl.createRenderbuffer(), format, attachment: gl.COLOR_ATTACHMENT0 },
      { storage: gl.createRenderbuffer(), format: gl.DEPTH_COMPONENT24, attachment: gl.DEPTH_ATTACHMENT },
    ];
  }

  bind(width: number, height: number): void {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    if (this.size === `${width} ${height}`) return;
    this.size = `${width} ${height}`;
    for (const { storage, format, attachment } of this.parts) {
      gl.bindRenderbuffer(gl.RENDERBUFFER, storage);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, storage);
    }
  }

  dispose(): void {
    this.gl.deleteFramebuffer(this.framebuffer);
    for (const { storage } of this.parts) this.gl.deleteRenderbuffer(storage);
  }
}
