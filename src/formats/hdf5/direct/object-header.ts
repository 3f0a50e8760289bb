import type { BlockingSource } from '../../byte-source.ts';
import { MESSAGE_TYPES, type MessageName } from '../message-types.ts';
import { Cursor, expect } from './cursor.ts';

/** An object's messages of one type, each behind a cursor of its own. */
export type Messages = (name: MessageName) => Cursor[];

const SHARED = 0x02;
const MOST_BLOCKS = 10_000;

interface Layout {
  readonly version: 1 | 2;
  /** What precedes each message's data. */
  readonly prefixBytes: number;
}

/** The first block of messages, and how they are laid out. */
function firstBlock(source: BlockingSource, address: number): Layout & { block: Cursor } {
  const prefix = Cursor.at(source, address, 40);
  if (prefix.bytes[0] === 1) {
    return {
      version: 1,
      prefixBytes: 8,
      block: Cursor.at(source, address + 16, prefix.skip(8).number(4)),
    };
  }
  const flags = prefix.signature('OHDR\x02').number(1);
  const size = prefix
    .skip((flags & 0x20 ? 16 : 0) + (flags & 0x10 ? 4 : 0))
    .number(2 ** (flags & 3));
  const whole = Cursor.at(source, address, prefix.at + size + 4).skip(prefix.at);
  const block = new Cursor(whole.take(size));
  whole.verify();
  return { version: 2, prefixBytes: flags & 0x04 ? 6 : 4, block };
}

function continuation(source: BlockingSource, message: Cursor, { version }: Layout): Cursor {
  const whole = Cursor.at(source, message.number(), message.number());
  if (version === 1) return whole;
  const block = new Cursor(whole.signature('OCHK').take(whole.remaining - 4));
  whole.verify();
  return block;
}

export function readMessages(source: BlockingSource, address: number): Messages {
  const { block: first, ...layout } = firstBlock(source, address);
  const found: { type: number; data: Uint8Array }[] = [];
  const blocks = [first];
  for (const block of blocks) {
    while (block.remaining >= layout.prefixBytes) {
      const prefix = new Cursor(block.take(layout.prefixBytes));
      const type = prefix.number(layout.version === 1 ? 2 : 1);
      const data = block.take(prefix.number(2));
      expect(!(prefix.number(1) & SHARED) && type !== MESSAGE_TYPES.externalFiles);
      if (type !== MESSAGE_TYPES.continuation) found.push({ type, data });
      else expect(blocks.push(continuation(source, new Cursor(data), layout)) < MOST_BLOCKS);
    }
  }
  return (name) =>
    found.filter(({ type }) => type === MESSAGE_TYPES[name]).map(({ data }) => new Cursor(data));
}
