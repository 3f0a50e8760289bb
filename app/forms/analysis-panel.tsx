import { Select, Stack } from '@mantine/core';
import { useRef } from 'react';
import { operationNamed } from '../../src/operations/catalogue.ts';
import { DicomForm } from '../dicom/dicom-form.tsx';
import { useKeys } from '../stores/keys.ts';
import { DescribedOption, matchDescribed } from './described-option.tsx';
import { OperationForm } from './operation-form.tsx';
import { DICOM_TOOL, TOOL_GROUPS, TOOLS, useTool } from './tools.ts';

const SUMMARIES = Object.fromEntries(TOOLS.map(({ name, summary }) => [name, summary]));
const SEARCHED = Object.fromEntries(TOOLS.map(({ name, summary }) => [name, `${name} ${summary}`]));

/** The chooser of tools, and the form of the chosen one. */
export function AnalysisPanel({ shownIds }: { shownIds: readonly number[] }) {
  const { name } = useTool();
  const chooser = useRef<HTMLInputElement>(null);
  useKeys('Analysis', [
    { keys: ['a'], does: 'Go to the analysis', run: () => chooser.current?.focus() },
  ]);
  return (
    <section aria-label="Analysis">
      <div className="bar">
        <h2 className="heading">Analysis</h2>
      </div>
      <Stack gap="sm" px="md" pb="md">
        <Select
          ref={chooser}
          aria-label="Tool"
          data={TOOL_GROUPS}
          value={name}
          searchable
          allowDeselect={false}
          filter={matchDescribed(SEARCHED)}
          renderOption={({ option }) => (
            <DescribedOption
              title={option.label}
              command={option.value}
              summary={SUMMARIES[option.value]}
            />
          )}
          comboboxProps={{ width: 500, position: 'bottom-end' }}
          nothingFoundMessage="Nothing matches"
          maxDropdownHeight={560}
          onFocus={({ target }) => target.select()}
          onChange={(chosen) => chosen && useTool.setState({ name: chosen })}
        />
        {name === DICOM_TOOL.name ? (
          <DicomForm />
        ) : (
          <OperationForm key={name} operation={operationNamed(name)} shownIds={shownIds} />
        )}
      </Stack>
    </section>
  );
}
