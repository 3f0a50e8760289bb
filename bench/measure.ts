import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const SULCUS = [
  process.execPath,
  fileURLToPath(new URL('../dist/node/sulcus.js', import.meta.url)),
];

const RUNS = 5;
const GNU_TIME = '/usr/bin/time';

export interface Cost {
  /** The least wall time of a few runs, since other work on the computer only ever adds to it. */
  readonly seconds: number;
  /** Peak resident memory, where GNU time is installed. */
  readonly megabytes?: number;
}

/** One comparison. `sulcus` and `peer` are whole command lines. */
export interface Row {
  readonly job: string;
  /** What follows `sulcus`. */
  readonly sulcus: readonly string[];
  readonly peer?: readonly string[];
  /** The least that the peer's time over ours, on one thread, should be. */
  readonly target?: number;
}

/** Writes its simulated inputs into `folder`, and returns its rows. */
export type Benchmark = (folder: string) => Promise<Row[]>;

export function isInstalled(program: string): boolean {
  return spawnSync('which', [program]).status === 0;
}

/** Runs a command to its end, and returns what it wrote to stderr. */
export function execute([program, ...args]: readonly string[]): string {
  const { status, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
    // Node reads these certificates at every start, which has nothing to do with the job.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  if (status !== 0) throw new Error(`${program} ${args.slice(0, 8).join(' ')} failed:\n${stderr}`);
  return stderr;
}

/** The whole process is timed, from its start to its exit. The commands take turns. */
export function measure(commands: readonly (readonly string[])[]): Cost[] {
  const hasGnuTime = process.platform === 'linux' && existsSync(GNU_TIME);
  const once = (command: readonly string[]): Cost => {
    const started = performance.now();
    const report = execute(hasGnuTime ? [GNU_TIME, '-f', '%M', ...command] : command);
    const seconds = (performance.now() - started) / 1000;
    return {
      seconds,
      megabytes: hasGnuTime ? Number(report.trim().split('\n').at(-1)) / 1024 : undefined,
    };
  };
  const rounds = Array.from({ length: RUNS }, () => commands.map(once));
  return commands.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[0],
  );
}
