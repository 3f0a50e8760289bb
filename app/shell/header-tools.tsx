import {
  Group,
  Kbd,
  Modal,
  Text,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import { IconMoon, IconQuestionMark, IconSun } from '@tabler/icons-react';
import { useState } from 'react';
import { type Shortcut, useKeys, useShortcuts } from '../stores/keys.ts';
import { dismissMessages } from '../stores/messages.ts';
import { IconButton } from '../views/icon-button.tsx';
import { chooseAndOpen } from './gather-files.ts';

const KEY_NAMES: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
  Escape: 'Esc',
  O: 'Shift O',
};

function KeyGroup({ heading, shortcuts }: { heading: string; shortcuts: readonly Shortcut[] }) {
  return (
    <section style={{ breakInside: 'avoid', paddingBottom: 12 }}>
      <h3 className="heading">{heading}</h3>
      {shortcuts.map(({ keys, does }) => (
        <Group key={does} justify="space-between" wrap="nowrap" mih={26}>
          <Text>{does}</Text>
          <Group gap="xs" wrap="nowrap" flex="none">
            {keys.map((key) => (
              <Kbd key={key} size="xs">
                {KEY_NAMES[key] ?? key}
              </Kbd>
            ))}
          </Group>
        </Group>
      ))}
    </section>
  );
}

/** The theme and the list of keys. */
export function HeaderTools() {
  const [isListOpen, setListOpen] = useState(false);
  const { setColorScheme } = useMantineColorScheme();
  const isDark = useComputedColorScheme() === 'dark';
  const switchTheme = () => setColorScheme(isDark ? 'light' : 'dark');
  const { groups } = useShortcuts();
  const under = (heading: string) =>
    groups.flatMap((group) => (group.heading === heading ? group.shortcuts : []));
  useKeys('Anywhere', [
    { keys: ['o'], does: 'Open files', run: () => chooseAndOpen('files') },
    { keys: ['O'], does: 'Open a folder', run: () => chooseAndOpen('folder') },
    { keys: ['t'], does: 'Switch between light and dark', run: switchTheme },
    { keys: ['Escape'], does: 'Dismiss the messages', run: dismissMessages },
    { keys: ['?'], does: 'List the keys', run: () => setListOpen(true) },
  ]);
  return (
    <>
      <IconButton
        label={isDark ? 'Light theme' : 'Dark theme'}
        icon={isDark ? IconSun : IconMoon}
        onClick={switchTheme}
      />
      <IconButton label="List the keys" icon={IconQuestionMark} onClick={() => setListOpen(true)} />
      <Modal title="Keys" size={780} opened={isListOpen} onClose={() => setListOpen(false)}>
        <div style={{ columns: '300px', columnGap: 32 }}>
          {[...new Set(groups.map(({ heading }) => heading))].map((heading) => (
            <KeyGroup key={heading} heading={heading} shortcuts={under(heading)} />
          ))}
        </div>
      </Modal>
    </>
  );
}
