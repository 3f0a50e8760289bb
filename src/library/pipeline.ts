import { type DataKind, type DataOf, requireKind } from '../data/data.ts';
import { checkOutputName, encode, type WriteOptions } from '../formats/encode.ts';
import { platform } from '../formats/platform.ts';
import type { Operation, ParametersOf } from '../operations/operation.ts';
import type { Watch } from '../pipeline/job.ts';
import { dataNode, type Node, sourceNode, stepNode } from '../pipeline/node.ts';
import { requireKnownKeys } from './checks.ts';
import { graphOf, Session } from './session.ts';
import { type FileInput, inputFileOf } from './volume-file.ts';

export interface RunOptions extends Watch {
  /** Default: one that lasts for this call alone. */
  readonly session?: Session;
}

export interface SaveOptions extends RunOptions, WriteOptions {
  /** Replace a file that exists. */
  readonly clobber?: boolean;
}

/** What was dropped, assumed or converted on the way, a sentence each. */
export interface Noted {
  readonly notes: readonly string[];
}

const OPTIONS: readonly (keyof SaveOptions)[] = [
  'session',
  'progress',
  'signal',
  'clobber',
  'minc1',
  'nanMarker',
  'compress',
  'chunks',
  'resolutions',
];

/** A pipeline of any kind. */
type Lazy = Pick<Pipeline<DataKind>, 'kind'>;

const nodes = new WeakMap<Lazy, Node>();

/** A result that has not been computed. Its methods make further ones; none changes it. */
export class Pipeline<Kind extends DataKind> {
  readonly kind: Kind;

  /** Use `volume`, `mask`, `surface` or `transform` to start one. */
  constructor(kind: Kind, node: Node) {
    this.kind = kind;
    nodes.set(this, node);
  }

  /** Runs the steps, and gives the data. */
  async compute({
    session = new Session(),
    ...watch
  }: RunOptions = {}): Promise<{ data: DataOf<Kind> } & Noted> {
    const node = nodeOf(this);
    const { data, notes } = await graphOf(session).evaluate(node, watch);
    return { data: requireKind(data, this.kind, node.name), notes };
  }

  /** Runs the steps, and writes the result in the format that the name says. Needs a disk. */
  async save(path: string, { clobber = false, ...options }: SaveOptions = {}): Promise<Noted> {
    platform.checkWritable(path, clobber);
    const { files, notes } = await this.encoded(path, options);
    platform.writeFiles(files, clobber);
    return { notes };
  }

  /** Like `save`, but gives the files: the one named, then any that it refers to. */
  async toFiles(
    name: string,
    options: RunOptions & WriteOptions = {},
  ): Promise<{ files: File[] } & Noted> {
    const { files, notes } = await this.encoded(name, options);
    return {
      files: files.map(
        ({ path, parts }) =>
          new File(
            parts.map((part) => part.slice()),
            path,
          ),
      ),
      notes,
    };
  }

  private async encoded(path: string, options: RunOptions & WriteOptions) {
    requireKnownKeys(options, OPTIONS);
    checkOutputName(path, this.kind);
    const computed = await this.compute(options);
    const notes = [...computed.notes];
    return { files: await encode(computed.data, path, options, (note) => notes.push(note)), notes };
  }
}

function nodeOf(pipeline: Lazy): Node {
  return nodes.get(pipeline) as Node;
}

/** A file, or data in memory. */
export type PipelineInput<Kind extends DataKind> = FileInput | DataOf<Kind>;

export function leafNode(input: PipelineInput<DataKind>): Node {
  if (typeof input !== 'string' && 'kind' in input) return dataNode(`the ${input.kind}`, input);
  const file = inputFileOf(input);
  return sourceNode(file.path, { file });
}

type PipelineInputs<Declared extends Operation> = {
  readonly [Key in keyof Declared['inputs']]?: Lazy | readonly Lazy[];
};

/** The node for an operation on pipelines. Its parameters are checked at once. */
export function step<Declared extends Operation>(
  operation: Declared,
  given: PipelineInputs<Declared>,
  parameters: ParametersOf<Declared>,
): Node {
  const entries = Object.entries<PipelineInputs<Operation>[string]>(given).map(
    ([key, pipelines = []]) => [key, [pipelines].flat().map(nodeOf)],
  );
  return stepNode(operation, { inputs: Object.fromEntries(entries), parameters });
}
