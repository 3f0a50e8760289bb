#!/usr/bin/env node
import { main } from './main.ts';

// A reader such as `head` may stop listening early, which is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : 1),
);

// The build puts the worker beside this file.
const WORKER_SCRIPT = 'worker.js';

process.exitCode = await main(process.argv.slice(2), new URL(WORKER_SCRIPT, import.meta.url));
