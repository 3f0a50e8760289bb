// `npm run bench [name...]` prints a Markdown table of Sulcus beside its peers.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { installNodePlatform } from '../platform/node.ts';
import { dicom } from './dicom.ts';
import { type Benchmark, type Cost, isInstalled, measure, type Row, SULCUS } from './measure.ts';
import { mincmath } from './mincmath.ts';
import { mincreshape } from './mincreshape.ts';
import { toolkit } from './toolkit.ts';

const BENCHMARKS: Record<string, Benchmark> = { mincmath, mincreshape, toolkit, dicom };

/** Node compiles and collects garbage on other threads, so "one thread" is held to one core. */
const ONE_CORE = isInstalled('taskset') ? ['taskset', '-c', '0'] : [];

function describe(cost: Cost | undefined): string {
  if (!cost) return '';
  return `${cost.seconds.toFixed(2)} s${cost.megabytes ? `, ${cost.megabytes.toFixed(0)} MB` : ''}`;
}

function compare({ job, sulcus, peer, target }: Row): string[] {
  const livePeer = peer && isInstalled(peer[0]) ? [[...ONE_CORE, ...peer]] : [];
  const [one, two, theirs] = measure([
    [...ONE_CORE, ...SULCUS, ...sulcus, '--threads', '1'],
    [...SULCUS, ...sulcus, '--threads', '2'],
    ...livePeer,
  ]);
  const ratio = theirs && theirs.seconds / one.seconds;
  const verdict =
    target && ratio ? `${+target.toFixed(2)}x: ${ratio >= target ? 'met' : 'missed'}` : '';
  const peerCost = peer && !theirs ? `${peer[0]} is not installed` : describe(theirs);
  return [
    job,
    describe(one),
    describe(two),
    peerCost,
    ratio ? `${ratio.toFixed(2)}x` : '',
    verdict,
  ];
}

function printRow(cells: readonly string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !BENCHMARKS[name]);
if (unknown)
  throw new Error(
    `No benchmark is called ${unknown}. There are: ${Object.keys(BENCHMARKS).join(', ')}.`,
  );

installNodePlatform();
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
const headings = [
  'Job',
  'One thread',
  'Two threads',
  'Peer, live',
  'Speed against the peer',
  'Target',
];
printRow(headings);
printRow(headings.map(() => '---'));
for (const name of names) {
  const folder = mkdtempSync(join(tmpdir(), 'sulcus-bench-'));
  try {
    for (const row of await BENCHMARKS[name](folder)) printRow(compare(row));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
