import { Anchor, Button, Group, Paper, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { IconFile, IconFolder, IconLock, IconPlayerPlay } from '@tabler/icons-react';
import { useState } from 'react';
import { WORKSPACES, type Workspace } from '../workspaces.ts';
import { chooseAndOpen } from './gather-files.ts';

interface Props {
  runExample(workspace: Workspace): Promise<void>;
}

function ExampleCard({ workspace, runExample }: Props & { workspace: Workspace }) {
  const { title, example } = workspace;
  const [isRunning, setRunning] = useState(false);
  const run = () => {
    setRunning(true);
    void runExample(workspace).finally(() => setRunning(false));
  };
  return (
    <Paper withBorder p="lg" radius="md">
      <Group justify="space-between">
        <Stack gap={2} flex="1 1 200px">
          <Title order={3} fz="sm">
            {title}
          </Title>
          <Text size="sm">{example.summary}</Text>
          <Anchor href={example.credit.href} target="_blank" c="dimmed" fz="xs" underline="always">
            {example.credit.text}
          </Anchor>
        </Stack>
        <Button
          variant="default"
          leftSection={<IconPlayerPlay size={14} />}
          aria-label={`Run the example: ${title}`}
          loading={isRunning}
          onClick={run}
        >
          Run the example
        </Button>
      </Group>
    </Paper>
  );
}

export function FirstScreen({ runExample }: Props) {
  return (
    <div className="grow scrolls" style={{ display: 'grid' }}>
      <Stack w="100%" maw={760} m="auto" p="xl" gap="lg">
        <Stack className="drop-area" align="center">
          <Title order={2} fz={22} fw={600}>
            Drop scans anywhere
          </Title>
          <Text size="sm" c="dimmed">
            MINC, NIfTI, MGH, DICOM and surfaces, as files, folders or zips
          </Text>
          <Group gap="sm" my="sm">
            <Button
              size="sm"
              leftSection={<IconFile size={16} />}
              onClick={() => chooseAndOpen('files')}
            >
              Open files
            </Button>
            <Button
              size="sm"
              variant="default"
              leftSection={<IconFolder size={16} />}
              onClick={() => chooseAndOpen('folder')}
            >
              Open folder
            </Button>
          </Group>
          <Group gap={6} c="dimmed">
            <IconLock size={15} />
            <Text size="sm">Your data never leaves this computer</Text>
          </Group>
        </Stack>
        <SimpleGrid cols={Math.min(WORKSPACES.length, 2)}>
          {WORKSPACES.map((workspace) => (
            <ExampleCard key={workspace.title} workspace={workspace} runExample={runExample} />
          ))}
        </SimpleGrid>
      </Stack>
    </div>
  );
}
