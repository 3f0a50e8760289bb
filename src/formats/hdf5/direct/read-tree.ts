import type { Attributes } from '../../../data/volume.ts';
import type { BlockingSource } from '../../byte-source.ts';
import { type DatasetNode, type GroupNode, type Hdf5Node, MOST, nodeAt } from '../tree.ts';
import { leavesOf, recordsOf } from './b-trees.ts';
import { Cursor, expect, NOWHERE } from './cursor.ts';
import { readDataset } from './dataset.ts';
import { openHeap } from './fractal-heap.ts';
import { readAttribute, readLink } from './messages.ts';
import { type Messages, readMessages } from './object-header.ts';

/** How an info message, and a record of its index, are laid out for each thing that can be dense. */
const DENSE = {
  attribute: { info: 'attributeInfo', orderBytes: 2, idAt: 0, idBytes: 8 },
  link: { info: 'linkInfo', orderBytes: 8, idAt: 4, idBytes: 7 },
} as const;

/** Attributes and links lie in the object's header while they are few, and then in a heap. */
function compactOrDense(
  source: BlockingSource,
  messages: Messages,
  kind: keyof typeof DENSE,
): Cursor[] {
  const { info, orderBytes, idAt, idBytes } = DENSE[kind];
  const [message] = messages(info);
  const [heap = NOWHERE, index] =
    message?.skip(message.bytes[1] & 1 ? 2 + orderBytes : 2).numbers(2) ?? [];
  if (heap === NOWHERE) return messages(kind);
  const objectOf = openHeap(source, heap);
  return recordsOf(source, index).map((record) =>
    objectOf(new Cursor(record.skip(idAt).take(idBytes))),
  );
}

/** The links of a group in the oldest format. */
function symbolTableLinks(source: BlockingSource, message: Cursor): [string, number][] {
  const [tree, heapAddress] = message.numbers(2);
  const [size, , names] = Cursor.at(source, heapAddress, 32).signature('HEAP\0').skip(3).numbers(3);
  const { bytes } = Cursor.at(source, names, size);
  return [...leavesOf(source, tree, 8)].flatMap(({ address }) => {
    const count = Cursor.at(source, address, 8).signature('SNOD\x01').skip(1).number(2);
    const entries = Cursor.at(source, address + 8, 40 * count);
    return Array.from({ length: count }, (): [string, number] => {
      const [nameAt, object] = entries.numbers(5);
      return [new Cursor(bytes).skip(nameAt).text(Math.min(size - nameAt, 1024)), object];
    });
  });
}

function byName([a]: [string, unknown], [b]: [string, unknown]): number {
  return Number(a > b) - Number(a < b);
}

function rootAddress(source: BlockingSource): number {
  const superblock = Cursor.at(source, 0, 96).skip(8);
  const version = superblock.number(1);
  expect(version === 0 || version === 2);
  const [offsetBytes, lengthBytes] = superblock.skip(version === 0 ? 4 : 0).numbers(2, 1);
  const [base, , , root] = superblock.skip(version === 0 ? 9 : 1).numbers(4);
  expect(offsetBytes === 8 && lengthBytes === 8 && base === 0);
  if (version === 0) return superblock.skip(8).number();
  superblock.verify();
  return root;
}

/** Throws for any file that is not plain. A dataset that proves not to be is read `byLibrary`. */
export function readDirectly(
  source: BlockingSource,
  byLibrary: () => Promise<GroupNode>,
): GroupNode {
  let objects = 0;
  const readNode = (address: number, path: readonly string[]): Hdf5Node => {
    expect(path.length <= MOST.depth && ++objects <= MOST.objects);
    const messages = readMessages(source, address);
    const attributes: Attributes = Object.fromEntries(
      compactOrDense(source, messages, 'attribute').map(readAttribute).sort(byName),
    );
    if (messages('layout').length > 0) {
      const dataset = readDataset(source, messages);
      const fallback = async () => nodeAt(await byLibrary(), path.join('/')) as DatasetNode;
      return {
        ...dataset,
        attributes,
        read: (slab) => dataset.read(slab).catch(async () => (await fallback()).read(slab)),
      };
    }
    const [table] = messages('symbolTable');
    expect(table || messages('linkInfo').length > 0);
    const links = table
      ? symbolTableLinks(source, table)
      : compactOrDense(source, messages, 'link').map(readLink);
    return {
      attributes,
      members: new Map(
        links.sort(byName).map(([name, child]) => [name, readNode(child, [...path, name])]),
      ),
    };
  };
  const root = readNode(rootAddress(source), []);
  expect('members' in root);
  return root;
}
