// AssemblyScript: compiled to WebAssembly by scripts/build-kernels.js. See ../convolution.ts.

function pairSum(at: usize, reach: usize): v128 {
  return f64x2.add(v128.load(at - reach), v128.load(at + reach));
}

/**
 * target[i] = the sum of weights[|k|] x source[i + k stride], for doubles. It works eight at a time,
 * so it reads and writes up to seven past `count`.
 */
export function convolve(
  source: usize,
  target: usize,
  count: usize,
  stride: usize,
  weights: usize,
  taps: usize,
): void {
  for (let at: usize = 0; at < 8 * count; at += 64) {
    const centre = source + at;
    let weight = v128.load64_splat(weights);
    let a = f64x2.mul(weight, v128.load(centre));
    let b = f64x2.mul(weight, v128.load(centre + 16));
    let c = f64x2.mul(weight, v128.load(centre + 32));
    let d = f64x2.mul(weight, v128.load(centre + 48));
    for (let k: usize = 1; k < taps; k++) {
      const reach = 8 * k * stride;
      weight = v128.load64_splat(weights + 8 * k);
      a = f64x2.add(a, f64x2.mul(weight, pairSum(centre, reach)));
      b = f64x2.add(b, f64x2.mul(weight, pairSum(centre + 16, reach)));
      c = f64x2.add(c, f64x2.mul(weight, pairSum(centre + 32, reach)));
      d = f64x2.add(d, f64x2.mul(weight, pairSum(centre + 48, reach)));
    }
    v128.store(target + at, a);
    v128.store(target + at + 16, b);
    v128.store(target + at + 32, c);
    v128.store(target + at + 48, d);
  }
}
