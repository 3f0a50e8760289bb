import { IconStack2 } from '@tabler/icons-react';
import { type Item, select } from '../stores/library.ts';
import { report } from '../stores/messages.ts';
import { IconButton } from '../views/icon-button.tsx';
import { hide, show, useLayers } from './layers.ts';
import { bringIntoView } from './present.ts';
import { hideFromSurfaces, holds, useSurfaces } from './surfaces.ts';

export function OverlayButton({ item }: { item: Item }) {
  const isVolume = useLayers(({ layers }) => layers.some(({ id }) => id === item.id));
  const isShown =
    useSurfaces(({ surfaces }) => surfaces.some((surface) => holds(surface, item.id))) || isVolume;
  if (item.error || item.facts?.kind === 'transform') return null;
  const add = () =>
    bringIntoView(item, (read) => show([read], 'over')).then(() => select(item.id), report);
  return (
    <IconButton
      label={isShown ? `Take ${item.name} out of the view` : `Overlay ${item.name}`}
      icon={IconStack2}
      pressed={isShown}
      onClick={isShown ? () => (isVolume ? hide : hideFromSurfaces)(item.id) : add}
    />
  );
}
