import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useRef } from 'react';

interface Props<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  /** A guess: each row is measured once it is drawn. */
  readonly rowHeight: number;
  /** The index of a row to bring into sight. */
  readonly reveal?: number;
  children(row: Row): ReactNode;
}

/** A list that draws only the rows in sight. It takes the spare height of its column. */
export function VirtualList<Row>({ label, rows, rowHeight, reveal = -1, children }: Props<Row>) {
  const scroller = useRef<HTMLElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  useEffect(() => {
    if (reveal >= 0) list.scrollToIndex(reveal);
  }, [list, reveal]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={scroller} aria-label={label} className="grow scrolls" tabIndex={0}>
      <div style={{ height: list.getTotalSize(), position: 'relative' }}>
        {list.getVirtualItems().map(({ key, index, start }) => (
          <div
            key={key}
            ref={list.measureElement}
            data-index={index}
            style={{ position: 'absolute', top: start, width: '100%' }}
          >
            {children(rows[index])}
          </div>
        ))}
      </div>
    </section>
  );
}
