import { useEffect, useRef } from 'react';
import { THUMBNAIL_SIDE } from '../../src/imaging/thumbnail.ts';
import type { Item } from '../stores/library.ts';

/** Black until the series has been read. */
export function Thumbnail({ item: { name, facts }, size }: { item: Item; size: number }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const greys = facts?.thumbnail;
  useEffect(() => {
    const image = new ImageData(THUMBNAIL_SIDE, THUMBNAIL_SIDE);
    for (const [i, grey] of greys?.entries() ?? []) image.data.set([grey, grey, grey, 255], 4 * i);
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [greys]);
  return (
    <canvas
      ref={canvas}
      className="thumbnail"
      role="img"
      aria-label={`The middle slice of ${name}`}
      width={THUMBNAIL_SIDE}
      height={THUMBNAIL_SIDE}
      style={{ width: size, height: size, marginRight: 8 }}
    />
  );
}
