import { type ErrorCode, messageOf, SulcusError } from '../src/data/errors.ts';

export type Progress = (fraction: number) => void;

/** A table of functions, each from plain data to plain data. */
export type TaskTable = Record<string, (input: never, progress: Progress) => unknown>;

/** What the pool calls through comlink. */
export interface WorkerApi {
  listen(progress: Progress): void;
  perform(task: string, input: unknown): Promise<Outcome>;
}

export type Outcome = { readonly value: unknown } | { readonly error: PackedError };

/** Structured cloning keeps an error's message, but not its class, code or field. */
interface PackedError {
  readonly packedError: true;
  readonly message: string;
  readonly code?: ErrorCode;
  readonly field?: string;
  readonly mismatched?: SulcusError['mismatched'];
  readonly stack?: string;
}

export function packError(error: unknown): PackedError {
  const own = error instanceof SulcusError && {
    code: error.code,
    field: error.field,
    mismatched: error.mismatched,
  };
  const stack = error instanceof Error ? error.stack : undefined;
  return { packedError: true, message: messageOf(error), stack, ...own };
}

export function unpackError({ message, code, field, mismatched, stack }: PackedError): Error {
  return Object.assign(
    code ? new SulcusError(code, message, field, mismatched) : new Error(message),
    {
      stack,
    },
  );
}

/** A copy of plain data in which `replace` has had its say on every object that is not plain. */
function mapLeaves(value: unknown, replace: (leaf: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, replace));
  if (Object.getPrototypeOf(value) !== Object.prototype || 'packedError' in value)
    return replace(value);
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapLeaves(item, replace)]),
  );
}

const SHARE_FROM_BYTES = 2 ** 16;

type TypedArray = ArrayBufferView & {
  constructor: new (buffer: ArrayBufferLike) => ArrayBufferView;
};

/** In shared memory, a large array is never copied again, however many workers it goes to. */
function share(array: ArrayBufferView): ArrayBufferView {
  const { buffer, byteOffset, byteLength } = array;
  const canShare = typeof SharedArrayBuffer !== 'undefined' && byteLength >= SHARE_FROM_BYTES;
  if (canShare ? buffer instanceof SharedArrayBuffer : byteLength === buffer.byteLength)
    return array;
  // Cloning a view would copy all of the buffer behind it, so even a small one gets its own.
  const own = canShare ? new SharedArrayBuffer(byteLength) : new ArrayBuffer(byteLength);
  new Uint8Array(own).set(new Uint8Array(buffer, byteOffset, byteLength));
  return new (array as TypedArray).constructor(own);
}

/** Readies a task's result for the way back. */
export function packValue(value: unknown): unknown {
  return mapLeaves(value, (leaf) =>
    leaf instanceof Error ? packError(leaf) : ArrayBuffer.isView(leaf) ? share(leaf) : leaf,
  );
}

export function unpackValue(value: unknown): unknown {
  return mapLeaves(value, (leaf) =>
    'packedError' in leaf ? unpackError(leaf as PackedError) : leaf,
  );
}
