import { expect } from 'vitest';

/** Every number is within `tolerance` of its partner. NaN and infinities match only themselves. */
export function expectClose(actual, expected, tolerance, context = '') {
  const [got, wanted] = [actual, expected].map((values) =>
    ArrayBuffer.isView(values) ? values : [values].flat(Infinity),
  );
  expect(got.length, `number of values ${context}`).toBe(wanted.length);
  const at = wanted.findIndex(
    (value, i) => !(Object.is(got[i], value) || Math.abs(got[i] - value) <= tolerance),
  );
  if (at >= 0)
    expect.fail(`value ${at} is ${got[at]}, not ${wanted[at]} ± ${tolerance} ${context}`);
}

/** The largest finite magnitude, which relative tolerances are taken of. */
export function magnitude(values) {
  return values.reduce(
    (most, value) => Math.max(most, Number.isFinite(value) && Math.abs(value)),
    0,
  );
}

/** The call fails with our own error type, of this code, and with a message that matches. */
export async function expectRefusal(call, code, message) {
  const error = await Promise.resolve()
    .then(call)
    .then(
      () => expect.fail('the call was not refused'),
      (thrown) => thrown,
    );
  expect(error, error.stack).toMatchObject({ name: 'SulcusError', code });
  expect(error.message).toMatch(message);
}
