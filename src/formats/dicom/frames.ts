import { counted, type Note } from '../../data/notes.ts';
import { damaged } from '../byte-source.ts';
import { DataSet } from './data-set.ts';
import { childrenOf, type Element } from './elements.ts';
import { unsupported } from './pixel-layout.ts';
import { moved, normalOf, planeOf } from './planes.ts';
import type { Image, Plane } from './series.ts';
import { TAG } from './tags.ts';

export interface Frame {
  readonly fields: DataSet;
  readonly plane: Plane;
}

/** The functional groups that are read. Private ones repeat standard tags with other meanings. */
const FUNCTIONAL_GROUPS = new Set([
  0x0018_9006, // MR imaging modifier
  0x0018_9042, // MR receive coil
  0x0018_9049, // MR transmit coil
  0x0018_9112, // MR timing
  0x0018_9114, // MR echo
  0x0018_9115, // MR modifier
  0x0018_9117, // MR diffusion
  0x0018_9119, // MR averages
  0x0018_9125, // MR field of view
  0x0018_9226, // MR frame type
  0x0018_9329, // CT frame type
  0x0018_9751, // PET frame type
  0x0020_9111, // frame content
  0x0020_9113, // plane position
  0x0020_9116, // plane orientation
  0x0028_9110, // pixel measures
  0x0028_9132, // window
  0x0028_9145, // rescale
]);

function flatten(groups: readonly Element[] = []): Element[] {
  return groups
    .filter(({ tag }) => FUNCTIONAL_GROUPS.has(tag))
    .flatMap((group) => childrenOf(group).slice(0, 1).flatMap(childrenOf));
}

/** Each frame's fields as if it were a classic file: its own, the shared ones, then the file's. */
export function enhancedFields(fields: DataSet): DataSet[] {
  const shared = new DataSet(flatten(fields.items(TAG.sharedGroups)[0]), fields);
  return fields.items(TAG.perFrameGroups).map((groups) => new DataSet(flatten(groups), shared));
}

/** How far along the normal each frame of a legacy file lies from the stated position. */
function legacyDepths(fields: DataSet, { file, pixels }: Image, note: Note): number[] {
  const { frames } = pixels;
  const offsets = fields.numbers(TAG.frameOffsets);
  if (offsets.length === frames) return offsets.map((offset) => offset - offsets[0]);
  const numbers = fields.numbers(TAG.sliceVector);
  const spacing = fields.number(TAG.sliceSpacing);
  if (spacing && numbers.length === frames) return numbers.map((number) => (number - 1) * spacing);
  if (fields.find(TAG.frameTime)) return Array(frames).fill(0);
  if (!spacing) throw unsupported(file.path, `${frames} frames with no positions or spacing`);
  note(
    'Only the first frame has a position. The others were taken to follow it along the slice normal: check that the image is not mirrored.',
  );
  return Array.from({ length: frames }, (_, frame) => frame * spacing);
}

/** The frames of a classic, enhanced or legacy multi-frame file. */
export function framesOf(header: DataSet, image: Image, note: Note): Frame[] {
  const count = image.pixels.frames;
  if (header.find(TAG.perFrameGroups)) {
    const frames = enhancedFields(header);
    if (frames.length !== count) {
      const described = counted(frames.length, 'frame');
      throw damaged(image.file.path, `it describes ${described} but holds ${count}`);
    }
    return frames.map((fields) => ({ fields, plane: planeOf(fields, image, note) }));
  }
  // Nuclear medicine files keep their geometry with the detector.
  const [detector] = header.items(TAG.detectorSequence);
  const fields = detector ? new DataSet(detector, header) : header;
  const plane = planeOf(fields, image, note);
  if (count === 1 || !plane.isPlaced) return Array(count).fill({ fields, plane });
  const depths = legacyDepths(fields, image, note);
  return depths.map((depth) => ({ fields, plane: moved(plane, normalOf(plane), depth) }));
}
