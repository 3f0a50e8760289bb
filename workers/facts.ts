import type { Data, DataKind } from '../src/data/data.ts';
import { finiteRange } from '../src/data/summary.ts';
import { triangleCount, vertexCount } from '../src/data/surface.ts';
import { boundsOf, surfaceArea } from '../src/data/surface-geometry.ts';
import { affineOfTransform } from '../src/data/transform.ts';
import { type VolumeFacts, volumeFacts } from '../src/imaging/display-facts.ts';
import { thumbnailOf } from '../src/imaging/thumbnail.ts';
import { formatNumber, type Range } from '../src/numeric/scalars.ts';
import type { Reduction, Viewable } from './large-files.ts';

type Figure = readonly [term: string, text: string];

/** What the app keeps of a file or result. It is small, so thousands can be kept. */
export interface Facts {
  readonly kind: DataKind;
  readonly format?: string;
  readonly notes: readonly string[];
  /** Where there is a reduction, these are of the reduced copy. */
  readonly volume?: VolumeFacts;
  readonly reduction?: Reduction;
  /** Of a DICOM series. */
  readonly thumbnail?: Uint8Array;
  /** Of a surface or vertex data, with the part of the brain that its file names. */
  readonly vertices?: number;
  readonly structure?: string;
  /** The key numbers of anything but a volume. */
  readonly figures?: readonly Figure[];
}

const MOST_COLUMNS = 4;

function describeRange(range: Range): string {
  return range[0] > range[1] ? 'no value' : range.map((end) => formatNumber(end, 5)).join(' to ');
}

function figuresOf(data: Exclude<Data, { kind: 'volume' }>): Figure[] {
  if (data.kind === 'transform') {
    const rows = affineOfTransform(data)?.map((row) =>
      row.map((entry) => formatNumber(Number(entry.toFixed(4))).padStart(8)).join(' '),
    );
    return [rows ? ['Matrix', rows.join('\n')] : ['Kind', 'nonlinear']];
  }
  const vertices: Figure = ['Vertices', `${vertexCount(data)}`];
  if (data.kind === 'vertex data') {
    const ranges = data.columns
      .slice(0, MOST_COLUMNS)
      .map(
        ({ name, values }) =>
          (data.columns.length > 1 ? `${name}: ` : '') + describeRange(finiteRange(values)),
      );
    return [vertices, ['Columns', `${data.columns.length}`], ['Range', ranges.join('\n')]];
  }
  return [
    vertices,
    ['Triangles', `${triangleCount(data)}`],
    ['Area', `${formatNumber(surfaceArea(data), 6)} mm²`],
    [
      'Extent',
      boundsOf(data)
        .map((range, axis) => `${'xyz'[axis]} ${describeRange(range)} mm`)
        .join('\n'),
    ],
  ];
}

export function factsOf({ data, format, notes, reduction }: Viewable): Facts {
  const common = { kind: data.kind, format, notes };
  if (data.kind === 'volume') {
    const volume = volumeFacts(data);
    const thumbnail = format === 'DICOM' ? thumbnailOf(data, volume.usualRange) : undefined;
    return { ...common, volume, reduction, thumbnail };
  }
  const figures = figuresOf(data);
  if (data.kind === 'transform') return { ...common, figures };
  const structure = data.anatomy?.AnatomicalStructurePrimary;
  return { ...common, figures, vertices: vertexCount(data), structure };
}
