import { MultiSelect, Select } from '@mantine/core';
import { withArticle } from '../../src/data/data.ts';
import type { InputDeclaration } from '../../src/operations/operation.ts';
import type { Item } from '../stores/library.ts';

interface Props {
  readonly declared: InputDeclaration;
  readonly items: readonly Item[];
  readonly chosen: readonly Item[];
  readonly error?: string;
  onChange(names: readonly string[]): void;
}

/** An item that has not been read could be of any kind. */
export function suits({ facts, error }: Item, { kind }: InputDeclaration): boolean {
  return !error && (kind === 'any' || (facts?.kind ?? kind) === kind);
}

/** Picks an operation's input from what is open. */
export function InputField({ declared, items, chosen, error, onChange }: Props) {
  const { title, many, optional } = declared;
  const kind = declared.kind === 'any' ? 'file' : declared.kind;
  const names = chosen.map(({ name }) => name);
  const shared = {
    label: title,
    error,
    data: items.filter((item) => suits(item, declared)).map(({ name }) => name),
    searchable: true,
    limit: 100,
    nothingFoundMessage: `No other ${kind} is open`,
    placeholder: optional ? 'None' : `${many ? 'Add' : 'Choose'} ${withArticle(declared.kind)}`,
  };
  return many ? (
    <MultiSelect {...shared} hidePickedOptions value={names} onChange={onChange} />
  ) : (
    <Select
      {...shared}
      clearable={optional}
      allowDeselect={optional === true}
      value={names[0] ?? null}
      onChange={(name) => onChange(name ? [name] : [])}
    />
  );
}
