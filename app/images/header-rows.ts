import { describeGrid } from '../../src/data/describe-grid.ts';
import { affineOf } from '../../src/data/geometry.ts';
import { counted } from '../../src/data/notes.ts';
import {
  type Attributes,
  type AttributeValue,
  dimensionNames,
  type VolumeHeader,
} from '../../src/data/volume.ts';
import { formatNumber } from '../../src/numeric/scalars.ts';
import { itemWithId } from '../stores/library.ts';
import type { TermRow } from '../views/searchable-rows.tsx';
import type { SurfaceLayer } from './surfaces.ts';

const LONGEST_TEXT = 20_000;

function textOf(value: AttributeValue): string {
  if (value instanceof Uint8Array) return `(${counted(value.length, 'byte')})`;
  const parts = [value]
    .flat()
    .map((part) => (typeof part === 'number' ? formatNumber(part, 10) : part));
  const text = parts.join(', ');
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

function attributeRows(group: string, attributes: Partial<Attributes>): TermRow[] {
  return Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined ? [] : [[`${group}:${name}`, textOf(value)] as const],
  );
}

/** Geometry and storage first, and raw DICOM elements last. */
export function headerRows(header: VolumeHeader): TermRow[] {
  const { dimensions, type, scaling, validRange, labels = [], attributes } = header;
  const matrix = affineOf(header).map((row) =>
    row.map((entry) => entry.toFixed(4).padStart(10)).join(' '),
  );
  const scaledOver =
    scaling && (dimensionNames(header).slice(0, scaling.rank).join(', ') || 'the whole volume');
  const isRaw = (group: string) => Number(group.startsWith('dicom_0x'));
  return [
    ['Dimensions, slowest first', describeGrid(header)],
    ['Spatial indices, in that order, to world mm', matrix.join('\n')],
    ...attributeRows('image', { type, 'scaled over': scaledOver, valid_range: validRange }),
    ...dimensions.flatMap(({ name, cosines, offsets, widths, attributes: own }) =>
      attributeRows(name, { direction_cosines: cosines, offsets, widths, ...own }),
    ),
    ...labels.map(({ value, name }): TermRow => [`label ${value}`, name]),
    ...Object.entries(attributes)
      .sort(([a], [b]) => isRaw(a) - isRaw(b))
      .flatMap(([group, own]) => attributeRows(group, own)),
  ];
}

export function surfaceRows({ id, surface }: SurfaceLayer): TermRow[] {
  return [...(itemWithId(id)?.facts?.figures ?? []), ...Object.entries(surface().anatomy ?? {})];
}

/** Each command beside its date, oldest first. */
export function historyRows({ history }: Pick<VolumeHeader, 'history'>): TermRow[] {
  return history.map((line) => {
    const [, date = '', command = line] = /^(.*?)>>>\s*(.*)$/s.exec(line) ?? [];
    return [date, command];
  });
}
