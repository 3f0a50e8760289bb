import { Group, Stack, TextInput } from '@mantine/core';
import { IconChevronRight, IconX } from '@tabler/icons-react';
import { type KeyboardEvent, useRef, useState } from 'react';
import { messageOf } from '../../src/data/errors.ts';
import { type Remedy, resampleAndRetry } from '../engine/mismatch.ts';
import { ResampleOffer } from '../forms/resample-offer.tsx';
import { useKeys } from '../stores/keys.ts';
import { useLibrary } from '../stores/library.ts';
import { isCancellation } from '../stores/messages.ts';
import { IconButton } from '../views/icon-button.tsx';
import { Remark } from '../views/remark.tsx';
import { print, runLine, useConsole } from './app-shell.ts';
import { complete } from './complete.ts';

const MOST_LISTED = 60;
const clearPrinted = () => useConsole.setState({ printed: [], mismatch: undefined });

function printFailure(error: unknown): void {
  if (isCancellation(error)) print('note', 'Cancelled.');
  else print('error', messageOf(error));
}

function Printout({ onMended }: { onMended(): void }) {
  const resample = (remedy: Remedy) => {
    clearPrinted();
    resampleAndRetry(remedy, (mismatch) => useConsole.setState({ mismatch })).then(
      onMended,
      printFailure,
    );
  };
  const { printed, mismatch } = useConsole();
  if (printed.length === 0) return null;
  return (
    <Group className="ruled" align="flex-start" wrap="nowrap" px="md" py="sm" bg="var(--shade)">
      <Stack
        role="log"
        aria-label="Command output"
        className="grow scrolls"
        gap="xs"
        mah="32vh"
        tabIndex={0}
      >
        {printed.map(({ tone, text }) =>
          tone === 'text' ? (
            <div key={text} className="prose mono">
              {text}
            </div>
          ) : (
            <Remark key={text} tone={tone} text={text} />
          ),
        )}
      </Stack>
      {mismatch && <ResampleOffer mismatch={mismatch} onChoose={resample} />}
      <IconButton label="Close the output" icon={IconX} onClick={clearPrinted} />
    </Group>
  );
}

export function CommandBar() {
  const field = useRef<HTMLInputElement>(null);
  const [line, setLine] = useState('');
  /** How far back in the history the line is from, and what was typed before going there. */
  const recall = useRef({ back: 0, typed: '' });
  useKeys('Command bar', [
    { keys: ['/'], does: 'Go to the command bar', run: () => field.current?.focus() },
    { keys: ['ArrowUp', 'ArrowDown'], does: 'Earlier and later lines' },
    { keys: ['Tab'], does: 'Complete a command, flag or name' },
    { keys: ['Escape'], does: 'Close the output, or leave the bar' },
  ]);

  const run = () => {
    setLine('');
    recall.current.back = 0;
    runLine(line.trim()).catch((error) => {
      printFailure(error);
      if (!isCancellation(error)) setLine((typedSince) => typedSince || line);
    });
  };
  const goBack = (by: number) => {
    const { history } = useConsole.getState();
    const typed = recall.current.back === 0 ? line : recall.current.typed;
    const back = Math.max(0, Math.min(history.length, recall.current.back + by));
    recall.current = { back, typed };
    setLine(history[history.length - back] ?? typed);
  };
  /** Whether there was anything to complete. If not, Tab moves on as usual. */
  const completeWord = ({ selectionStart }: HTMLInputElement) => {
    if (selectionStart !== line.length || !/\S$/.test(line)) return false;
    const { items, otherFiles } = useLibrary.getState();
    const { text, matches } = complete(line, [
      ...items.map(({ name }) => name),
      ...otherFiles.map(({ path }) => path),
    ]);
    setLine(text);
    clearPrinted();
    if (matches.length > 1)
      print(
        'text',
        matches.slice(0, MOST_LISTED).join('   ') + (matches.length > MOST_LISTED ? '   …' : ''),
      );
    return matches.length > 0;
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>) => {
    const { key, shiftKey, currentTarget } = event;
    if (key === 'Enter' && line.trim()) run();
    else if (key === 'ArrowUp' || key === 'ArrowDown') goBack(key === 'ArrowUp' ? 1 : -1);
    else if (key === 'Escape' && useConsole.getState().printed.length > 0) clearPrinted();
    else if (key === 'Escape') currentTarget.blur();
    else if (key !== 'Tab' || shiftKey || !completeWord(currentTarget)) return;
    event.preventDefault();
  };

  return (
    <>
      <Printout
        onMended={() =>
          setLine((typed) => (typed.trim() === useConsole.getState().history.at(-1) ? '' : typed))
        }
      />
      <TextInput
        ref={field}
        className="ruled command-bar"
        classNames={{ input: 'mono' }}
        variant="unstyled"
        size="sm"
        aria-label="Command line"
        placeholder="Type help, or a command such as: mincmath -mult t1.mnc mask.mnc brain.mnc"
        autoComplete="off"
        spellCheck={false}
        leftSection={<IconChevronRight size={15} />}
        value={line}
        onChange={({ target }) => setLine(target.value)}
        onKeyDown={onKeyDown}
      />
    </>
  );
}
