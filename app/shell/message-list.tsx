import { Button, Group, Stack, Text } from '@mantine/core';
import { counted } from '../../src/data/notes.ts';
import { dismissMessages, useMessages } from '../stores/messages.ts';
import { Remark } from '../views/remark.tsx';

const MOST_SHOWN = 200;

/** A strip across the top, so that it covers nothing. */
export function MessageList() {
  const messages = useMessages((state) => state.messages);
  if (messages.length === 0) return null;
  return (
    <Group
      component="section"
      aria-label="Messages"
      align="flex-start"
      wrap="nowrap"
      px="md"
      py="sm"
      bg="var(--shade)"
      style={{ borderBottom: '1px solid var(--line)' }}
    >
      <Stack className="grow scrolls" gap="xs" mah={108} tabIndex={0}>
        {messages.slice(0, MOST_SHOWN).map(({ tone, text }) => (
          <Remark key={text} tone={tone} text={text} />
        ))}
        {messages.length > MOST_SHOWN && (
          <Text c="dimmed">And {counted(messages.length - MOST_SHOWN, 'other')}.</Text>
        )}
      </Stack>
      <Button size="compact-xs" variant="default" onClick={dismissMessages}>
        {messages.length > 1 ? `Dismiss all ${messages.length}` : 'Dismiss'}
      </Button>
    </Group>
  );
}
