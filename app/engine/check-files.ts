import { messageOf } from '../../src/data/errors.ts';
import { counted } from '../../src/data/notes.ts';
import type { Watch } from '../../src/pipeline/job.ts';
import { asJob } from '../stores/jobs.ts';
import { type Findings, type Item, itemWithId, updateItems } from '../stores/library.ts';
import { isCancellation, report } from '../stores/messages.ts';
import { pool } from './engine.ts';

/** The lists are redrawn this often, and not for each of thousands of files. */
const UPDATE_MS = 500;

async function inspect({ name, node }: Item, watch: Watch): Promise<Findings> {
  if (!('source' in node)) return {};
  try {
    return { facts: await pool.run('inspect', { name, source: node.source }, watch) };
  } catch (error) {
    if (isCancellation(error)) throw error;
    report(error);
    return { error: messageOf(error) };
  }
}

/** Reads each in turn, to find its faults and notes, and keeps none of their voxels. */
export function checkFiles(items: readonly Item[]): Promise<void> {
  const found = new Map<number, Findings>();
  const update = () => {
    if (found.size > 0) updateItems(found);
    found.clear();
  };
  const timer = setInterval(update, UPDATE_MS);
  return asJob(`Checking ${counted(items.length, 'file')}`, async ({ progress, signal }) => {
    try {
      for (const [i, { id }] of items.entries()) {
        const item = itemWithId(id);
        const watch = { signal, progress: (share: number) => progress((i + share) / items.length) };
        if (item && !item.facts) found.set(id, await inspect(item, watch));
      }
    } finally {
      clearInterval(timer);
      update();
    }
  });
}
