import { Group } from '@mantine/core';
import type { Range } from '../../src/numeric/scalars.ts';
import { CommitInput } from '../views/commit-input.tsx';
import { readNumber } from '../views/typed-numbers.ts';

interface Props {
  readonly label: string;
  readonly range: Range;
  /** Whether an end may be left empty, for no limit. */
  readonly isOpenEnded?: boolean;
  /** Takes a new value for the lower (0) or upper (1) end, or returns why it cannot. */
  change(end: number, value: number): string | undefined;
}

export function RangeFields({ label, range, isOpenEnded, change }: Props) {
  const commit = (end: number, text: string) => {
    const limitless = end === 0 ? -Infinity : Infinity;
    const value = isOpenEnded && text.trim() === '' ? limitless : readNumber(text);
    return value === undefined ? 'Give a number.' : change(end, value);
  };
  return (
    <Group gap="xs" grow wrap="nowrap" align="flex-start">
      {['from', 'to'].map((word, end) => (
        <CommitInput
          key={word}
          aria-label={`${label} ${word}`}
          placeholder={isOpenEnded ? 'no limit' : undefined}
          value={Number.isFinite(range[end]) ? String(range[end]) : ''}
          commit={(text) => commit(end, text)}
        />
      ))}
    </Group>
  );
}
