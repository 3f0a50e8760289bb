import type { Command } from '../src/commands/command.ts';
import { toggle } from '../src/commands/flags.ts';
import { twoColumns } from '../src/commands/help.ts';
import { describeGrid } from '../src/data/describe-grid.ts';
import { affineOf } from '../src/data/geometry.ts';
import { counted } from '../src/data/notes.ts';
import { countLabels, summarise } from '../src/data/summary.ts';
import { type AttributeValue, dimensionNames, shapeOf, type Volume } from '../src/data/volume.ts';
import { readSource } from '../src/formats/open.ts';
import { formatNumber } from '../src/numeric/scalars.ts';
import { onlyFile } from './operands.ts';

function factsOf(volume: Volume) {
  const { dimensions, type, validRange, scaling, labels, attributes, history } = volume;
  return {
    type,
    complex: volume.imaginary !== undefined,
    shape: shapeOf(volume),
    dimensions,
    affine: affineOf(volume),
    validRange,
    scaledOver: scaling && dimensionNames(volume).slice(0, scaling.rank),
    ...summarise(volume),
    labels,
    attributes,
    history,
  };
}

function describeValue(value: AttributeValue): string {
  const text =
    value instanceof Uint8Array ? `(${counted(value.length, 'byte')})` : [value].flat().join(', ');
  return text.length > 200 ? `${text.slice(0, 200)}...` : text;
}

function describeType({
  type,
  complex,
  scaledOver,
  validRange,
}: ReturnType<typeof factsOf>): string {
  const scaled =
    scaledOver && (scaledOver.length > 0 ? `scaled over ${scaledOver.join(', ')}` : 'scaled');
  const range =
    validRange && `valid from ${validRange.map((end) => formatNumber(end)).join(' to ')}`;
  return [complex ? `complex ${type}` : type, scaled, range].filter(Boolean).join(', ');
}

function section(title: string, body: string): string[] {
  return body ? [`${title}\n${body}`] : [];
}

function describeVolume(volume: Volume, withRawDicom: boolean): string[] {
  const facts = factsOf(volume);
  const values = (['min', 'max', 'mean', 'sum', 'missing', 'infinite'] as const).map(
    (key) => [key, formatNumber(facts[key], 10)] as const,
  );
  const attributes = Object.entries(volume.attributes)
    .filter(([group]) => withRawDicom || !group.startsWith('dicom_0x'))
    .flatMap(([group, own]) =>
      Object.entries(own).map(
        ([name, value]) => [`${group}:${name}`, describeValue(value)] as const,
      ),
    );
  const matrix = facts.affine.map((row) =>
    row.map((entry) => entry.toFixed(4).padStart(12)).join(''),
  );
  return [
    `Voxels: ${describeType(facts)}`,
    ...section('Dimensions, slowest first', describeGrid(volume, '  ')),
    ...section('Spatial indices, in that order, to world mm (RAS)', matrix.join('\n')),
    ...section('Real values', twoColumns(values)),
    ...section(
      'Label names',
      twoColumns((volume.labels ?? []).map(({ value, name }) => [String(value), name])),
    ),
    ...section('Attributes', twoColumns(attributes)),
    ...section('History', volume.history.map((line) => `  ${line}`).join('\n')),
  ];
}

export const infoCommand: Command = {
  name: 'info',
  summary: "Show a file's header and statistics",
  usage: 'FILE [flags]',
  writes: false,
  flags: [
    toggle('--json', 'json', true, 'Print one JSON object, with every attribute'),
    toggle('--labels', 'labels', true, 'Also count the voxels of each label, rounding the values'),
    toggle('--raw-dicom', 'rawDicom', true, 'Also list the raw DICOM elements'),
  ],
  async run({ settings, operands }, shell) {
    const path = onlyFile('info', operands);
    const notes: string[] = [];
    const { format, data } = await readSource({ file: { path } }, path, {
      note: (note) => notes.push(note),
    });
    for (const note of notes) shell.note(`${path}: ${note}`);
    const labelCounts = settings.labels ? [...countLabels(data)] : undefined;
    if (settings.json) {
      const voxelsPerLabel = labelCounts?.map(([label, voxels]) => ({ label, voxels }));
      const facts = { file: path, format, ...factsOf(data), voxelsPerLabel, notes };
      return shell.print(
        JSON.stringify(facts, (_, value) => (value instanceof Uint8Array ? [...value] : value)),
      );
    }
    const counts = section(
      'Voxels per label',
      twoColumns((labelCounts ?? []).map(([label, voxels]) => [`${label}`, `${voxels}`])),
    );
    shell.print(
      [`${path}: ${format}`, ...describeVolume(data, settings.rawDicom === true), ...counts].join(
        '\n\n',
      ),
    );
  },
};
