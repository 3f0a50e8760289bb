import { useWindowEvent } from '@mantine/hooks';
import { useState } from 'react';
import { openDropped } from './gather-files.ts';

/** Takes files that are dropped anywhere on the page. */
export function DropVeil() {
  // Entering a child comes before leaving its parent, so they are counted.
  const [depth, setDepth] = useState(0);
  const onFiles = (act: (transfer: DataTransfer) => void) => (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    act(event.dataTransfer);
  };
  const enter = onFiles(() => setDepth((count) => count + 1));
  const leave = onFiles(() => setDepth((count) => Math.max(0, count - 1)));
  const hover = onFiles((transfer) => Object.assign(transfer, { dropEffect: 'copy' }));
  const drop = onFiles((transfer) => {
    setDepth(0);
    openDropped(transfer);
  });
  useWindowEvent('dragenter', enter);
  useWindowEvent('dragleave', leave);
  useWindowEvent('dragover', hover);
  useWindowEvent('drop', drop);
  return depth > 0 && <div className="drop-veil">Drop to open</div>;
}
