import { IconStack2 } from '@tabler/icons-react';
import { type Item, select } from '../stores/library.ts';
import { report } from '../stores/messages.ts';
import { IconButton } from '../views/icon-button.tsx';
import { hide, show, useLayers } from './layers.ts';

export function OverlayButton({ item }: { item: Item }) {
  const isShown = useLayers(({ layers }) => layers.some(({ id }) => id === item.id));
  if (item.error || (item.facts && !item.facts.volume)) return null;
  const add = () => show([item], 'over').then(() => select(item.id), report);
  return (
    <IconButton
      label={isShown ? `Take ${item.name} out of the view` : `Overlay ${item.name}`}
      icon={IconStack2}
      pressed={isShown}
      onClick={isShown ? () => hide(item.id) : add}
    />
  );
}
