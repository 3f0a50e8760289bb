import { Group, Text } from '@mantine/core';
import { IconAlertTriangle, IconInfoCircle } from '@tabler/icons-react';
import type { Message } from '../stores/messages.ts';
import { Aligned } from './aligned.tsx';

export function ToneIcon({ tone }: Pick<Message, 'tone'>) {
  const Glyph = tone === 'error' ? IconAlertTriangle : IconInfoCircle;
  const colour = tone === 'error' ? 'var(--mantine-color-error)' : 'var(--caution)';
  return <Glyph size={14} color={colour} style={{ flex: 'none', marginTop: 1 }} />;
}

/** An error or a note, the same wherever it stands. */
export function Remark({ tone, text }: Message) {
  return (
    <Group gap={6} wrap="nowrap" align="flex-start" role={tone === 'error' ? 'alert' : 'note'}>
      <ToneIcon tone={tone} />
      <Text className="prose grow">
        <Aligned text={text} />
      </Text>
    </Group>
  );
}
