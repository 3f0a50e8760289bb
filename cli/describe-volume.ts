import { twoColumns } from '../src/commands/help.ts';
import { describeGrid } from '../src/data/describe-grid.ts';
import { affineOf } from '../src/data/geometry.ts';
import { counted } from '../src/data/notes.ts';
import { countLabels, mergeSummaries, type Summary, summarise } from '../src/data/summary.ts';
import {
  type AttributeValue,
  dimensionNames,
  shapeOf,
  type Volume,
  type VolumeHeader,
} from '../src/data/volume.ts';
import { formatNumber } from '../src/numeric/scalars.ts';
import { type Description, formatMatrix } from './description.ts';

function describeValue(value: AttributeValue): string {
  const text =
    value instanceof Uint8Array ? `(${counted(value.length, 'byte')})` : [value].flat().join(', ');
  return text.length > 200 ? `${text.slice(0, 200)}...` : text;
}

function describeType(
  { type, validRange }: VolumeHeader,
  complex: boolean,
  scaledOver: string[] | undefined,
): string {
  const scaled =
    scaledOver && (scaledOver.length > 0 ? `scaled over ${scaledOver.join(', ')}` : 'scaled');
  const range =
    validRange && `valid from ${validRange.map((end) => formatNumber(end)).join(' to ')}`;
  return [complex ? `complex ${type}` : type, scaled, range].filter(Boolean).join(', ');
}

function attributeRows({ attributes }: VolumeHeader, withRawDicom: boolean): [string, string][] {
  return Object.entries(attributes)
    .filter(([group]) => withRawDicom || !group.startsWith('dicom_0x'))
    .flatMap(([group, own]) =>
      Object.entries(own).map(([name, value]): [string, string] => [
        `${group}:${name}`,
        describeValue(value),
      ]),
    );
}

async function measure(parts: AsyncIterable<Volume> | Iterable<Volume>, withLabels: boolean) {
  const summaries: Summary[] = [];
  let counts: Map<number, number> | undefined;
  let complex = false;
  for await (const part of parts) {
    summaries.push(summarise(part));
    if (withLabels) counts = countLabels(part, counts);
    complex = part.imaginary !== undefined;
  }
  const { finite: _finite, ...summary } = summaries.reduce(mergeSummaries);
  return { summary, complex, counts: counts && [...counts] };
}

/** The voxels come in parts, so that a volume too large for memory can be described. */
export async function describeVolume(
  volume: VolumeHeader,
  parts: AsyncIterable<Volume> | Iterable<Volume>,
  wanted: { labels?: unknown; rawDicom?: unknown },
): Promise<Description> {
  const { dimensions, type, validRange, scaling, labels, attributes } = volume;
  const { summary, complex, counts } = await measure(parts, wanted.labels === true);
  const scaledOver = scaling && dimensionNames(volume).slice(0, scaling.rank);
  const geometry = { shape: shapeOf(volume), dimensions, affine: affineOf(volume) };
  const voxelsPerLabel = counts?.map(([label, voxels]) => ({ label, voxels }));
  return {
    facts: {
      type,
      complex,
      ...geometry,
      validRange,
      scaledOver,
      ...summary,
      labels,
      voxelsPerLabel,
      attributes,
    },
    sections: {
      Voxels: `  ${describeType(volume, complex, scaledOver)}`,
      'Dimensions, slowest first': describeGrid(volume, '  '),
      'Spatial indices, in that order, to world mm (RAS)': formatMatrix(geometry.affine),
      'Real values': twoColumns(
        Object.entries(summary).map(([key, value]) => [key, formatNumber(value, 10)]),
      ),
      'Label names': twoColumns((labels ?? []).map(({ value, name }) => [`${value}`, name])),
      'Voxels per label': twoColumns(
        (counts ?? []).map(([label, voxels]) => [`${label}`, `${voxels}`]),
      ),
      Attributes: twoColumns(attributeRows(volume, wanted.rawDicom === true)),
    },
  };
}
