import type { Note } from '../../data/notes.ts';
import type { Surface, VertexData } from '../../data/surface.ts';
import type { DataReader } from '../data-format.ts';

// Each format is loaded on demand, so that its parser costs nothing at start-up.

export const SURFACE_READERS = {
  obj: async (...call) => (await import('./obj-read.ts')).readObj(...call),
  gifti: async (...call) => (await import('./gifti-read.ts')).readGifti(...call),
  freesurfer: async (...call) => (await import('./freesurfer.ts')).readFreeSurfer(...call),
  annotation: async (...call) => (await import('./annotation.ts')).readAnnotation(...call),
  vertexText: async (...call) => (await import('./vertex-text-read.ts')).readVertexText(...call),
} satisfies Record<string, DataReader>;

/** `ending` is one that suits the kind of data. */
export async function encodeSurfaceData(
  data: Surface | VertexData,
  path: string,
  ending: string,
  note: Note,
): Promise<Uint8Array[]> {
  if (ending === '.gii') return (await import('./gifti-write.ts')).writeGifti(data, path, note);
  if (data.kind === 'surface') return (await import('./obj-write.ts')).writeObj(data);
  return (await import('./vertex-text-write.ts')).writeVertexText(data, ending === '.csv', note);
}
