import { SulcusError } from '../data/errors.ts';
import { suggestion } from '../data/nearest-word.ts';
import { counted } from '../data/notes.ts';
import { type Flag, flagError } from './flags.ts';

export type Settings = Readonly<Record<string, unknown>>;

export interface ParsedWords {
  readonly settings: Settings;
  /** The words that are neither flags nor their values, in order. */
  readonly operands: readonly string[];
  /** The flag that set each key, so that a later complaint can point at it. */
  readonly setBy: Readonly<Record<string, string>>;
}

function withOneDash(name: string): string {
  return name.replace(/^--/, '-');
}

/** An exact name wins, with one dash or two; then a unique prefix. Undefined for an operand. */
function findFlag(word: string, flags: readonly Flag[], command: string): Flag | undefined {
  if (!/^[-+]./.test(word)) return undefined;
  const exact = flags.find(({ names }) =>
    names.some((name) => withOneDash(name) === withOneDash(word)),
  );
  if (exact) return exact;
  if (Number.isFinite(Number(word))) return undefined;
  const isLonger = (name: string) => !name.startsWith('--') && name.startsWith(word);
  const longer = flags.flatMap(({ names }) => names.filter(isLonger));
  if (longer.length > 1)
    throw flagError(`${word} is ambiguous: it could be ${longer.join(' or ')}.`);
  if (longer.length === 1) return flags.find(({ names }) => names.includes(longer[0]));
  if (word.startsWith('+')) return undefined;
  const hint = suggestion(
    word,
    flags.flatMap(({ names }) => names),
  );
  throw flagError(`${command} has no flag ${word}.${hint || ` See ${command} --help.`}`);
}

function readFlag(flag: Flag, name: string, values: readonly string[], previous: unknown): unknown {
  try {
    if (values.length === flag.values.length) return flag.read(values, previous);
    throw flagError(
      flag.values.length === 0
        ? 'takes no value.'
        : `needs ${counted(flag.values.length, 'value')}: ${flag.values.join(' ')}.`,
    );
  } catch (error) {
    throw error instanceof SulcusError ? flagError(`${name} ${error.message}`) : error;
  }
}

/** Flags may stand anywhere on the line, and the last for a key wins. `--` ends them. */
export function parseWords(
  words: readonly string[],
  flags: readonly Flag[],
  command: string,
): ParsedWords {
  const settings: Record<string, unknown> = {};
  const setBy: Record<string, string> = {};
  const operands: string[] = [];
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') {
      operands.push(...rest.splice(0));
      break;
    }
    const [, name = word, attached] = /^(--[^=]+)=(.*)$/s.exec(word) ?? [];
    const flag = findFlag(name, flags, command);
    if (!flag) {
      operands.push(word);
      continue;
    }
    const values = attached === undefined ? rest.splice(0, flag.values.length) : [attached];
    for (const key of flag.overrides?.filter((other) => other in settings) ?? []) {
      settings.remarks = [
        ...((settings.remarks as string[]) ?? []),
        `${setBy[key]} has no effect, since ${flag.names[0]} comes after it.`,
      ];
      delete settings[key];
    }
    setBy[flag.key] = flag.names.includes(name) ? name : flag.names[0];
    settings[flag.key] = readFlag(flag, setBy[flag.key], values, settings[flag.key]);
  }
  return { settings, operands, setBy };
}
