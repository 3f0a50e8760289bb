import { commandLineFor } from '../../src/commands/commands.ts';
import type { WriteOptions } from '../../src/formats/encode.ts';
import { convert } from '../../src/operations/convert.ts';
import { type Node, stepNode } from '../../src/pipeline/node.ts';
import { asJob } from '../stores/jobs.ts';
import { type Item, isResult } from '../stores/library.ts';
import { download } from '../views/download.ts';
import { graph, pool } from './engine.ts';

/** A volume that was only read goes through `convert`, so that its history tells of the change. */
function nodeToSave(item: Item, output: string, { minc1 }: WriteOptions): Node {
  if (isResult(item) || (item.facts && !item.facts.volume)) return item.node;
  const line = commandLineFor(convert, { inputs: { data: [item.name] }, parameters: {}, output });
  const commandLine = minc1 ? `${line} --minc1` : line;
  return stepNode(convert, { inputs: { data: item.node }, parameters: {}, commandLine });
}

/** Downloads an item in the format that `path` names, and returns the notes on writing it. */
export function saveItem(item: Item, path: string, options: WriteOptions): Promise<string[]> {
  return asJob(`Saving ${path}`, async (watch) => {
    const node = nodeToSave(item, path, options);
    const { data } = await graph.evaluate(node, watch);
    if (node !== item.node) graph.forget(node);
    const { files, notes } = await pool.run('encode', { data, path, options }, watch);
    for (const file of files) download(file.path, file.blob);
    return notes;
  });
}
