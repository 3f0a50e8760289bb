/** Tells the user, in one sentence, of something that was dropped, assumed or converted. */
export type Note = (sentence: string) => void;

/** `counted(3, 'voxel')` is "3 voxels". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? singular : plural}`;
}
