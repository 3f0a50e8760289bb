import type { BlockingSource } from '../../byte-source.ts';
import { Cursor, expect, NOWHERE } from './cursor.ts';

/** The leaves of a version 1 B-tree: each child's address, with the key that comes before it. */
export function* leavesOf(
  source: BlockingSource,
  address: number,
  keyBytes: number,
  above = 16,
): Generator<{ key: Cursor; address: number }> {
  const head = Cursor.at(source, address, 8).signature('TREE').skip(1);
  const [level, entries] = [head.number(1), head.number(2)];
  expect(level < above);
  const node = Cursor.at(source, address + 24, entries * (keyBytes + 8));
  for (let i = 0; i < entries; i++) {
    const [key, child] = [new Cursor(node.take(keyBytes)), node.number()];
    if (level === 0) yield { key, address: child };
    else yield* leavesOf(source, child, keyBytes, level);
  }
}

export function bytesToCount(most: number): number {
  return Math.floor(Math.log2(most) / 8) + 1;
}

/** The records of a version 2 B-tree of at most two levels, which is thousands of attributes. */
export function recordsOf(source: BlockingSource, address: number): Cursor[] {
  const header = Cursor.at(source, address, 38).signature('BTHD\0').skip(1);
  const [nodeBytes, recordBytes, depth] = [header.number(4), header.number(2), header.number(2)];
  const [root, rootRecords, total] = [header.skip(2).number(), header.number(2), header.number()];
  header.verify();
  expect(depth <= 1);
  const countBytes = bytesToCount(Math.floor((nodeBytes - 10) / recordBytes));
  const read = (at: number, count: number, isLeaf: boolean): Cursor[] => {
    const node = Cursor.at(source, at, nodeBytes)
      .signature(isLeaf ? 'BTLF\0' : 'BTIN\0')
      .skip(1);
    const records = Array.from({ length: count }, () => new Cursor(node.take(recordBytes)));
    const children = Array.from({ length: isLeaf ? 0 : count + 1 }, () => [
      node.number(),
      node.number(countBytes),
    ]);
    node.verify();
    return [...records, ...children.flatMap(([child, held]) => read(child, held, true))];
  };
  const records = root === NOWHERE ? [] : read(root, rootRecords, depth === 0);
  expect(records.length === total);
  return records;
}
