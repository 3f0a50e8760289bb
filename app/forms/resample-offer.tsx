import { Button, Stack, Text } from '@mantine/core';
import { interpolationFor, type Mismatch, type Remedy } from '../engine/mismatch.ts';

const HOW = { nearest: 'nearest voxel, as for a mask or labels', trilinear: 'trilinear' };

interface Props {
  readonly mismatch: Mismatch;
  onChoose(remedy: Remedy): void;
}

function reveal(offer: HTMLElement | null): void {
  offer?.scrollIntoView({ block: 'nearest' });
}

export function ResampleOffer({ mismatch: { items, outputs }, onChoose }: Props) {
  return (
    <Stack ref={reveal} role="group" aria-label="Resample and run again" gap="xs" maw={420}>
      <Text fw={600}>Resample one, and run again</Text>
      {[items.toReversed(), items].map(([moved, like]) => (
        <Button
          key={moved.id}
          variant="default"
          h="auto"
          py="xs"
          px="sm"
          justify="flex-start"
          onClick={() => onChoose({ moved, like, outputs })}
        >
          <Text span className="prose" ta="left">
            Resample <b>{moved.name}</b> like {like.name}{' '}
            <Text span display="block" c="dimmed" fz={11}>
              {HOW[interpolationFor(moved)]}
            </Text>
          </Text>
        </Button>
      ))}
    </Stack>
  );
}
