import { createBufferInfoFromArrays, drawBufferInfo, type BufferInfo } from 'twgl.js';
import type { Attribute, Draw } from '../../compiler/compilation.ts';
import { fitComponents } from '../../core/values.ts';
import { meshGeometry } from '../../scene/geometry.ts';
import type { Gl } from './intercept.ts';

interface Mesh {
  readonly buffers: BufferInfo;
  /** A vertex array for each way in which programs lay their attributes out. */
  readonly arrays: Map<string, WebGLVertexArrayObject>;
  readonly vertices: number;
}

type LocatedAttribute = Attribute & { readonly location: number };

const keyOf = ({ mesh, segments, primitive, indexed }: Draw): string =>
  [mesh, segments, primitive, indexed].join();

/** An attribute that no mesh feeds has one value. WebGL refuses to draw if that is a float where an int is read. */
function setConstant(gl: Gl, { type, value, location, declared }: LocatedAttribute): void {
  const parts = declared ? fitComponents(type, value).map(Number) : [];
  const [columns, rows] = type.kind === 'matrix' ? [type.columns, type.rows] : [1, type.size];
  for (let column = 0; column < columns; column++) {
    const [x = 0, y = 0, z = 0, w = Number(type.scalar === 'float')] = parts.slice(
      column * rows,
      (column + 1) * rows,
    );
    if (type.scalar === 'float') gl.vertexAttrib4f(location + column, x, y, z, w);
    else if (type.scalar === 'uint') gl.vertexAttribI4ui(location, x, y, z, w);
    else gl.vertexAttribI4i(location, x, y, z, w);
  }
}

/** The meshes on the device. */
export class Meshes {
  private readonly gl: Gl;
  private readonly meshes = new Map<string, Mesh>();

  constructor(gl: Gl) {
    this.gl = gl;
  }

  /** The vertices of one instance. */
  countOf(draw: Draw): number {
    return this.meshOf(draw)?.buffers.numElements ?? draw.count;
  }

  draw(draw: Draw): void {
    const { gl } = this;
    const buffers = this.bind(draw) ?? { numElements: draw.count };
    const mode = { triangles: gl.TRIANGLES, lines: gl.LINES, points: gl.POINTS }[draw.primitive];
    drawBufferInfo(gl, buffers, mode, buffers.numElements, 0, draw.instances);
    gl.bindVertexArray(null);
  }

  /** How many values gl_VertexID takes. */
  verticesOf(draw: Draw): number {
    return this.meshOf(draw)?.vertices ?? draw.count;
  }

  /** Runs one vertex as a point, in the first few instances. */
  drawVertex(draw: Draw, vertex: number, instances: number): void {
    const { gl } = this;
    this.bind(draw);
    gl.drawArraysInstanced(gl.POINTS, vertex, 1, instances);
    gl.bindVertexArray(null);
  }

  keepOnly(draws: readonly Draw[]): void {
    const keys = new Set(draws.map(keyOf));
    for (const [key, { buffers, arrays }] of this.meshes) {
      if (keys.has(key)) continue;
      for (const array of arrays.values()) this.gl.deleteVertexArray(array);
      for (const { buffer } of Object.values(buffers.attribs ?? {})) this.gl.deleteBuffer(buffer);
      if (buffers.indices) this.gl.deleteBuffer(buffers.indices);
      this.meshes.delete(key);
    }
  }

  /** Feeds the attributes of the program that is in use. */
  private bind(draw: Draw): BufferInfo | undefined {
    const { gl } = this;
    const mesh = this.meshOf(draw);
    const asked = (name: string): number => gl.getAttribLocation(gl.getParameter(gl.CURRENT_PROGRAM), name);
    const attributes = draw.program.attributes
      .map((each): LocatedAttribute => ({ ...each, location: each.location ?? asked(each.name) }))
      .filter(({ location }) => location >= 0);
    for (const attribute of attributes) if (!mesh || !attribute.id) setConstant(gl, attribute);
    gl.bindVertexArray(mesh ? this.arrayOf(mesh, attributes) : null);
    return mesh?.buffers;
  }

  private meshOf(draw: Draw): Mesh | undefined {
    const known = this.meshes.get(keyOf(draw));
    if (known || draw.mesh === 'none') return known;
    const { attributes, indices } = meshGeometry({ ...draw, mesh: draw.mesh });
    const buffers = createBufferInfoFromArrays(this.gl, { ...attributes, ...(indices && { indices }) });
    const mesh = { buffers, arrays: new Map(), vertices: attributes.position.data.length / 3 };
    this.meshes.set(keyOf(draw), mesh);
    return mesh;
  }

  private arrayOf(
    { buffers, arrays }: Mesh,
    attributes: readonly LocatedAttribute[],
  ): WebGLVertexArrayObject {
    const key = attributes.map(({ id, type, location }) => [id, type.scalar, location]).join();
    const known = arrays.get(key);
    if (known) return known;
    const { gl } = this;
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    for (const { id, type, location } of attributes) {
      if (!id) continue;
      const { buffer = null, numComponents = 0 } = buffers.attribs?.[id] ?? {};
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.enableVertexAttribArray(location);
      if (type.scalar === 'float')
        gl.vertexAttribPointer(location, numComponents, id === 'joints' ? gl.INT : gl.FLOAT, false, 0, 0);
      else
        gl.vertexAttribIPointer(
          location,
          numComponents,
          type.scalar === 'int' ? gl.INT : gl.UNSIGNED_INT,
          0,
          0,
        );
    }
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers.indices ?? null);
    arrays.set(key, array);
    return array;
  }
}
