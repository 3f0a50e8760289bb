import { Button, Checkbox, Stack, Text, UnstyledButton } from '@mantine/core';
import { useState } from 'react';
import { messageOf } from '../../src/data/errors.ts';
import { counted } from '../../src/data/notes.ts';
import type { ZipOutcome } from '../../workers/dicom-zip.ts';
import { pool } from '../engine/engine.ts';
import { present } from '../engine/items.ts';
import { captionOf } from '../library/describe-item.ts';
import { asJob } from '../stores/jobs.ts';
import { useKeys } from '../stores/keys.ts';
import { type Item, useLibrary } from '../stores/library.ts';
import { isCancellation } from '../stores/messages.ts';
import { download } from '../views/download.ts';
import { Remark } from '../views/remark.tsx';
import { VirtualList } from '../views/virtual-list.tsx';
import { dicomFiles, seriesOf } from './series-files.ts';
import { Thumbnail } from './thumbnail.tsx';

const ZIP_NAME = 'minc.zip';
const ROW_HEIGHT = 60;
const MOST_ROWS = 4.5;

const CHOICES = [
  {
    key: 'anonymise',
    label: 'Anonymise',
    description: "Takes out the patient's name, ID and birth date. Study dates and the face stay",
    flag: '-anon',
  },
  { key: 'splitEchoes', label: 'A file for each echo and image type', flag: '-nosplitecho' },
  { key: 'splitDynamic', label: 'A file for each time point', flag: '-splitdynamic' },
] as const;
const USUAL = { anonymise: false, splitEchoes: true, splitDynamic: false };

function SeriesRow({ item }: { item: Item }) {
  const { modality, studyDate, files = [] } = seriesOf(item) ?? {};
  const about = [
    modality,
    studyDate?.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'),
    counted(files.length, 'file'),
  ];
  return (
    <UnstyledButton
      className="row"
      w="100%"
      h={ROW_HEIGHT}
      p={0}
      onClick={() => present(item.id, 'picked')}
    >
      <Thumbnail item={item} size={56} />
      <div className="grow">
        <Text truncate fw={500} title={item.name}>
          {item.name}
        </Text>
        <Text truncate c="dimmed" fz={11}>
          {captionOf(item)}
        </Text>
        <Text truncate c="dimmed" fz={11}>
          {about.filter(Boolean).join(' · ')}
        </Text>
      </div>
    </UnstyledButton>
  );
}

/** The open series, and dcm2mnc on all of them, into one zip. */
export function DicomForm() {
  const series = useLibrary((library) => library.items).filter(seriesOf);
  const [choices, setChoices] = useState(USUAL);
  const [outcome, setOutcome] = useState<Partial<Omit<ZipOutcome, 'blob'>>>({});
  const [isRunning, setRunning] = useState(false);
  const run = async () => {
    if (isRunning || series.length === 0) return;
    const flags = CHOICES.filter(({ key }) => choices[key] !== USUAL[key]).map(({ flag }) => flag);
    const options = { ...choices, commandLine: ['sulcus dcm2mnc', ...flags].join(' ') };
    setRunning(true);
    setOutcome({});
    try {
      const { blob, ...rest } = await asJob(`Converting ${series.length} series`, (watch) =>
        pool.run('dicomZip', { files: dicomFiles(), options }, watch),
      );
      if (rest.written.length > 0) download(ZIP_NAME, blob);
      setOutcome(rest);
    } catch (error) {
      if (!isCancellation(error)) setOutcome({ failures: [messageOf(error)] });
    }
    setRunning(false);
  };
  useKeys('Analysis', [{ keys: ['r'], does: 'Run', run }]);
  if (series.length === 0)
    return (
      <Text c="dimmed">
        Drop a folder or zip of DICOM on the page, and its series are listed here.
      </Text>
    );
  const { written = [], failures = [], notes = [] } = outcome;
  return (
    <Stack gap="sm">
      <div className="column" style={{ height: Math.min(series.length, MOST_ROWS) * ROW_HEIGHT }}>
        <VirtualList label="DICOM series" rows={series} rowHeight={ROW_HEIGHT}>
          {(item) => <SeriesRow item={item} />}
        </VirtualList>
      </div>
      {CHOICES.map(({ key, flag: _flag, ...wording }) => (
        <Checkbox
          key={key}
          {...wording}
          checked={choices[key]}
          onChange={({ target }) => setChoices({ ...choices, [key]: target.checked })}
        />
      ))}
      <Button ml="auto" loading={isRunning} onClick={run}>
        Convert all to a zip
      </Button>
      {written.length > 0 && (
        <Text role="status">
          {ZIP_NAME} holds {counted(written.length, 'MINC file')}.
        </Text>
      )}
      {[...new Set(failures)].map((text) => (
        <Remark key={text} tone="error" text={text} />
      ))}
      {[...new Set(notes)].map((text) => (
        <Remark key={text} tone="note" text={text} />
      ))}
    </Stack>
  );
}
