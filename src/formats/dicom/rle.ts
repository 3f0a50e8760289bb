import { bytesPerVoxel } from '../../data/voxel-types.ts';
import { dataViewOf } from '../bytes.ts';
import { frameBytes } from './pixel-layout.ts';
import type { PixelLayout } from './series.ts';

/** Unpacks one PackBits segment into every `stride`th byte of `output`, from `first` on. */
function unpackSegment(segment: Uint8Array, output: Uint8Array, first: number, stride: number) {
  for (let from = 0, to = first; to < output.length; ) {
    const control = segment[from++];
    if (control === 128) continue;
    const isRun = control > 128;
    const count = isRun ? 257 - control : control + 1;
    const next = from + (isRun ? 1 : count);
    if (!(next <= segment.length)) throw new Error('a run-length segment ends early');
    for (let i = 0; i < count; i++, to += stride) output[to] = segment[isRun ? from : from + i];
    from = next;
  }
}

/** DICOM's run-length coding: a segment for each byte of each sample, the highest byte first. */
export function decodeRle(bytes: Uint8Array, layout: PixelLayout): Uint8Array {
  const width = bytesPerVoxel(layout.type);
  const segments = layout.samples * width;
  const table = dataViewOf(bytes);
  if (table.getUint32(0, true) !== segments) throw new Error(`${segments} segments are needed`);
  const startOf = (i: number) => (i < segments ? table.getUint32(4 + 4 * i, true) : bytes.length);
  const output = new Uint8Array(frameBytes(layout));
  for (let i = 0; i < segments; i++) {
    unpackSegment(bytes.subarray(startOf(i), startOf(i + 1)), output, i ^ (width - 1), segments);
  }
  return output;
}
