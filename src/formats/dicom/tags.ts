/** A tag, and its value representation where that is binary: implicit files do not give it. */
export interface Field {
  readonly tag: number;
  readonly vr?: string;
  /** The vendor's name for a private block. The tag is given as if that block were the first. */
  readonly creator?: string;
}

const field = (tag: number, vr?: string): Field => ({ tag, vr, creator: undefined });
const privateTo =
  (creator: string) =>
  (tag: number, vr?: string): Field => ({ tag, vr, creator });

/** The standard fields that decide what a file holds and where it lies. */
export const TAG = {
  mediaSopClass: field(0x0002_0002),
  transferSyntax: field(0x0002_0010),
  characterSet: field(0x0008_0005),
  imageType: field(0x0008_0008),
  sopClass: field(0x0008_0016),
  sopInstance: field(0x0008_0018),
  studyDate: field(0x0008_0020),
  acquisitionDate: field(0x0008_0022),
  studyTime: field(0x0008_0030),
  acquisitionTime: field(0x0008_0032),
  modality: field(0x0008_0060),
  manufacturer: field(0x0008_0070),
  seriesDescription: field(0x0008_103e),
  frameType: field(0x0008_9007),
  complexComponent: field(0x0008_9208),
  patientName: field(0x0010_0010),
  patientId: field(0x0010_0020),
  patientSex: field(0x0010_0040),
  sliceThickness: field(0x0018_0050),
  repetitionTime: field(0x0018_0080),
  echoTime: field(0x0018_0081),
  echoNumber: field(0x0018_0086),
  sliceSpacing: field(0x0018_0088),
  echoTrainLength: field(0x0018_0091),
  protocolName: field(0x0018_1030),
  triggerTime: field(0x0018_1060),
  frameTime: field(0x0018_1063),
  frameDuration: field(0x0018_1242),
  frameDateTime: field(0x0018_9074),
  diffusionDirectionality: field(0x0018_9075),
  gradientSequence: field(0x0018_9076),
  effectiveEchoTime: field(0x0018_9082, 'FD'),
  bValue: field(0x0018_9087, 'FD'),
  gradientDirection: field(0x0018_9089, 'FD'),
  seriesUid: field(0x0020_000e),
  seriesNumber: field(0x0020_0011),
  acquisitionNumber: field(0x0020_0012),
  instanceNumber: field(0x0020_0013),
  position: field(0x0020_0032),
  orientation: field(0x0020_0037),
  temporalPosition: field(0x0020_0100),
  temporalCount: field(0x0020_0105),
  imageCount: field(0x0020_1002),
  temporalIndex: field(0x0020_9128, 'UL'),
  dimensionIndices: field(0x0020_9157, 'UL'),
  samplesPerPixel: field(0x0028_0002, 'US'),
  photometric: field(0x0028_0004),
  planarConfiguration: field(0x0028_0006, 'US'),
  frameCount: field(0x0028_0008),
  rows: field(0x0028_0010, 'US'),
  columns: field(0x0028_0011, 'US'),
  pixelSpacing: field(0x0028_0030),
  bitsAllocated: field(0x0028_0100, 'US'),
  bitsStored: field(0x0028_0101, 'US'),
  highBit: field(0x0028_0102, 'US'),
  pixelRepresentation: field(0x0028_0103, 'US'),
  smallestPixel: field(0x0028_0106, 'US'),
  largestPixel: field(0x0028_0107, 'US'),
  rescaleIntercept: field(0x0028_1052),
  rescaleSlope: field(0x0028_1053),
  modalityLut: field(0x0028_3000),
  detectorSequence: field(0x0054_0022),
  sliceVector: field(0x0054_0080, 'US'),
  petSliceCount: field(0x0054_0081, 'US'),
  petImageIndex: field(0x0054_1330, 'US'),
  frameOffsets: field(0x3004_000c),
  doseScaling: field(0x3004_000e),
  sharedGroups: field(0x5200_9229),
  perFrameGroups: field(0x5200_9230),
};

const siemens = privateTo('SIEMENS MR HEADER');
export const SIEMENS = {
  tileCount: siemens(0x0019_100a, 'US'),
  bValue: siemens(0x0019_100c),
  gradientDirection: siemens(0x0019_100e, 'FD'),
  imageHeader: privateTo('SIEMENS CSA HEADER')(0x0029_1010),
  seriesHeader: privateTo('SIEMENS CSA HEADER')(0x0029_1020),
};

const philips = privateTo('Philips Imaging DD 001');
const philipsMr = privateTo('Philips MR Imaging DD 001');
export const PHILIPS = {
  bValue: philips(0x2001_1003, 'FL'),
  sliceCount: philips(0x2001_1018, 'SL'),
  gradientDirection: [0x2005_10b0, 0x2005_10b1, 0x2005_10b2].map((tag) => philipsMr(tag, 'FL')),
  bValueNumber: privateTo('Philips MR Imaging DD 005')(0x2005_1012),
  gradientNumber: privateTo('Philips MR Imaging DD 005')(0x2005_1013),
};

export const GE = {
  sliceCount: privateTo('GEMS_RELA_01')(0x0021_104f, 'SS'),
  component: privateTo('GEMS_PARM_01')(0x0043_102f, 'SS'),
  bValue: privateTo('GEMS_PARM_01')(0x0043_1039),
};
