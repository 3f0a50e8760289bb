// AssemblyScript: compiled to WebAssembly by scripts/build-kernels.js. See ../quantise-kernel.ts.
// Both functions work on pairs of doubles, so the caller makes the count even.

function areFinite(values: v128): v128 {
  return f64x2.lt(f64x2.abs(values), f64x2.splat(Infinity));
}

/** Writes four doubles: the least and greatest finite value, the finite count, and 1 if any has a fraction. */
export function scan(values: usize, count: usize, findings: usize): void {
  const infinity = f64x2.splat(Infinity);
  let least = infinity;
  let negatedGreatest = infinity;
  let finite = i64x2.splat(0);
  let fractional = i64x2.splat(0);
  for (let i: usize = 0; i < count; i += 2) {
    const pair = v128.load(values + 8 * i);
    const counted = areFinite(pair);
    least = f64x2.pmin(least, v128.bitselect(pair, infinity, counted));
    negatedGreatest = f64x2.pmin(
      negatedGreatest,
      v128.bitselect(f64x2.neg(pair), infinity, counted),
    );
    finite = i64x2.sub(finite, counted);
    const whole = f64x2.nearest(pair);
    const rounding = f64x2.mul(f64x2.abs(whole), f64x2.splat(1e-12));
    fractional = v128.or(fractional, f64x2.gt(f64x2.abs(f64x2.sub(pair, whole)), rounding));
  }
  f64.store(findings, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  f64.store(
    findings + 8,
    -min(f64x2.extract_lane(negatedGreatest, 0), f64x2.extract_lane(negatedGreatest, 1)),
  );
  f64.store(findings + 16, f64(i64x2.extract_lane(finite, 0) + i64x2.extract_lane(finite, 1)));
  f64.store(findings + 24, v128.any_true(fractional) ? 1 : 0);
}

/** Writes integers of `width` bytes: (value - intercept) / slope, rounded half away from 0 and clamped. */
export function quantise(
  values: usize,
  count: usize,
  stored: usize,
  width: usize,
  slope: f64,
  intercept: f64,
  low: f64,
  high: f64,
  fill: f64,
): void {
  // Adding this leaves a whole number, of either sign, in the low bits of a double.
  const shift = f64x2.splat(6755399441055744);
  for (let i: usize = 0; i < count; i += 2) {
    const pair = v128.load(values + 8 * i);
    const exact = f64x2.div(f64x2.sub(pair, f64x2.splat(intercept)), f64x2.splat(slope));
    const half = v128.or(f64x2.splat(0.5), v128.and(exact, f64x2.splat(-0.0)));
    const rounded = f64x2.trunc(f64x2.add(exact, half));
    const clamped = f64x2.pmin(f64x2.splat(high), f64x2.pmax(f64x2.splat(low), rounded));
    const bits = f64x2.add(v128.bitselect(clamped, f64x2.splat(fill), areFinite(pair)), shift);
    // Each store spills into the next integer's place, which is then written in its turn.
    i32.store(stored + i * width, i32x4.extract_lane(bits, 0));
    i32.store(stored + (i + 1) * width, i32x4.extract_lane(bits, 2));
  }
}
