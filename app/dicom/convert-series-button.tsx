import { UnstyledButton } from '@mantine/core';
import { IconFileZip } from '@tabler/icons-react';
import { DICOM_TOOL, useTool } from '../forms/tools.ts';
import { useLibrary } from '../stores/library.ts';
import { seriesOf } from './series-files.ts';

/** Leads from the list of data to the form that converts its series. */
export function ConvertSeriesButton() {
  const count = useLibrary(({ items }) => items.filter(seriesOf).length);
  if (count === 0) return null;
  return (
    <UnstyledButton
      className="row"
      c="var(--mantine-color-anchor)"
      fz={11}
      mih={24}
      style={{ gap: 4 }}
      onClick={() => useTool.setState({ name: DICOM_TOOL.name })}
    >
      <IconFileZip size={13} /> Convert {count} DICOM series…
    </UnstyledButton>
  );
}
