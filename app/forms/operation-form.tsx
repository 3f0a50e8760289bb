import { Button, Group, Stack, Text, TextInput, UnstyledButton } from '@mantine/core';
import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import { type SyntheticEvent, useId, useState } from 'react';
import type { Operation } from '../../src/operations/operation.ts';
import { useKeys } from '../stores/keys.ts';
import { Remark } from '../views/remark.tsx';
import { OUTPUT_FIELD } from './draft.ts';
import { type FormField, isEntered } from './form-field.ts';
import { InputField } from './input-field.tsx';
import { ParameterField } from './parameter-field.tsx';
import { ResampleOffer } from './resample-offer.tsx';
import { useOperationForm } from './use-operation-form.ts';

interface Props {
  readonly operation: Operation;
  /** The items in the view, lowest first. They fill the inputs until the user chooses. */
  readonly shownIds: readonly number[];
}

/** Any operation of the catalogue, with its fields from its declaration. */
export function OperationForm({ operation, shownIds }: Props) {
  const form = useOperationForm(operation, shownIds);
  const { fields, texts, objection, failure, enter } = form;
  const [wantsAdvanced, setWantsAdvanced] = useState(false);
  const reasonId = useId();
  useKeys('Analysis', [{ keys: ['r'], does: 'Run', run: form.run }]);

  // A field that is merely not filled in yet is not marked as wrong.
  const marked = failure ?? (isEntered(texts, objection?.field ?? '') ? objection : undefined);
  const errorAt = (key: string) => (marked?.field === key ? marked.message : undefined);
  const keys = [...Object.keys(operation.inputs), ...fields.map(({ key }) => key), OUTPUT_FIELD];
  const advanced = fields.filter((field) => field.advanced);
  const showsAdvanced = wantsAdvanced || advanced.some(({ key }) => errorAt(key));
  const Chevron = showsAdvanced ? IconChevronDown : IconChevronRight;
  const control = (field: FormField) => (
    <ParameterField
      key={field.key}
      field={field}
      texts={texts}
      error={errorAt(field.key)}
      enter={enter}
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
      {marked && !keys.includes(marked.field ?? '') && (
        <Remark tone="error" text={marked.message} />
      )}
      {form.mismatch && <ResampleOffer mismatch={form.mismatch} onChoose={form.resample} />}
      {showsAdvanced && advanced.map(control)}
    </Stack>
  );
}
