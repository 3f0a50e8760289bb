import { Graph, type GraphOptions } from '../pipeline/graph.ts';
import { runJob } from '../pipeline/job.ts';

const graphs = new WeakMap<Session, Graph>();

/**
 * Shares results between saves, so that a step that several need runs once. It takes files to be
 * unchanged for as long as it is used.
 */
export class Session {
  constructor({ cacheBytes }: Pick<GraphOptions, 'cacheBytes'> = {}) {
    graphs.set(this, new Graph({ run: runJob, cacheBytes }));
  }
}

export function graphOf(session: Session): Graph {
  return graphs.get(session) as Graph;
}
