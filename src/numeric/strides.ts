/** Row-major strides: the first dimension is the slowest. */
export function stridesOf(shape: readonly number[]): number[] {
  const strides = shape.map(() => 1);
  for (let axis = shape.length - 2; axis >= 0; axis--) {
    strides[axis] = strides[axis + 1] * shape[axis + 1];
  }
  return strides;
}

/** A regular selection from a flat array. A stride may be negative (a flip) or 0 (a repeat). */
export interface View {
  readonly offset: number;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
}

export function offsetOf(index: readonly number[], strides: readonly number[]): number {
  return index.reduce((offset, position, axis) => offset + position * strides[axis], 0);
}

/** The offset of each element of a view, in row-major order. Too slow for single voxels. */
export function* offsetsOf({ offset, shape, strides }: View): Generator<number> {
  if (shape.includes(0)) return;
  const index = shape.map(() => 0);
  for (let at = offset, axis = 0; axis >= 0; ) {
    yield at;
    for (axis = shape.length - 1; axis >= 0; axis--) {
      at += strides[axis];
      if (++index[axis] < shape[axis]) break;
      at -= strides[axis] * shape[axis];
      index[axis] = 0;
    }
  }
}

/** The view without its `count` fastest dimensions. */
export function outerView({ offset, shape, strides }: View, count: number): View {
  const rank = Math.max(0, shape.length - count);
  return { offset, shape: shape.slice(0, rank), strides: strides.slice(0, rank) };
}

interface Elements extends ArrayBufferView {
  readonly BYTES_PER_ELEMENT: number;
}

/** Four array types in place of eight keep the engine's copy loop on its fast path. */
function byWidth({ buffer, byteOffset, byteLength, BYTES_PER_ELEMENT: width }: Elements) {
  if (width === 1) return new Uint8Array(buffer, byteOffset, byteLength);
  if (width === 2) return new Uint16Array(buffer, byteOffset, byteLength / 2);
  if (width === 4) return new Int32Array(buffer, byteOffset, byteLength / 4);
  return new Float64Array(buffer, byteOffset, byteLength / 8);
}

type Words = ReturnType<typeof byWidth>;

/** From this length on, a block copy repays the cost of setting it up. */
const LONG_RUN = 64;

function copyPlane(source: Words, from: View, target: Words, to: View): void {
  const [rows, columns] = from.shape;
  const [sourceRow, sourceStep] = from.strides;
  const [targetRow, targetStep] = to.strides;
  for (let row = 0; row < rows; row++) {
    let read = from.offset + row * sourceRow;
    let write = to.offset + row * targetRow;
    if (sourceStep === 1 && targetStep === 1 && columns >= LONG_RUN) {
      target.set(source.subarray(read, read + columns), write);
      continue;
    }
    for (let i = 0; i < columns; i++, read += sourceStep, write += targetStep) {
      target[write] = source[read];
    }
  }
}

function planeOf({ shape, strides }: View, offset: number): View {
  return { offset, shape: [1, 1, ...shape].slice(-2), strides: [0, 0, ...strides].slice(-2) };
}

/** Joins the two fastest dimensions for as long as both views run straight through them. */
function merged(...views: readonly View[]): readonly View[] {
  const last = views[0].shape.length - 1;
  if (
    last < 1 ||
    views.some(({ shape, strides }) => strides[last - 1] !== strides[last] * shape[last])
  )
    return views;
  return merged(
    ...views.map(({ offset, shape, strides }) => ({
      offset,
      shape: [...shape.slice(0, -2), shape[last - 1] * shape[last]],
      strides: strides.toSpliced(last - 1, 1),
    })),
  );
}

/** Copies between two views of the same shape, over arrays of the same type. */
export function copyView(
  source: Elements,
  sourceView: View,
  target: Elements,
  targetView: View,
): void {
  const [from, to] = merged(sourceView, targetView);
  const [sourceWords, targetWords] = [byWidth(source), byWidth(target)];
  const targetPlanes = offsetsOf(outerView(to, 2));
  for (const offset of offsetsOf(outerView(from, 2))) {
    const targetPlane = planeOf(to, targetPlanes.next().value);
    copyPlane(sourceWords, planeOf(from, offset), targetWords, targetPlane);
  }
}

/** The view that covers a whole row-major array. */
export function wholeView(shape: readonly number[]): View {
  return { offset: 0, shape, strides: stridesOf(shape) };
}
