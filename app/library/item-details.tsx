import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconCheck, IconCopy, IconDownload } from '@tabler/icons-react';
import { useState } from 'react';
import type { StepNode } from '../../src/pipeline/node.ts';
import { methodsFor, stepsTo } from '../engine/methods.ts';
import { useKeys } from '../stores/keys.ts';
import { isResult, useSelectedItem } from '../stores/library.ts';
import { IconButton } from '../views/icon-button.tsx';
import { Remark } from '../views/remark.tsx';
import { keyNumbersOf } from './describe-item.ts';
import { SaveForm } from './save-form.tsx';

function Copyable({
  title,
  text,
  className = '',
}: {
  title: string;
  text: string;
  className?: string;
}) {
  const { copy, copied } = useClipboard();
  return (
    <section aria-label={title}>
      <Group justify="space-between">
        <h3 className="heading">{title}</h3>
        <IconButton
          label={`Copy the ${title.toLowerCase()}`}
          icon={copied ? IconCheck : IconCopy}
          onClick={() => copy(text)}
        />
      </Group>
      <div className={`prose ${className}`}>{text}</div>
    </section>
  );
}

function Provenance({ node }: { node: StepNode }) {
  const lines = stepsTo(node).map(({ commandLine }) => commandLine);
  return (
    <>
      <Copyable title="Command line" className="mono" text={lines.join('\n')} />
      <Copyable title="Methods" text={methodsFor(node)} />
    </>
  );
}

/** The selected item: its key numbers and notes, how it was made, and Save. */
export function ItemDetails() {
  const item = useSelectedItem();
  const [isSaving, setSaving] = useState(false);
  const canSave = item !== undefined && !item.error && !item.facts?.reduction;
  useKeys('Lists', [
    { keys: ['s'], does: 'Save the selected item', run: () => setSaving(canSave) },
  ]);
  if (!item) return null;
  return (
    <Stack component="section" aria-label="Selected item" className="ruled" gap="sm" p="md">
      <Group justify="space-between" wrap="nowrap" align="flex-start">
        <Text component="h2" size="sm" fw={600} className="prose">
          {item.name}
        </Text>
        {canSave && (
          <Button
            size="compact-xs"
            variant="default"
            flex="none"
            leftSection={<IconDownload size={14} />}
            onClick={() => setSaving(true)}
          >
            Save
          </Button>
        )}
      </Group>
      {item.error && <Remark tone="error" text={item.error} />}
      {item.facts?.notes.map((note) => (
        <Remark
          key={note}
          tone="note"
          text={note.startsWith(`${item.name}: `) ? note.slice(item.name.length + 2) : note}
        />
      ))}
      {item.facts && (
        <dl className="key-numbers">
          {keyNumbersOf(item.facts).map(([term, text]) => (
            <div key={term} data-term={term}>
              <dt>{term}</dt>
              <dd className="prose">{text}</dd>
            </div>
          ))}
        </dl>
      )}
      {isResult(item) && <Provenance node={item.node} />}
      <Modal
        opened={isSaving}
        onClose={() => setSaving(false)}
        title={`Save ${item.name}`}
        size="sm"
      >
        <SaveForm key={item.id} item={item} onClose={() => setSaving(false)} />
      </Modal>
    </Stack>
  );
}
