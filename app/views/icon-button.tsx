import { ActionIcon, Tooltip } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';

interface Props {
  readonly label: string;
  readonly icon: Icon;
  /** For a button that turns something on and off. */
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  onClick(): void;
}

export function IconButton({ label, icon: Glyph, pressed, disabled, onClick }: Props) {
  return (
    <Tooltip label={label}>
      <ActionIcon
        aria-label={label}
        aria-pressed={pressed}
        disabled={disabled}
        onClick={onClick}
        color={pressed ? 'blue' : 'gray'}
        variant={pressed ? 'light' : 'subtle'}
        bg={disabled ? 'transparent' : undefined}
      >
        <Glyph size={15} stroke={1.75} />
      </ActionIcon>
    </Tooltip>
  );
}
