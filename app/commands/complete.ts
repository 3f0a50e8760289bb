import { COMMANDS } from '../../src/commands/commands.ts';
import { commonFlagsOf } from '../../src/commands/common-flags.ts';
import { joinWords } from '../../src/commands/words.ts';

/** The word that the text ends in, which may have an open quote. */
const LAST_WORD = /(?:^|\s)((?:[^\s']|'[^']*')*(?:'[^']*)?)$/;

function sharedStart(words: readonly string[]): string {
  return words.reduce((shared, word) => {
    let length = 0;
    while (length < shared.length && shared[length] === word[length]) length++;
    return shared.slice(0, length);
  });
}

function candidatesFor(before: string, word: string, names: readonly string[]): readonly string[] {
  const [name] = before.replace(/^\s*(sulcus\s+)?/, '').split(/\s+/);
  if (!name) return COMMANDS.map((command) => command.name);
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (!command || !word.startsWith('-')) return names;
  return [...command.flags, ...commonFlagsOf(command)].flatMap((flag) => flag.names);
}

/** Extends the last word, as far as it is certain, to a command, a flag or one of `names`. */
export function complete(
  text: string,
  names: readonly string[],
): { text: string; matches: string[] } {
  const typed = LAST_WORD.exec(text)?.[1] ?? '';
  const before = text.slice(0, text.length - typed.length);
  const word = typed.replaceAll("'", '');
  const matches = [...new Set(candidatesFor(before, word, names))].filter((name) =>
    name.startsWith(word),
  );
  if (matches.length === 1) return { text: `${before}${joinWords(matches)} `, matches };
  const shared = matches.length > 0 ? sharedStart(matches) : word;
  return { text: shared === word ? text : before + joinWords([shared]).replace(/'$/, ''), matches };
}
