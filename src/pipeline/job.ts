import { type Data, requireKind } from '../data/data.ts';
import { cancelled } from '../data/errors.ts';
import { withHistory } from '../data/history.ts';
import { readSource } from '../formats/open.ts';
import type { Source } from '../formats/source.ts';
import { operationNamed } from '../operations/catalogue.ts';
import type { Input, RunContext } from '../operations/operation.ts';

export interface Result {
  readonly data: Data;
  /** What was dropped, assumed or converted on the way, its inputs' notes included. */
  readonly notes: readonly string[];
  /** For data that was read: the format that it was in. */
  readonly format?: string;
}

export type ReadJob = { readonly name: string; readonly source: Source };

/** An input that is at hand, or one that the job reads for itself when it gets there. */
export type JobInput = ReadJob | { readonly name: string; readonly result: Result };

export interface StepJob {
  readonly operation: string;
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly inputs: Readonly<Record<string, readonly JobInput[]>>;
  readonly commandLine?: string;
}

/** The work of one node, as plain data that can be sent to a worker. */
export type Job = ReadJob | StepJob;

export interface Watch {
  /** Called with the share that is done, from 0 to 1. */
  readonly progress?: (fraction: number) => void;
  readonly signal?: AbortSignal;
}

/** Runs a job somewhere: `runJob` on this thread, or the same in a worker. */
export type Runner = (job: Job, watch: Watch) => Promise<Result>;

async function read({ name, source }: ReadJob, progress?: RunContext['progress']): Promise<Result> {
  const notes: string[] = [];
  const note = (sentence: string) => notes.push(`${name}: ${sentence}`);
  return { ...(await readSource(source, name, { note, progress })), notes };
}

function describeStep({ operation, parameters, inputs }: StepJob): string {
  const names = Object.values(inputs).flatMap((list) => list.map(({ name }) => name));
  return `sulcus ${operation}(${[...names, JSON.stringify(parameters)].join(', ')})`;
}

async function runStep(job: StepJob, progress: RunContext['progress']): Promise<Result> {
  const operation = operationNamed(job.operation);
  const notes = new Set<string>();
  const inputs = Object.entries(operation.inputs).map(([key, { kind, many }]) => {
    const list = (job.inputs[key] ?? []).map(
      (input): Input => ({
        name: input.name,
        async load() {
          const result = 'result' in input ? input.result : await read(input);
          for (const note of result.notes) notes.add(note);
          return requireKind(result.data, kind, input.name);
        },
      }),
    );
    return [key, many ? list : list[0]];
  });
  const context = { progress, note: (sentence: string) => notes.add(sentence) };
  // Both were checked against the declaration when the node was made.
  const data = await operation.run(
    Object.fromEntries(inputs) as never,
    job.parameters as never,
    context,
  );
  const commandLine = job.commandLine ?? describeStep(job);
  return {
    data: withHistory(data, commandLine),
    notes: [...notes],
  };
}

export const runJob: Runner = async (job, watch) => {
  const progress = (fraction: number) => {
    if (watch.signal?.aborted) throw cancelled();
    watch.progress?.(fraction);
  };
  progress(0);
  return 'source' in job ? read(job, progress) : runStep(job, progress);
};
