import { Group, Text, UnstyledButton } from '@mantine/core';
import {
  IconChevronDown,
  IconChevronRight,
  IconFilePlus,
  IconFolderPlus,
  IconX,
} from '@tabler/icons-react';
import { type ComponentType, useState } from 'react';
import { counted } from '../../src/data/notes.ts';
import { ConvertSeriesButton } from '../dicom/convert-series-button.tsx';
import { seriesOf } from '../dicom/series-files.ts';
import { Thumbnail } from '../dicom/thumbnail.tsx';
import { close, present } from '../engine/items.ts';
import { chooseAndOpen } from '../shell/gather-files.ts';
import { useKeys } from '../stores/keys.ts';
import { type Item, isResult, useLibrary } from '../stores/library.ts';
import { IconButton } from '../views/icon-button.tsx';
import { ToneIcon } from '../views/remark.tsx';
import { VirtualList } from '../views/virtual-list.tsx';
import { captionOf } from './describe-item.ts';

export interface ItemListProps {
  /** The workspace's own button on each row. */
  readonly ItemAction: ComponentType<{ item: Item }>;
}

function ItemRow({ item, ItemAction }: ItemListProps & { item: Item }) {
  const isSelected = useLibrary(({ selectedId }) => selectedId === item.id);
  const notes = item.facts?.notes.length ?? 0;
  return (
    <div className="row" data-selected={isSelected}>
      {seriesOf(item) && <Thumbnail item={item} size={32} />}
      <UnstyledButton
        className="grow"
        h={ROW_HEIGHT}
        aria-current={isSelected}
        title={item.path}
        onClick={() => present(item.id, 'picked')}
      >
        <Text truncate fw={500}>
          {item.name}
        </Text>
        <Group gap="xs" wrap="nowrap">
          {(item.error || notes > 0) && <ToneIcon tone={item.error ? 'error' : 'note'} />}
          <Text truncate c="dimmed" fz={11}>
            {notes > 0 && `${counted(notes, 'note')} · `}
            {captionOf(item)}
          </Text>
        </Group>
      </UnstyledButton>
      <ItemAction item={item} />
      <IconButton label={`Close ${item.name}`} icon={IconX} onClick={() => close(item)} />
    </div>
  );
}

function Heading({ title, count }: { title: string; count: number }) {
  return (
    <h2 className="heading grow">
      {title} {count > 0 && <span style={{ fontWeight: 400 }}>{count}</span>}
    </h2>
  );
}

function PassedOver({ paths }: { paths: readonly string[] }) {
  const [isOpen, setOpen] = useState(false);
  const Chevron = isOpen ? IconChevronDown : IconChevronRight;
  return (
    <>
      <UnstyledButton
        className="row"
        c="dimmed"
        fz={11}
        mih={24}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <Chevron size={13} /> {counted(paths.length, 'other file')} passed over
      </UnstyledButton>
      {isOpen && (
        <div className="column" style={{ height: Math.min(paths.length, 4) * 20, flex: 'none' }}>
          <VirtualList label="Files passed over" rows={paths} rowHeight={20}>
            {(path) => (
              <Text truncate c="dimmed" fz={11} lh="20px" px="md" title={path}>
                {path}
              </Text>
            )}
          </VirtualList>
        </div>
      )}
    </>
  );
}

const ROW_HEIGHT = 38;

/** The lists share the height evenly, but neither takes more than its rows need. */
function shareOfRoom(rows: number) {
  return { flex: '1 1 0', maxHeight: rows * ROW_HEIGHT };
}

/** The open files, and under them the results. */
export function ItemList({ ItemAction }: ItemListProps) {
  const { items, selectedId, passedOver } = useLibrary();
  const [data, results] = [items.filter((item) => !isResult(item)), items.filter(isResult)];
  const step = (which: number) => {
    const all = [...data, ...results];
    const next = all[all.findIndex(({ id }) => id === selectedId) + (which === 0 ? 1 : -1)];
    if (next) present(next.id, 'picked');
  };
  useKeys('Lists', [{ keys: ['j', 'k'], does: 'The next and previous item', run: step }]);
  const list = (label: string, rows: readonly Item[]) => (
    <div className="column" style={shareOfRoom(rows.length)}>
      <VirtualList
        label={label}
        rows={rows}
        rowHeight={ROW_HEIGHT}
        reveal={rows.findIndex(({ id }) => id === selectedId)}
      >
        {(item) => <ItemRow item={item} ItemAction={ItemAction} />}
      </VirtualList>
    </div>
  );
  return (
    <div className="column">
      <div className="bar" style={{ gap: 0, paddingRight: 8 }}>
        <Heading title="Data" count={data.length} />
        <IconButton label="Open files" icon={IconFilePlus} onClick={() => chooseAndOpen('files')} />
        <IconButton
          label="Open folder"
          icon={IconFolderPlus}
          onClick={() => chooseAndOpen('folder')}
        />
      </div>
      {list('Data', data)}
      <ConvertSeriesButton />
      {passedOver.length > 0 && <PassedOver paths={passedOver} />}
      <div className="bar ruled">
        <Heading title="Results" count={results.length} />
        {results.length === 0 && <Text c="dimmed">None yet</Text>}
      </div>
      {results.length > 0 && list('Results', results)}
    </div>
  );
}
