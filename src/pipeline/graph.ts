import { cancelled } from '../data/errors.ts';
import { operationNamed } from '../operations/catalogue.ts';
import type { Job, JobInput, Result, Runner, Watch } from './job.ts';
import type { Node, SourceNode, StepNode } from './node.ts';
import { ResultCache } from './result-cache.ts';
import { SharedRun } from './shared-run.ts';

export interface GraphOptions {
  /** `runJob` for this thread. It is no default, since it brings every reader along. */
  readonly run: Runner;
  /** How much memory finished results may keep. Others are computed again when asked for. */
  readonly cacheBytes?: number;
}

/** Computes nodes on demand. Equal nodes run once, whether they are asked for in turn or at once. */
export class Graph {
  private readonly run: Runner;
  private readonly cache: ResultCache;
  private readonly running = new Map<string, SharedRun<Result>>();

  constructor({ run, cacheBytes = 2 ** 30 }: GraphOptions) {
    this.run = run;
    this.cache = new ResultCache(cacheBytes);
  }

  async evaluate(node: Node, watch: Watch = {}): Promise<Result> {
    if (watch.signal?.aborted) throw cancelled();
    if ('data' in node) return { data: node.data, notes: [] };
    const cached = this.cache.get(node.key);
    if (cached) return cached;
    const running = this.running.get(node.key);
    return (running && !running.isCancelled ? running : this.start(node)).join(watch);
  }

  /** Frees a node's result. */
  forget(node: Node): void {
    this.cache.delete(node.key);
  }

  private start(node: SourceNode | StepNode): SharedRun<Result> {
    const run: SharedRun<Result> = new SharedRun(async (watch) => {
      try {
        const result = await this.run(await this.jobFor(node, watch), watch);
        this.cache.set(node.key, result);
        return result;
      } finally {
        if (this.running.get(node.key) === run) this.running.delete(node.key);
      }
    });
    this.running.set(node.key, run);
    return run;
  }

  private async jobFor(node: SourceNode | StepNode, watch: Watch): Promise<Job> {
    if ('source' in node) return { name: node.name, source: node.source };
    const { operation, parameters, commandLine } = node;
    const declared = operationNamed(operation).inputs;
    const inputs = Object.entries(node.inputs).map(async ([key, nodes]) => {
      const list = nodes.map((input) =>
        this.jobInputFor(input, declared[key].many === true, watch),
      );
      return [key, await Promise.all(list)];
    });
    return {
      operation,
      parameters,
      commandLine,
      inputs: Object.fromEntries(await Promise.all(inputs)),
    };
  }

  /** Files in a list are left for the job to read in turn, so that they are never all in memory. */
  private async jobInputFor(node: Node, isInList: boolean, { signal }: Watch): Promise<JobInput> {
    const { name } = node;
    if (isInList && 'source' in node && !this.cache.get(node.key))
      return { name, source: node.source };
    return { name, result: await this.evaluate(node, { signal }) };
  }
}
