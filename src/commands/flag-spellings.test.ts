import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { sulcusRefuses, sulcusSucceeds } from '../../testing/sulcus.ts';
import { load, makeVolume, save } from '../../testing/volumes.ts';
import { realValues } from '../data/real-values.ts';

// Synonyms, flags that restate a default, and flags that only report.

const scratch = scratchFolder();
const [first, second, moved, out] = ['a', 'b', 'moved', 'out'].map((name) =>
  scratch(`${name}.mnc`),
);
const row = (values, start = 0, extra = {}) =>
  makeVolume({ yspace: 1, xspace: { size: 2, start } }, values, extra);

beforeAll(async () => {
  await save(row([10, 20]), first);
  await save(row([5, 30]), second);
  await save(row([5, 30], 7), moved);
});

async function valuesFrom(line, ...inputs) {
  await sulcusSucceeds(line.split(' '), '-clobber', inputs, out);
  return [...realValues(await load(out))];
}

test('mincmath -pd is the difference in percent of the first input', async () =>
  expect(await valuesFrom('mincmath -pd', first, second)).toEqual([50, -50]));

test('-check_dimensions undoes -nocheck_dimensions', async () => {
  const line = 'mincmath -add -nocheck_dimensions';
  expect(await valuesFrom(line, first, moved)).toEqual([15, 50]);
  expect(
    await sulcusRefuses(line.split(' '), '-check_dimensions', '-clobber', first, moved, out),
  ).toMatch(/different grids/);
});

test('-pixfill undoes -nopixfill', async () => {
  const input = await save(
    row([5, 20], 0, { type: 'uint8', validRange: [10, 200] }),
    scratch('p.mnc'),
  );
  expect(await valuesFrom('mincreshape -float -nopixfill -pixfill', input)).toEqual([
    Number.NaN,
    20,
  ]);
});

test('mincblur -standarddev sets a FWHM of 2.35 deviations, as the original does', async () => {
  const sizes = { zspace: 1, yspace: 1, xspace: { size: 61, step: 0.5 } };
  const point = await save(
    makeVolume(sizes, ({ xspace }) => Number(xspace === 30)),
    scratch('point.mnc'),
  );
  const values = await valuesFrom('mincblur -standarddev 2 -no_apodize --as-named', point);
  const moment = (power) =>
    values.reduce((sum, value, i) => sum + value * (0.5 * (i - 30)) ** power, 0);
  expectClose(Math.sqrt(moment(2) / moment(0)), (2 * 2.35) / Math.sqrt(8 * Math.LN2), 1e-5);
});

test('-verbose names the output, -debug shows the settings, and -quiet says nothing', async () => {
  const said = async (flag) =>
    (await sulcusSucceeds('mincmath', '-abs', '-clobber', flag, first, out)).stderr;
  expect([await said('-verbose'), await said('-quiet')]).toEqual([`Wrote ${out}\n`, '']);
  expect(await said('-debug')).toContain('"operation":"abs"');
});

test("-version gives the package's version", async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)));
  expect((await sulcusSucceeds('mincmath', '-version')).stdout).toContain(version);
});
