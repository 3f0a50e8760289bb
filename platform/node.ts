import { availableParallelism } from 'node:os';
import { installPlatform } from '../src/formats/platform.ts';
import { codecBinary } from './node-codecs.ts';
import { listFolder, openPath } from './node-files.ts';
import { checkWritable, writeFiles } from './node-output.ts';
import { deflate, inflate } from './node-zlib.ts';

/** Gives the engine a disk and native zlib. */
export function installNodePlatform(threads: number = availableParallelism()): void {
  installPlatform({
    threads,
    openPath,
    listFolder,
    checkWritable,
    writeFiles,
    inflate,
    deflate,
    codecBinary,
  });
}
