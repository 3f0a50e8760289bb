import { Button, Group, Select, Stack, Text, TextInput, UnstyledButton } from '@mantine/core';
import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import { type SyntheticEvent, useId, useRef, useState } from 'react';
import { OPERATIONS, operationNamed } from '../../src/operations/catalogue.ts';
import type { Operation } from '../../src/operations/operation.ts';
import { useKeys } from '../stores/keys.ts';
import { Remark } from '../views/remark.tsx';
import { DescribedOption, matchDescribed } from './described-option.tsx';
import { type FormField, OUTPUT_FIELD } from './draft.ts';
import { InputField } from './input-field.tsx';
import { ParameterField } from './parameter-field.tsx';
import { useOperationForm } from './use-operation-form.ts';

interface Props {
  /** The item that fills the first input until the user chooses. */
  readonly suggestedId?: number;
}

function Fields({ operation, suggestedId }: Props & { operation: Operation }) {
  const form = useOperationForm(operation, suggestedId);
  const { fields, texts, objection, failure, enter } = form;
  const [wantsAdvanced, setWantsAdvanced] = useState(false);
  const reasonId = useId();
  useKeys('Analysis', [{ keys: ['r'], does: 'Run', run: form.run }]);

  // A field that is merely not filled in yet is not marked as wrong.
  const isEntered = texts[objection?.field ?? '']?.some(Boolean);
  const marked = failure ?? (isEntered ? objection : undefined);
  const errorAt = (key: string) => (marked?.field === key ? marked.message : undefined);
  const keys = [...Object.keys(operation.inputs), ...fields.map(({ key }) => key), OUTPUT_FIELD];
  const advanced = fields.filter((field) => field.advanced);
  const showsAdvanced = wantsAdvanced || advanced.some(({ key }) => errorAt(key));
  const Chevron = showsAdvanced ? IconChevronDown : IconChevronRight;
  const control = (field: FormField) => (
    <ParameterField
      key={field.key}
      field={field}
      texts={texts[field.key]}
      error={errorAt(field.key)}
      onChange={(entered) => enter(field.key, entered)}
    />
  );
  const submit = (event: SyntheticEvent) => {
    event.preventDefault();
    void form.run();
  };

  return (
    <Stack component="form" aria-label={operation.title} gap="sm" onSubmit={submit}>
      {Object.entries(operation.inputs).map(([key, declared]) => (
        <InputField
          key={key}
          declared={declared}
          items={form.items}
          chosen={form.inputs[key]}
          error={errorAt(key)}
          onChange={(names) => enter(key, names)}
        />
      ))}
      {fields.filter((field) => !field.advanced).map(control)}
      <TextInput
        label="Name of the result"
        autoComplete="off"
        placeholder={form.usualName}
        value={texts[OUTPUT_FIELD]?.[0] ?? ''}
        error={errorAt(OUTPUT_FIELD)}
        onChange={({ target }) => enter(OUTPUT_FIELD, [target.value])}
      />

      <Group mt={2}>
        {advanced.length > 0 && (
          <UnstyledButton
            c="dimmed"
            fz="xs"
            display="flex"
            style={{ alignItems: 'center' }}
            aria-expanded={showsAdvanced}
            onClick={() => setWantsAdvanced(!showsAdvanced)}
          >
            <Chevron size={14} /> Advanced
          </UnstyledButton>
        )}
        <Button
          type="submit"
          w={132}
          ml="auto"
          disabled={objection !== undefined}
          loading={form.isRunning}
          aria-describedby={objection && reasonId}
        >
          Run
        </Button>
      </Group>
      {objection && (
        <Text id={reasonId} c="dimmed">
          {marked === objection ? 'Correct the marked field to run.' : objection.message}
        </Text>
      )}
      {failure && !keys.includes(failure.field ?? '') && (
        <Remark tone="error" text={failure.message} />
      )}
      {showsAdvanced && advanced.map(control)}
    </Stack>
  );
}

const CHOICES = OPERATIONS.map(({ name, title }) => ({ value: name, label: `${title} (${name})` }));
const SUMMARIES = Object.fromEntries(OPERATIONS.map(({ name, summary }) => [name, summary]));

/** Any operation of the catalogue, with its fields from its declaration. */
export function OperationForm({ suggestedId }: Props) {
  const [operation, setOperation] = useState(OPERATIONS[0]);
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
          data={CHOICES}
          value={operation.name}
          searchable
          allowDeselect={false}
          filter={matchDescribed(SUMMARIES)}
          renderOption={({ option }) => (
            <DescribedOption title={option.label} summary={SUMMARIES[option.value]} />
          )}
          nothingFoundMessage="Nothing matches"
          maxDropdownHeight={420}
          onFocus={({ target }) => target.select()}
          onChange={(name) => name && setOperation(operationNamed(name))}
        />
        <Fields key={operation.name} operation={operation} suggestedId={suggestedId} />
      </Stack>
    </section>
  );
}
