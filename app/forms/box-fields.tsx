import { Checkbox, Group, Input, Text, TextInput } from '@mantine/core';
import { Fragment } from 'react';
import { readNumber } from '../views/typed-numbers.ts';
import { type FieldProps, rowKey } from './form-field.ts';
import { rowNumbers } from './parameters.ts';

interface Box {
  readonly placeholder: string;
  /** Where its text is kept: one of `count` under a key. */
  readonly key: string;
  readonly index: number;
  readonly count: number;
}

interface Row {
  readonly name?: string;
  readonly boxes: readonly Box[];
}

function BoxRows({
  field: { title, help, columns },
  texts,
  error,
  enter,
  rows,
}: FieldProps & { rows: readonly Row[] }) {
  const [
    {
      name: isNamed,
      boxes: { length: width },
    },
  ] = rows;
  const gridTemplateColumns = `${isNamed ? 'auto ' : ''}repeat(${width}, minmax(0, 1fr))`;
  // One row has room for the name of each column within its box.
  const isInline = !isNamed && columns !== undefined;
  const control = ({ placeholder, key, index, count }: Box, column: number, row?: string) => (
    <TextInput
      key={column}
      aria-label={[title, row, columns?.[column] ?? (width > 1 && column + 1)]
        .filter(Boolean)
        .join(' ')}
      leftSection={
        isInline && (
          <Text c="dimmed" fz={11}>
            {columns[column]}
          </Text>
        )
      }
      leftSectionWidth={isInline ? 14 + 6 * columns[column].length : undefined}
      leftSectionPointerEvents="none"
      placeholder={placeholder}
      autoComplete="off"
      error={error !== undefined}
      value={texts[key]?.[index] ?? ''}
      onChange={({ target }) =>
        enter(
          key,
          Array.from({ length: count }, (_, i) =>
            i === index ? target.value : (texts[key]?.[i] ?? ''),
          ),
        )
      }
    />
  );
  return (
    <Input.Wrapper label={title} labelElement="div" description={help} error={error}>
      <div className="box-rows" style={{ gridTemplateColumns }}>
        {isNamed &&
          columns &&
          ['', ...columns].map((name) => (
            <Text key={name} c="dimmed" fz={11} lh={1}>
              {name}
            </Text>
          ))}
        {rows.map(({ name = '', boxes }) => (
          <Fragment key={name}>
            {name && (
              <Text truncate maw={96} pr="xs">
                {name}
              </Text>
            )}
            {boxes.map((box, column) => control(box, column, name))}
          </Fragment>
        ))}
      </div>
    </Input.Wrapper>
  );
}

export function BoxesField(props: FieldProps) {
  const { key, boxes = [], rows = [undefined] } = props.field;
  const all = boxes.map((placeholder, index) => ({ placeholder, key, index, count: boxes.length }));
  const width = boxes.length / rows.length;
  return (
    <BoxRows
      {...props}
      rows={rows.map((name, i) => ({ name, boxes: all.slice(i * width, (i + 1) * width) }))}
    />
  );
}

/** A row for each dimension of the chosen volume. */
export function DimensionRows(props: FieldProps) {
  const { field, texts } = props;
  const rows = (field.dimensions ?? []).map((dimension) => ({
    name: dimension.name,
    boxes: rowNumbers(field, dimension, texts, readNumber).map((number, index, { length }) => ({
      placeholder: `${number}`,
      key: rowKey(field.key, dimension.name),
      index,
      count: length,
    })),
  }));
  return rows.length > 0 && <BoxRows {...props} rows={rows} />;
}

export function NumberOrWord({
  field: { key, title, help, orWord = '', default: usual },
  texts,
  error,
  enter,
}: FieldProps) {
  const text = texts[key]?.[0] ?? '';
  const isWord = text === orWord;
  return (
    <Input.Wrapper label={title} labelElement="div" description={help} error={error}>
      <Group gap="md" wrap="nowrap" my={2}>
        <TextInput
          className="grow"
          aria-label={title}
          autoComplete="off"
          disabled={isWord}
          placeholder={isWord ? 'NaN' : `${usual}`}
          error={error !== undefined}
          value={isWord ? '' : text}
          onChange={({ target }) => enter(key, [target.value])}
        />
        <Checkbox
          label={orWord}
          tt="capitalize"
          checked={isWord}
          onChange={() => enter(key, isWord ? [] : [orWord])}
        />
      </Group>
    </Input.Wrapper>
  );
}
