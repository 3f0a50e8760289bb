import { SulcusError } from '../data/errors.ts';

/** One command-line option, which sets one key of the settings. */
export interface Flag {
  /**
   * The usual name first. A name with one dash may be shortened to any unique prefix, as in the MINC
   * programs. One with two dashes is our own: it must be whole, so that it spoils no old prefix.
   */
  readonly names: readonly string[];
  readonly key: string;
  /** What to call, in the help, each word that must follow it. */
  readonly values: readonly string[];
  /** Default: the description of the operation's parameter of the same key. */
  readonly help?: string;
  /** Keys that lose what earlier flags gave them. */
  readonly overrides?: readonly string[];
  /** The key's new value. Throws `flagError`. */
  read(words: readonly string[], previous: unknown): unknown;
  /** The inverse of `read`: the words, flag included, that give the value, if this flag can. */
  write?(value: unknown): readonly string[] | undefined;
}

type Names = string | readonly string[];

function usual(names: Names): string {
  return [names].flat()[0];
}

/** `complaint` follows the flag's name, as in "-const needs a number". */
export function flagError(complaint: string): SulcusError {
  return new SulcusError('bad-command', complaint);
}

export function parseNumber(word: string): number {
  const isNumber =
    /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word.trim()) && Number.isFinite(Number(word));
  if (!isNumber) throw flagError(`needs a number, but was given "${word}".`);
  return Number(word);
}

/** Numbers in one word, with commas or spaces between them. */
export function parseNumberList(word: string): number[] {
  return word
    .trim()
    .replace(/\s*,$/, '')
    .split(/\s*,\s*|\s+/)
    .map(parseNumber);
}

/** Takes no value, and sets a fixed one. */
export function toggle(names: Names, key: string, value: unknown, help?: string): Flag {
  const write = (other: unknown) =>
    JSON.stringify(other) === JSON.stringify(value) ? [usual(names)] : undefined;
  return { names: [names].flat(), key, values: [], help, read: () => value, write };
}

export function textFlag(names: Names, key: string, placeholder: string, help?: string): Flag {
  return {
    names: [names].flat(),
    key,
    values: [placeholder],
    help,
    read: ([word]) => word,
    write: (value) => [usual(names), String(value)],
  };
}

export function numberFlag(names: Names, key: string, placeholder: string, help?: string): Flag {
  return { ...textFlag(names, key, placeholder, help), read: ([word]) => parseNumber(word) };
}

/** Takes a fixed count of numbers, each a word of its own, and sets a list. */
export function numbersFlag(
  names: Names,
  key: string,
  values: readonly string[],
  help?: string,
): Flag {
  const write = (value: unknown) =>
    Array.isArray(value) && value.length === values.length
      ? [usual(names), ...value.map(String)]
      : undefined;
  return {
    names: [names].flat(),
    key,
    values,
    help,
    read: (words) => words.map(parseNumber),
    write,
  };
}

/** Takes any count of numbers in one word, as in `1,2,3`, and sets a list. */
export function listFlag(names: Names, key: string, placeholder: string, help?: string): Flag {
  return { ...textFlag(names, key, placeholder, help), read: ([word]) => parseNumberList(word) };
}

/** A flag of the original program that changes nothing here. Using it draws a note that says why. */
export function needlessFlag(name: string, values: readonly string[], reason: string): Flag {
  const read = (words: readonly string[], previous: unknown) => {
    words.forEach(parseNumber);
    return [...((previous as string[] | undefined) ?? []), `${name} has no effect: ${reason}.`];
  };
  return { names: [name], key: 'remarks', values, help: `Has no effect: ${reason}`, read };
}

/** A flag of the original program that we lack. It is refused by name. */
export function lackingFlag(name: string, advice: string): Flag {
  const read = () => {
    throw flagError(`is not supported. ${advice}`);
  };
  return { names: [name], key: name, values: [], help: `Not supported. ${advice}`, read };
}
