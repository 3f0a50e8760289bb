import type { Dimension } from '../../data/volume.ts';
import type { VoxelType } from '../../data/voxel-types.ts';
import type { Range } from '../../numeric/scalars.ts';
import type { Vec3 } from '../../numeric/vector.ts';
import type { InputFile } from '../input-file.ts';

/** Which slice each tile of a mosaic shows. Interleaved is every other slice, then the rest. */
export type TileOrder = 'ascending' | 'descending' | 'interleaved';

export interface SeriesOptions {
  /** One series per echo and image type (the default), or all of them along `echo_time`. */
  readonly splitEchoes?: boolean;
  /** One series per time point. */
  readonly splitDynamic?: boolean;
  /** For mosaics whose header does not say which way the tiles run. */
  readonly tileOrder?: TileOrder;
  /** Called with the share of the files that has been looked at. */
  readonly progress?: (fraction: number) => void;
}

/** How and where a file stores its pixels. */
export interface PixelLayout {
  readonly syntax: string;
  readonly littleEndian: boolean;
  readonly offset: number;
  readonly isEncapsulated: boolean;
  readonly frames: number;
  readonly rows: number;
  readonly columns: number;
  readonly samples: number;
  readonly isPlanar: boolean;
  readonly type: VoxelType;
  readonly bitsStored: number;
  readonly highBit: number;
  /** The least and greatest stored value, if the header states them. */
  readonly statedRange?: Range;
}

/** Whose scan a file is, and which. */
export interface Identity {
  readonly seriesUid: string;
  readonly number?: number;
  readonly description: string;
  readonly modality: string;
  readonly patientName: string;
  readonly patientId: string;
  readonly studyDate: string;
  readonly studyTime: string;
}

/** One file that holds pixels. */
export interface Image {
  readonly file: InputFile;
  readonly uid: string;
  readonly instance: number;
  readonly pixels: PixelLayout;
  /** How many slices the scanner says that a volume has. */
  readonly statedSlices?: number;
}

/** A rectangle of pixels in the world (RAS, mm). */
export interface Plane {
  readonly rows: number;
  readonly columns: number;
  /** The centre of the first pixel. */
  readonly origin: Vec3;
  /** From one row to the next. */
  readonly rowStep: Vec3;
  readonly columnStep: Vec3;
  /** False if the file gives no position, so that the numbers above are stand-ins. */
  readonly isPlaced: boolean;
  readonly thickness?: number;
  /** The stated distance to the next slice. */
  readonly spacing?: number;
}

/** What kind of picture a slice is. Times are in seconds. */
export interface Contrast {
  readonly echoNumber?: number;
  readonly echoTime?: number;
  /** `magnitude`, `phase`, `real` or `imaginary`. */
  readonly component: string;
  readonly imageType: string;
}

/** When a slice was taken. Times are in seconds. */
export interface Timing {
  /** The number of its volume, where the file has a field for just that. */
  readonly index?: number;
  readonly acquisition?: number;
  /** Sorts the repeats of one position: the first entry that differs decides. */
  readonly order: readonly number[];
  readonly clock?: number;
  readonly trigger?: number;
  readonly repetitionTime?: number;
  readonly duration?: number;
}

export interface Diffusion {
  readonly bValue: number;
  /** In world axes; zero if there is none, and absent if the vendor's axes are not known. */
  readonly direction?: Vec3;
}

/** A frame of a file, or a tile of a mosaic. */
export interface Slice {
  readonly image: Image;
  readonly frame: number;
  readonly tile?: number;
  readonly plane: Plane;
  readonly slope: number;
  readonly intercept: number;
  readonly contrast: Contrast;
  readonly timing: Timing;
  readonly diffusion?: Diffusion;
}

/** What tells a volume from the others that came out of the same DICOM series. */
export interface Part {
  /** Counts from 1, among grids that differ in orientation or size. */
  readonly grid?: number;
  readonly echo?: number;
  /** Such as `phase` or `trace`. */
  readonly type?: string;
  readonly dynamic?: number;
}

/** One volume's worth of DICOM, planned from the headers. Plain data. */
export interface DicomSeries extends Identity {
  /** The same for the same images, wherever they are stored. */
  readonly id: string;
  /** Short, without the patient's name, and safe to type as a file name. */
  readonly name: string;
  readonly part: Part;
  /** Slowest first. */
  readonly shape: readonly number[];
  readonly dimensions: readonly Dimension[];
  readonly files: readonly InputFile[];
  /** In the order of the voxels. */
  readonly slices: readonly Slice[];
  /** Unreadable files that belong, or may belong, to it. */
  readonly damagedFiles: readonly string[];
  /** What `readSeries` will tell the user. */
  readonly notes: readonly string[];
  /** Set by a caller to have `readSeries` take the patient's name out. */
  readonly anonymise?: boolean;
  /** Set by a caller to have the headers' smallest and largest pixel values be the valid range. */
  readonly useStatedRange?: boolean;
}
