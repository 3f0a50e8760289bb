import { badParameter } from '../../src/data/errors.ts';
import type { Dimension } from '../../src/data/volume.ts';
import { readNumber, readNumbers } from '../views/typed-numbers.ts';
import { type FormField, rowKey, type Texts } from './form-field.ts';

function numberIn(text: string, { key, title }: FormField): number {
  const number = readNumber(text);
  if (number !== undefined) return number;
  throw badParameter(
    key,
    text.trim() ? `${title}: "${text}" is not a number.` : `${title}: a box is empty.`,
  );
}

function numbersIn(texts: readonly string[], field: FormField): (number | null)[] {
  const { boxes, length, rows, allowsBlanks, default: usual } = field;
  if (!boxes) return readNumbers(texts[0]) ?? [numberIn(texts[0], field)];
  const width = rows ? boxes.length / rows.length : 1;
  const isRowBlank = (i: number) =>
    texts
      .slice(i - (i % width))
      .slice(0, width)
      .every((text) => !text.trim());
  return Array.from({ length: length ?? texts.length }, (_, i) => {
    const fallback = allowsBlanks ? null : (usual as number[] | undefined)?.[i];
    return isRowBlank(i) && fallback !== undefined ? fallback : numberIn(texts[i] ?? '', field);
  });
}

/** A dimension's numbers, in which `read` has its say on each box that is filled. */
export function rowNumbers(
  { key, length = 1, usual }: FormField,
  dimension: Dimension,
  texts: Texts,
  read: (text: string) => number | undefined,
): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < length; i++) {
    const text = texts[rowKey(key, dimension.name)]?.[i]?.trim();
    numbers.push((text ? read(text) : undefined) ?? usual?.(dimension, numbers) ?? dimension.size);
  }
  return numbers;
}

function byNameIn(texts: Texts, field: FormField): unknown {
  const entries = (field.dimensions ?? [])
    .filter(({ name }) => texts[rowKey(field.key, name)]?.some((text) => text.trim()))
    .map((dimension) => {
      const numbers = rowNumbers(field, dimension, texts, (text) => numberIn(text, field));
      return [dimension.name, numbers.length > 1 ? numbers : numbers[0]];
    });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** What a field's texts say; undefined leaves the parameter at its default. */
export function parameterOf(field: FormField, all: Texts): unknown {
  if (field.kind === 'byName') return byNameIn(all, field);
  const own = all[field.key] ?? [];
  if (field.kind === 'names') {
    const names = own.filter((name) =>
      field.dimensions?.some((dimension) => dimension.name === name),
    );
    return names.length > 0 ? names : undefined;
  }
  const shown = own.slice(0, field.boxes?.length ?? 1);
  const texts = shown.slice(0, shown.findLastIndex((text) => text.trim()) + 1);
  const [text] = texts;
  if (text === undefined) return undefined;
  switch (field.kind) {
    case 'number':
      return text === field.orWord ? text : numberIn(text, field);
    case 'numbers':
      return numbersIn(texts, field);
    case 'boolean':
      return text === 'true';
    case 'choice':
      return field.choices?.find((choice) => String(choice) === text);
    case 'text':
      return text;
  }
}
