import { Checkbox, Group, Input, Select, TextInput } from '@mantine/core';
import { DescribedOption, matchDescribed } from './described-option.tsx';
import type { FormField } from './draft.ts';

interface Props {
  readonly field: FormField;
  readonly texts?: readonly string[];
  readonly error?: string;
  onChange(texts: readonly string[]): void;
}

const YES_OR_NO = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];
const SEARCHABLE_FROM = 8;

function ChoiceField({ field, texts, error, onChange }: Props) {
  const { title, help, choices, summaries = {}, required } = field;
  const value = texts?.[0] ?? (field.default === undefined ? null : String(field.default));
  const isOptional = !required && field.default === undefined;
  return (
    <Select
      label={title}
      description={summaries[value ?? ''] ?? help}
      error={error}
      placeholder={isOptional ? 'Default' : 'Choose'}
      data={choices?.map(String) ?? YES_OR_NO}
      value={value}
      searchable={(choices?.length ?? 0) >= SEARCHABLE_FROM}
      filter={matchDescribed(summaries)}
      renderOption={({ option }) => (
        <DescribedOption title={option.label} summary={summaries[option.value]} />
      )}
      nothingFoundMessage="Nothing matches"
      maxDropdownHeight={360}
      allowDeselect={isOptional}
      clearable={isOptional}
      onFocus={({ target }) => target.select()}
      onChange={(chosen) => onChange(chosen === null ? [] : [chosen])}
    />
  );
}

function BoxesField({ field: { title, help, boxes = [] }, texts = [], error, onChange }: Props) {
  const labels = boxes.map((_, i) => (boxes.length > 1 ? `${title} ${i + 1}` : title));
  return (
    <Input.Wrapper label={title} labelElement="div" description={help} error={error}>
      <Group gap="xs" grow wrap="nowrap" my={2}>
        {labels.map((label, i) => (
          <TextInput
            key={label}
            aria-label={label}
            placeholder={boxes[i]}
            autoComplete="off"
            error={error !== undefined}
            value={texts[i] ?? ''}
            onChange={({ target }) =>
              onChange(boxes.map((_, j) => (j === i ? target.value : (texts[j] ?? ''))))
            }
          />
        ))}
      </Group>
    </Input.Wrapper>
  );
}

/** The control for one parameter, whatever its kind. */
export function ParameterField(props: Props) {
  const { field, texts, error, onChange } = props;
  const { kind, title, help, default: usual } = field;
  if (field.boxes) return <BoxesField {...props} />;
  if (kind === 'choice' || (kind === 'boolean' && usual === undefined))
    return <ChoiceField {...props} />;
  const shared = { label: title, description: help, error };
  if (kind === 'boolean') {
    const checked = (texts?.[0] ?? String(usual)) === 'true';
    return (
      <Checkbox
        {...shared}
        checked={checked}
        onChange={({ target }) => onChange([String(target.checked)])}
      />
    );
  }
  return (
    <TextInput
      {...shared}
      autoComplete="off"
      spellCheck={false}
      placeholder={kind === 'other' ? JSON.stringify(usual) : [usual].flat().join(', ')}
      value={texts?.[0] ?? ''}
      onChange={({ target }) => onChange([target.value])}
    />
  );
}
