import type { Label } from './volume.ts';
import type { FloatArray } from './voxel-types.ts';

/** Faces with any number of corners. Face i is `corners` from `ends[i - 1]` up to `ends[i]`. */
export interface Polygons {
  readonly ends: Uint32Array;
  readonly corners: Uint32Array;
}

export interface Colours {
  readonly per: 'surface' | 'polygon' | 'vertex';
  /** Red, green, blue and opacity of each, from 0 to 1. */
  readonly rgba: Float32Array;
}

/** What a GIFTI file says of its anatomy, such as `AnatomicalStructurePrimary: 'CortexLeft'`. */
export type Anatomy = Readonly<Record<string, string>>;

/** A mesh of any format. Plain data, never changed once made. */
export interface Surface {
  readonly kind: 'surface';
  /** x, y, z, x, y, z, ... in world (RAS) mm. */
  readonly points: Float32Array;
  /** Three vertices each, counted from 0, anticlockwise as seen from outside. */
  readonly triangles: Uint32Array;
  /** The faces that `triangles` were cut from. Absent when every face is a triangle. */
  readonly polygons?: Polygons;
  readonly colours?: Colours;
  /** An .obj's ambient, diffuse and specular reflectance, shininess and opacity. */
  readonly material?: readonly number[];
  readonly anatomy?: Anatomy;
  /** One line per command, oldest first. */
  readonly history: readonly string[];
}

export interface VertexColumn {
  readonly name: string;
  /** One for each vertex, in the mesh's order. A missing value is NaN. */
  readonly values: FloatArray;
}

export interface VertexLabel extends Label {
  /** Red, green, blue and opacity, from 0 to 1. */
  readonly rgba?: readonly number[];
}

/** Values at the vertices of a mesh that is kept elsewhere. Plain data, never changed once made. */
export interface VertexData {
  readonly kind: 'vertex data';
  /** At least one, and all of one length. */
  readonly columns: readonly VertexColumn[];
  readonly labels?: readonly VertexLabel[];
  readonly anatomy?: Anatomy;
  readonly history: readonly string[];
}

/** The geometry alone. */
export type Mesh = Pick<Surface, 'points' | 'triangles'>;

export function vertexCount(data: Mesh | VertexData): number {
  return 'points' in data ? data.points.length / 3 : data.columns[0].values.length;
}

export function triangleCount({ triangles }: Mesh): number {
  return triangles.length / 3;
}

/** The faces as a file would list them. */
export function polygonsOf({ polygons, triangles }: Surface): Polygons {
  if (polygons) return polygons;
  const ends = new Uint32Array(triangles.length / 3).map((_, face) => 3 * (face + 1));
  return { ends, corners: triangles };
}

/** The inverse of `polygonsOf`. Each face, of three corners or more, is cut into a fan. */
export function facesFrom(polygons: Polygons): Pick<Surface, 'triangles' | 'polygons'> {
  const { ends, corners } = polygons;
  if (corners.length === 3 * ends.length) return { triangles: corners };
  const triangles = new Uint32Array(3 * (corners.length - 2 * ends.length));
  let [start, at] = [0, 0];
  for (const end of ends) {
    for (let corner = start + 1; corner < end - 1; corner++, at += 3)
      triangles.set([corners[start], corners[corner], corners[corner + 1]], at);
    start = end;
  }
  return { triangles, polygons };
}
