import type { AttributeId, Primitive, Triple } from '../core/scene.ts';
import { skinAt } from './skeleton.ts';
import { SURFACES, type Patch, type BuiltInMesh } from './surfaces.ts';

export interface GeometryRequest {
  readonly mesh: BuiltInMesh;
  readonly segments: number | null;
  readonly primitive: Primitive;
  readonly indexed: boolean;
}

export interface VertexData {
  readonly numComponents: number;
  readonly data: Float32Array | Int32Array;
}

export interface Geometry {
  readonly attributes: Readonly<Record<AttributeId, VertexData>>;
  /** Null when every corner has a vertex of its own. */
  readonly indices: Uint32Array | null;
  /** The count of the draw call. */
  readonly count: number;
}

type Vertex = Record<AttributeId, readonly number[]> & { readonly position: Triple };

function verticesOf({ columns, rows, at }: Patch): Vertex[] {
  return Array.from({ length: (columns + 1) * (rows + 1) }, (_, index) => {
    const [u, v] = [(index % (columns + 1)) / columns, Math.floor(index / (columns + 1)) / rows];
    const { position, normal, tangent, uv = [u, v] as const } = at(u, v);
    const color = [...position.map((part) => Math.min(Math.max(part + 0.5, 0), 1)), 1];
    return { position, normal, uv, color, tangent: [...tangent, 1], ...skinAt(position[1]) };
  });
}

/** The corners of a patch's primitives. Lines follow the grid and leave out the diagonals. */
function cornersOf({ columns, rows }: Patch, vertices: readonly Vertex[], primitive: Primitive): number[] {
  if (primitive === 'points') return [...vertices.keys()];
  // At a pole a whole row of vertices lies on one spot.
  const apart = (a: number, b: number): boolean =>
    vertices[a]?.position.some((part, axis) => part !== vertices[b]?.position[axis]) ?? false;
  const corners: number[] = [];
  for (const here of vertices.keys()) {
    const [right, above] = [here + 1, here + columns + 1];
    const hasRight = here % (columns + 1) < columns;
    const hasAbove = here < rows * (columns + 1);
    if (primitive === 'lines') {
      if (hasRight && apart(here, right)) corners.push(here, right);
      if (hasAbove) corners.push(here, above);
    } else if (hasRight && hasAbove) {
      if (apart(here, right)) corners.push(here, right, above + 1);
      if (apart(above, above + 1)) corners.push(here, above + 1, above);
    }
  }
  return corners;
}

/** A mesh with every attribute, ready to upload. Triangles run anticlockwise seen from outside. */
export function meshGeometry({ mesh, segments, primitive, indexed }: GeometryRequest): Geometry {
  let shared: Vertex[] = [];
  const corners: number[] = [];
  for (const patch of SURFACES[mesh](segments ?? undefined)) {
    const added = verticesOf(patch);
    for (const corner of cornersOf(patch, added, primitive)) corners.push(shared.length + corner);
    shared = shared.concat(added);
  }
  const vertices = indexed ? shared : corners.flatMap((corner) => shared[corner] ?? []);
  const gather = (id: AttributeId): VertexData => {
    const numComponents = vertices[0]?.[id].length ?? 0;
    const length = vertices.length * numComponents;
    const data = id === 'joints' ? new Int32Array(length) : new Float32Array(length);
    for (const [index, vertex] of vertices.entries()) data.set(vertex[id], index * numComponents);
    return { numComponents, data };
  };
  return {
    attributes: {
      position: gather('position'),
      normal: gather('normal'),
      uv: gather('uv'),
      color: gather('color'),
      tangent: gather('tangent'),
      joints: gather('joints'),
      weights: gather('weights'),
    },
    indices: indexed ? Uint32Array.from(corners) : null,
    count: corners.length,
  };
}
