import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { installNodePlatform } from '../platform/node.ts';
import { checkWritable, makeFolder, writeFiles } from '../platform/node-output.ts';
import type { CommonSettings, Output, Shell } from '../src/commands/command.ts';
import { SulcusError } from '../src/data/errors.ts';
import { concatenate } from '../src/formats/bytes.ts';
import type { EncodedFile } from '../src/formats/data-format.ts';
import { encode } from '../src/formats/encode.ts';
import { openContent, readWhole } from '../src/formats/input-file.ts';
import { platform } from '../src/formats/platform.ts';
import { decodeText } from '../src/formats/text.ts';
import { inTurns } from '../src/numeric/in-turns.ts';
import { Graph } from '../src/pipeline/graph.ts';
import { runJob } from '../src/pipeline/job.ts';
import { pathNode } from '../src/pipeline/node.ts';
import type { Pool } from '../workers/pool.ts';
import { progressBar } from './progress-bar.ts';
import { runProgram } from './run-program.ts';

/** File headers are users' text: their control characters must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '?');
}

function note(sentence: string): void {
  process.stderr.write(`Note: ${printable(sentence)}\n`);
}

async function readStandardInput(): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const part of process.stdin) parts.push(part);
  return concatenate(parts);
}

/** A variable that is not set stays as it is written, so that the error names it. */
function expandPath(path: string): string {
  return path
    .replace(/^~(?=$|[\\/])/, () => homedir())
    .replace(
      /\$(?:(\w+)|\{(\w+)\})/g,
      (written, bare, braced) => process.env[bare ?? braced] ?? written,
    );
}

async function computeFiles(
  graph: Graph,
  { path, node, options = {} }: Output,
  { verbosity }: CommonSettings,
): Promise<EncodedFile[]> {
  const bar = progressBar(path);
  const progress = verbosity === 'quiet' ? undefined : bar.show;
  const { data, notes } = await graph.evaluate(node, { progress }).finally(bar.clear);
  notes.forEach(note);
  return encode(data, path, options, note);
}

/** All are computed before any is written, since an output may replace another's input. */
async function save(
  graph: Graph,
  outputs: readonly Output[],
  common: CommonSettings,
): Promise<void> {
  const paths = outputs.map(({ path }) => resolve(path));
  const twice = outputs.find((_, i) => paths.indexOf(paths[i]) < i);
  if (twice) throw new SulcusError('bad-command', `${twice.path} is named as an output twice.`);
  for (const { path } of outputs) checkWritable(path, common.clobber);
  const files: EncodedFile[] = [];
  for (const output of outputs) files.push(...(await computeFiles(graph, output, common)));
  writeFiles(files, common.clobber);
  if (common.verbosity === 'verbose')
    for (const { path } of files) process.stderr.write(`Wrote ${printable(path)}\n`);
}

/** As in the MINC programs, a name that does not exist may lack its .gz or .xfm. */
function withImpliedEnding(path: string): string {
  return ['', '.gz', '.xfm'].map((ending) => path + ending).find(existsSync) ?? path;
}

/** Each thread holds a whole volume, and the disk soon becomes the limit. */
const MOST_WORKERS = 8;
const CACHE_BYTES = 2 ** 28;

/** The shell in which commands read and write files on disk. Without `workerScript`, it has one thread. */
export function terminalShell(common: CommonSettings, workerScript?: URL): Shell {
  installNodePlatform(common.threads);
  // A lone job runs on this thread, since a worker would only add its start-up.
  let pool: Pool | undefined;
  const graph = new Graph({
    cacheBytes: CACHE_BYTES,
    run: (job, watch) => pool?.run('runJob', job, watch) ?? runJob(job, watch),
  });
  return {
    input: (path) => pathNode(withImpliedEnding(path)),
    readText: async (path) =>
      decodeText(
        await (path === '-' ? readStandardInput() : readWhole(await openContent({ path }))),
      ),
    expandPath,
    makeFolder,
    runProgram,
    print: (text) => void process.stdout.write(`${printable(text)}\n`),
    note,
    async sideBySide(items, task) {
      const size = workerScript ? Math.min(platform.threads, items.length, MOST_WORKERS) : 1;
      if (workerScript && size > 1)
        pool = (await import('../workers/node-pool.ts')).createNodePool(workerScript, size);
      await inTurns(items, size, task).finally(() => pool?.close());
      pool = undefined;
    },
    save: (outputs) => save(graph, outputs, common),
  };
}
