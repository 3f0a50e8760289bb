import { Checkbox, MultiSelect, Select, TextInput } from '@mantine/core';
import { BoxesField, DimensionRows, NumberOrWord } from './box-fields.tsx';
import { DescribedOption, matchDescribed } from './described-option.tsx';
import { ExpressionField } from './expression-field.tsx';
import type { FieldProps } from './form-field.ts';

const YES_OR_NO = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];
const SEARCHABLE_FROM = 8;

function ChoiceField({ field, texts, error, enter }: FieldProps) {
  const { title, help, choices, summaries = {}, required } = field;
  const value =
    texts[field.key]?.[0] ?? (field.default === undefined ? null : String(field.default));
  const isOptional = !required && field.default === undefined;
  return (
    <Select
      label={title}
      description={summaries[value ?? ''] ?? help}
      error={error}
      placeholder={field.placeholder ?? (isOptional ? 'Default' : 'Choose')}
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
      onChange={(chosen) => enter(field.key, chosen === null ? [] : [chosen])}
    />
  );
}

function NamesField({
  field: { key, title, help, dimensions = [], placeholder },
  texts,
  error,
  enter,
}: FieldProps) {
  const names = dimensions.map(({ name }) => name);
  const chosen = texts[key]?.filter((name) => names.includes(name)) ?? [];
  return (
    <MultiSelect
      label={title}
      description={help}
      error={error}
      data={names}
      hidePickedOptions
      placeholder={chosen.length > 0 ? undefined : placeholder}
      value={chosen}
      onChange={(picked) => enter(key, picked)}
    />
  );
}

/** The control for one parameter, whatever its kind. */
export function ParameterField(props: FieldProps) {
  const { field, texts, error, enter } = props;
  const { kind, title, help, default: usual } = field;
  if (kind === 'byName') return <DimensionRows {...props} />;
  if (kind === 'names') return <NamesField {...props} />;
  if (field.orWord) return <NumberOrWord {...props} />;
  if (field.symbols) return <ExpressionField {...props} />;
  if (field.boxes) return <BoxesField {...props} />;
  if (kind === 'choice' || (kind === 'boolean' && usual === undefined))
    return <ChoiceField {...props} />;
  const shared = { label: title, description: help, error };
  if (kind === 'boolean') {
    const checked = (texts[field.key]?.[0] ?? String(usual)) === 'true';
    return (
      <Checkbox
        {...shared}
        checked={checked}
        onChange={({ target }) => enter(field.key, [String(target.checked)])}
      />
    );
  }
  return (
    <TextInput
      {...shared}
      autoComplete="off"
      spellCheck={false}
      placeholder={field.placeholder ?? [usual].flat().join(', ')}
      value={texts[field.key]?.[0] ?? ''}
      onChange={({ target }) => enter(field.key, [target.value])}
    />
  );
}
