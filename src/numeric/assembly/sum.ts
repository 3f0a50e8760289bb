// AssemblyScript: compiled to WebAssembly by scripts/build-kernels.js. See ../sum-kernel.ts.

/** Two stored values, as doubles. */
function loadPair<T>(at: usize): v128 {
  if (isFloat<T>()) {
    return sizeof<T>() === 8 ? v128.load(at) : f64x2.promote_low_f32x4(v128.load64_zero(at));
  }
  if (sizeof<T>() === 4) {
    const words = v128.load64_zero(at);
    return isSigned<T>() ? f64x2.convert_low_i32x4_s(words) : f64x2.convert_low_i32x4_u(words);
  }
  if (sizeof<T>() === 2) {
    return f64x2.convert_low_i32x4_s(isSigned<T>() ? v128.load16x4_s(at) : v128.load16x4_u(at));
  }
  const halves = isSigned<T>() ? v128.load8x8_s(at) : v128.load8x8_u(at);
  return f64x2.convert_low_i32x4_s(i32x4.extend_low_i16x8_s(halves));
}

function sum<T>(
  totals: usize,
  stored: usize,
  count: usize,
  slope: f64,
  intercept: f64,
  low: f64,
  high: f64,
): void {
  const slopes = f64x2.splat(slope);
  const intercepts = f64x2.splat(intercept);
  const lows = f64x2.splat(low);
  const highs = f64x2.splat(high);
  for (let i: usize = 0; i < count; i += 2) {
    const values = loadPair<T>(stored + i * sizeof<T>());
    const real = f64x2.add(f64x2.mul(values, slopes), intercepts);
    // A lane of all ones is a NaN.
    const missing = v128.or(f64x2.lt(values, lows), f64x2.gt(values, highs));
    v128.store(totals + 8 * i, f64x2.add(v128.load(totals + 8 * i), v128.or(real, missing)));
  }
}

/** `type` counts uint8, int8, uint16, int16, uint32, int32, float32, float64. */
export function addScaled(
  type: i32,
  totals: usize,
  stored: usize,
  count: usize,
  slope: f64,
  intercept: f64,
  low: f64,
  high: f64,
): void {
  if (type === 0) sum<u8>(totals, stored, count, slope, intercept, low, high);
  else if (type === 1) sum<i8>(totals, stored, count, slope, intercept, low, high);
  else if (type === 2) sum<u16>(totals, stored, count, slope, intercept, low, high);
  else if (type === 3) sum<i16>(totals, stored, count, slope, intercept, low, high);
  else if (type === 4) sum<u32>(totals, stored, count, slope, intercept, low, high);
  else if (type === 5) sum<i32>(totals, stored, count, slope, intercept, low, high);
  else if (type === 6) sum<f32>(totals, stored, count, slope, intercept, low, high);
  else sum<f64>(totals, stored, count, slope, intercept, low, high);
}
