import { Group, Text, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useState } from 'react';
import { VirtualList } from './virtual-list.tsx';

export type TermRow = readonly [term: string, text: string];

interface Props {
  /** Such as "the header of t1.mnc". */
  readonly subject: string;
  readonly rows: readonly TermRow[];
  readonly termWidth: number | string;
}

/** Shows the rows that hold every word of the search. */
export function SearchableRows({ subject, rows, termWidth }: Props) {
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(/\s+/);
  const found = rows.filter((row) =>
    words.every((word) => row.join(' ').toLowerCase().includes(word)),
  );
  return (
    <>
      <div className="bar tab-tools" style={{ width: 'min(360px, 100% - 250px)' }}>
        <TextInput
          className="grow"
          type="search"
          variant="unstyled"
          aria-label={`Search ${subject}`}
          placeholder={`Search ${subject}`}
          leftSection={<IconSearch size={14} />}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      </div>
      {found.length === 0 && (
        <Text c="dimmed" p="md">
          {rows.length === 0 ? `There is nothing in ${subject}.` : 'Nothing matches.'}
        </Text>
      )}
      <VirtualList label={`Rows of ${subject}`} rows={found} rowHeight={22}>
        {([term, text]) => (
          <Group className="row" wrap="nowrap" style={{ alignItems: 'flex-start' }} py={2}>
            <Text c="dimmed" w={termWidth} maw={300} flex="none" className="prose">
              {term}
            </Text>
            <div className="prose mono">{text}</div>
          </Group>
        )}
      </VirtualList>
    </>
  );
}
