import { createBufferInfoFromArrays, drawBufferInfo, type BufferInfo } from 'twgl.js';
import type { Draw } from '../../compiler/compilation.ts';
import { ATTRIBUTES } from '../../core/scene.ts';
import { meshGeometry } from '../../scene/geometry.ts';
import type { Gl } from './intercept.ts';

interface Mesh {
  readonly buffers: BufferInfo;
  readonly array: WebGLVertexArrayObject;
}

const keyOf = ({ mesh, segments, primitive, indexed }: Draw): string =>
  [mesh, segments, primitive, indexed].join();

/** The meshes on the device. Attributes have fixed locations, so one vertex array serves every program. */
export class Meshes {
  private readonly gl: Gl;
  private readonly meshes = new Map<string, Mesh>();

  constructor(gl: Gl) {
    this.gl = gl;
    // With no mesh an attribute has a constant value, and WebGL refuses to draw if that is a float where an int is read.
    gl.vertexAttribI4i(ATTRIBUTES.joints.location, 0, 0, 0, 0);
  }

  /** The vertices of one instance. */
  countOf(draw: Draw): number {
    return this.meshOf(draw)?.buffers.numElements ?? draw.count;
  }

  draw(draw: Draw): void {
    const { gl } = this;
    const { buffers = { numElements: draw.count }, array = null } = this.meshOf(draw) ?? {};
    const mode = { triangles: gl.TRIANGLES, lines: gl.LINES, points: gl.POINTS }[draw.primitive];
    gl.bindVertexArray(array);
    drawBufferInfo(gl, buffers, mode, buffers.numElements, 0, draw.instances);
    gl.bindVertexArray(null);
  }

  keepOnly(draws: readonly Draw[]): void {
    const keys = new Set(draws.map(keyOf));
    for (const [key, { buffers, array }] of this.meshes) {
      if (keys.has(key)) continue;
      this.gl.deleteVertexArray(array);
      for (const { buffer } of Object.values(buffers.attribs ?? {})) this.gl.deleteBuffer(buffer);
      if (buffers.indices) this.gl.deleteBuffer(buffers.indices);
      this.meshes.delete(key);
    }
  }

  private meshOf(draw: Draw): Mesh | undefined {
    const known = this.meshes.get(keyOf(draw));
    if (known || draw.mesh === 'none') return known;
    const { gl } = this;
    const { attributes, indices } = meshGeometry({ ...draw, mesh: draw.mesh });
    const buffers = createBufferInfoFromArrays(gl, { ...attributes, ...(indices && { indices }) });
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    for (const [id, { location, type }] of Object.entries(ATTRIBUTES)) {
      const { buffer = null, numComponents = 0 } = buffers.attribs?.[id] ?? {};
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.enableVertexAttribArray(location);
      if (type === 'ivec4') gl.vertexAttribIPointer(location, numComponents, gl.INT, 0, 0);
      else gl.vertexAttribPointer(location, numComponents, gl.FLOAT, false, 0, 0);
    }
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers.indices ?? null);
    gl.bindVertexArray(null);
    this.meshes.set(keyOf(draw), { buffers, array });
    return { buffers, array };
  }
}
