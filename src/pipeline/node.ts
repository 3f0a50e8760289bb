import type { Data } from '../data/data.ts';
import type { Source } from '../formats/source.ts';
import type { Operation, ParametersOf } from '../operations/operation.ts';
import { validate } from '../operations/validate.ts';

interface Identified {
  /** Equal for nodes that would give the same data. It means nothing outside this thread. */
  readonly key: string;
  /** What the user calls it. */
  readonly name: string;
}

export interface SourceNode extends Identified {
  readonly source: Source;
}

export interface DataNode extends Identified {
  readonly data: Data;
}

export interface StepNode extends Identified {
  readonly operation: string;
  /** Validated, with the defaults filled in. */
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly inputs: Readonly<Record<string, readonly Node[]>>;
  /** The line that made it. It goes into the result's history, and so into the key. */
  readonly commandLine?: string;
}

/** A result that has not been computed: a file, data in memory, or an operation on other nodes. */
export type Node = SourceNode | DataNode | StepNode;

let lastKey = 0;
const keysByDescription = new Map<string, string>();
const keysByIdentity = new WeakMap<object, string>();

/** A short key for each distinct subject, so that keys do not grow with the depth of the graph. */
function keyFor<Subject>(
  keys: { get(subject: Subject): string | undefined; set(subject: Subject, key: string): unknown },
  subject: Subject,
): string {
  const key = keys.get(subject) ?? `node-${++lastKey}`;
  keys.set(subject, key);
  return key;
}

export function sourceNode(name: string, source: Source): SourceNode {
  const key =
    'file' in source && !source.file.blob
      ? keyFor(keysByDescription, JSON.stringify(source.file.path))
      : keyFor(keysByIdentity, 'file' in source ? (source.file.blob ?? source) : source.series);
  return { key, name, source };
}

/** A file, or a folder of DICOM, on disk. */
export function pathNode(path: string): SourceNode {
  return sourceNode(path, { file: { path } });
}

export function dataNode(name: string, data: Data): DataNode {
  return { key: keyFor(keysByIdentity, data), name, data };
}

export interface Call<Declared extends Operation = Operation> {
  readonly inputs: { readonly [Key in keyof Declared['inputs']]?: Node | readonly Node[] };
  readonly parameters: ParametersOf<Declared>;
  /** Default: the operation's name. */
  readonly name?: string;
  readonly commandLine?: string;
}

/** Checks the call at once; nothing is read or run. */
export function stepNode<Declared extends Operation>(
  operation: Declared,
  call: Call<Declared>,
): StepNode {
  const given = Object.entries<Node | readonly Node[] | undefined>(call.inputs)
    .map(([key, nodes]) => [key, [nodes ?? []].flat()] as const)
    .filter(([, nodes]) => nodes.length > 0)
    .sort(([a], [b]) => a.localeCompare(b));
  const counts = Object.fromEntries(given.map(([key, nodes]) => [key, nodes.length]));
  const parameters = validate(operation, call.parameters, counts);
  const inputKeys = given.map(([key, nodes]) => [key, nodes.map((node) => node.key)]);
  return {
    key: keyFor(
      keysByDescription,
      JSON.stringify([operation.name, parameters, inputKeys, call.commandLine]),
    ),
    name: call.name ?? `the result of ${operation.name}`,
    operation: operation.name,
    parameters,
    inputs: Object.fromEntries(given),
    commandLine: call.commandLine,
  };
}
