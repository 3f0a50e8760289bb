import type { Command } from './command.ts';
import { type Flag, flagError, numberFlag, parseNumber, toggle } from './flags.ts';

const WRITING_FLAGS: readonly Flag[] = [
  toggle('-clobber', 'clobber', true, 'Replace an output that exists'),
  toggle(['-noclobber', '-no_clobber'], 'clobber', false, 'Refuse to replace an output (default)'),
  toggle('-2', 'minc1', false, 'Write .mnc as MINC2 (default)'),
  toggle('--minc1', 'minc1', true, 'Write .mnc as MINC1'),
  toggle(
    '--nan-marker',
    'nanMarker',
    true,
    'Mark missing floats in .mnc as minc-tools do, so that they can find them; nibabel and RMINC then read -3.4e38',
  ),
  toggle('-quiet', 'verbosity', 'quiet', 'Show no progress; notes on the result are still shown'),
  toggle('-verbose', 'verbosity', 'verbose', 'Name each file as it is written'),
];

const threadsFlag: Flag = {
  ...numberFlag('--threads', 'threads', 'N', 'Use at most N threads (default: all cores)'),
  read([word]) {
    const count = parseNumber(word);
    if (Number.isInteger(count) && count >= 1) return count;
    throw flagError(`needs a whole number from 1 up, but was given ${word}.`);
  },
};

const GENERAL_FLAGS: readonly Flag[] = [
  threadsFlag,
  toggle(
    '-debug',
    'verbosity',
    'debug',
    'Show how the line was understood, and the stack of an error',
  ),
  toggle(['-help', '--h'], 'ask', 'help', 'Show this help'),
  toggle('-version', 'ask', 'version', 'Show the version'),
];

/** The shared flags that a command takes, less any whose name it uses for something of its own. */
export function commonFlagsOf({ flags, writes = true }: Pick<Command, 'flags' | 'writes'>): Flag[] {
  const own = flags.flatMap(({ names }) => names);
  return [...(writes ? WRITING_FLAGS : []), ...GENERAL_FLAGS].filter(
    ({ names }) => !names.some((name) => own.includes(name)),
  );
}
