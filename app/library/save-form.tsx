import { Button, Group, Radio, Stack, Text, TextInput } from '@mantine/core';
import { type SyntheticEvent, useState } from 'react';
import type { DataKind } from '../../src/data/data.ts';
import type { WriteOptions } from '../../src/formats/encode.ts';
import { baseName } from '../../src/formats/input-file.ts';
import { splitEnding } from '../engine/names.ts';
import { saveItem } from '../engine/save.ts';
import type { Item } from '../stores/library.ts';
import { report, tell } from '../stores/messages.ts';

interface Format {
  readonly title: string;
  readonly ending: string;
  readonly options?: WriteOptions;
}

/** The first is the usual one. */
const FORMATS: Record<DataKind, readonly Format[]> = {
  volume: [
    { title: 'MINC2', ending: '.mnc' },
    { title: 'MINC1', ending: '.mnc', options: { minc1: true } },
    { title: 'NIfTI', ending: '.nii' },
    { title: 'NIfTI, compressed', ending: '.nii.gz' },
  ],
  transform: [{ title: 'MNI transform', ending: '.xfm' }],
  surface: [
    { title: 'MNI object', ending: '.obj' },
    { title: 'GIFTI', ending: '.gii' },
  ],
  'vertex data': [
    { title: 'Text', ending: '.txt' },
    { title: 'CSV', ending: '.csv' },
    { title: 'GIFTI', ending: '.gii' },
  ],
};

/** The format that a name, and the command that gave it, ask for. */
function formatFor(name: string, formats: readonly Format[], options?: WriteOptions) {
  const named = formats.filter(({ ending }) => name.toLowerCase().endsWith(ending));
  return named.find((format) => !format.options?.minc1 === !options?.minc1) ?? named[0];
}

export function SaveForm({ item, onClose }: { item: Item; onClose(): void }) {
  const formats = FORMATS[item.facts?.kind ?? 'volume'];
  const [stem, setStem] = useState(splitEnding(baseName(item.name))[0]);
  const [format, setFormat] = useState(formatFor(item.name, formats, item.options) ?? formats[0]);
  // An ending that is typed chooses the format, and is not doubled.
  const typed = formatFor(stem, formats, format.options);
  const chosen = typed ?? format;
  const bare = (typed ? stem.slice(0, -typed.ending.length) : stem).trim();
  const choose = (title: string) => {
    setStem(bare);
    setFormat(formats.find((other) => other.title === title) ?? format);
  };
  const save = (event: SyntheticEvent) => {
    event.preventDefault();
    if (!bare) return;
    const path = bare + chosen.ending;
    saveItem(item, path, chosen.options ?? {}).then(
      (notes) => tell('note', ...notes.map((note) => `${path}: ${note}`)),
      report,
    );
    onClose();
  };
  return (
    <Stack component="form" onSubmit={save}>
      <TextInput
        data-autofocus
        label="File name"
        value={stem}
        error={!bare && 'Give a name.'}
        rightSection={!typed && <Text c="dimmed">{chosen.ending}</Text>}
        rightSectionWidth={56}
        onChange={({ target }) => setStem(target.value)}
      />
      <Radio.Group label="Format" size="xs" value={chosen.title} onChange={choose}>
        <Stack gap="sm" mt="xs">
          {formats.map(({ title, ending }) => (
            <Radio key={title} size="xs" value={title} label={`${title} (${ending})`} />
          ))}
        </Stack>
      </Radio.Group>
      <Group justify="flex-end">
        <Button type="submit">Save</Button>
      </Group>
    </Stack>
  );
}
