import { expect, test } from './fixtures.ts';
import { headGrid, headValue, MARKER, sulcus, writeVolume } from './phantom.ts';
import { ORANGE, Picture, WHITE } from './pixels.ts';

/** The colours of the middle row of an axial slice of the head's grid, from left to right. */
async function rowColours(app) {
  const picture = await app.picture();
  const voxel = picture.height / 17;
  return Array.from({ length: 13 }, (_, i) =>
    picture.at({ x: picture.width / 2 + (i - 6) * voxel, y: picture.height / 2 }),
  );
}

const isClear = (colour) => colour.every((level) => level === 0);

test('the readout agrees with sulcus value, frame by frame', async ({ app, scratch }) => {
  const [cos, sin] = [Math.cos(0.2), Math.sin(0.2)];
  const { xspace, zspace, yspace } = headGrid('XzY');
  const grid = {
    time: { size: 3, step: 2.5 },
    xspace: { ...xspace, cosines: [cos, sin, 0] },
    zspace,
    yspace: { ...yspace, cosines: [-sin, cos, 0] },
  };
  const path = await writeVolume(
    scratch('run.mnc'),
    grid,
    ([x, y, z], { time }) => x / 7 + y * z + 1000 * time,
  );
  await app.drop(path);
  await app.shows('run.mnc');
  const { value, voxel } = app.reading('run.mnc');
  const moves = [
    () => app.goTo([-30.5, 12, 4]),
    async () => {
      await app.canvas.click({ position: { x: 90, y: 120 } });
      await expect(app.view).toBeFocused();
    },
    () => app.view.press('PageUp'),
  ];
  const visited = new Set();
  for (const [frame, move] of moves.entries()) {
    await move();
    const world = await app.coordinates.inputValue();
    visited.add(world);
    await expect(value).toHaveText(sulcus('value', path, '--world', world).split('\n')[frame]);
    const index = JSON.parse(sulcus('value', path, '--world', world, '--json')).voxel;
    await expect(voxel).toHaveText(`voxel x ${index.xspace}, y ${index.yspace}, z ${index.zspace}`);
    await app.page.getByRole('slider', { name: 'Frame' }).press('ArrowRight');
  }
  expect(visited.size).toBe(3);
  await expect(app.page.getByText('time 5')).toBeVisible();
  const brightness = async () => (await app.picture()).at({ x: 90, y: 120 })[0];
  const last = await brightness();
  await app.view.press('[');
  expect(await brightness()).toBeLessThan(last - 20);

  await app.goTo([500, 0, 0]);
  await expect(app.page.getByText('That is outside every layer.')).toBeVisible();
  await app.goTo(['1,5', '2,5', '3']);
  await expect(app.page.getByText('Give three numbers')).toBeVisible();
});

test('window, thresholds, colour maps, opacity and order change the pixels', async ({
  app,
  scratch,
}) => {
  // From -6 at the left to 6 at the right, with the rightmost voxel missing.
  const ramp = ([x]) => (x === 48 ? Number.NaN : x / 8);
  await app.drop(
    await writeVolume(scratch('t.mnc'), headGrid('zyX'), ramp),
    await writeVolume(scratch('white.mnc'), headGrid(), () => 1),
  );
  await app.shows('t.mnc');
  await app.layout('Slice');
  await app.enter('Window from', -2);
  await app.enter('Window to', 2);
  const greys = (await rowColours(app)).map(([red]) => red);
  for (const [i, grey] of [0, 0, 0, 0, 0, 64, 128, 191, 255, 255, 255, 255, 0].entries())
    expect(Math.abs(greys[i] - grey), `voxel ${i}`).toBeLessThanOrEqual(2);

  await app.choose('Colour map', 'Cold and hot');
  await app.enter('Window to', 5);
  await expect(app.page.getByRole('img', { name: 'Colour bar of t.mnc: -5, 0, 5' })).toBeVisible();
  await app.choose('Threshold: hide', 'Values between');
  await app.enter('Threshold from', -3);
  await app.enter('Threshold to', 1.999);
  const signs = async () =>
    (await rowColours(app))
      .map((colour) => (isClear(colour) ? '.' : colour[0] > colour[2] ? '+' : '-'))
      .join('');
  expect(await signs()).toBe('---.....++++.');
  await expect(app.page.getByRole('img', { name: '< -3, > 1.999' })).toBeVisible();
  await app.choose('Threshold: hide', 'Values outside');
  await app.enter('Threshold to', -1);
  expect(await signs()).toBe('...---.......');

  const [, , , blue] = await rowColours(app);
  await app.button('Overlay white.mnc').click();
  await app.shows('white.mnc', 't.mnc');
  const [alone, , , mixed] = await rowColours(app);
  for (const channel of [0, 1, 2]) {
    expect(Math.abs(alone[channel] - 0.6 * ORANGE[channel])).toBeLessThanOrEqual(2);
    expect(
      Math.abs(mixed[channel] - 0.6 * ORANGE[channel] - 0.4 * blue[channel]),
    ).toBeLessThanOrEqual(2);
  }
  await app.button('Move the layer down').click();
  await app.shows('t.mnc', 'white.mnc');
  expect((await rowColours(app))[3]).toEqual(blue);
  await app.button('Hide white.mnc').click();
  expect(await signs()).toBe('...---.......');
});

test('labels are named, and colour vectors are drawn as colour', async ({ app, scratch }) => {
  const labels = [{ value: 1, name: 'Left <b>amygdala</b>' }];
  const atlas = (world) => Number(headValue(world) === 100);
  await app.drop(
    await writeVolume(scratch('atlas.mnc'), headGrid(), atlas, { type: 'uint8', labels }),
  );
  await app.shows('atlas.mnc');
  await app.goTo(MARKER);
  await expect(app.reading('atlas.mnc').value).toHaveText('1 Left <b>amygdala</b>');
  expect((await app.picture()).find(ORANGE).count).toBeGreaterThan(1000);

  const grid = { ...headGrid(), vector_dimension: 3 };
  const colour = ([x], index) => (x < 0 ? [255, 0, 0] : [0, 128, 255])[index.vector_dimension];
  await app.drop(await writeVolume(scratch('rgb.mnc'), grid, colour, { type: 'uint8' }));
  await app.shows('rgb.mnc');
  await expect(app.reading('rgb.mnc').value).toHaveText('255, 0, 0');
  await app.layout('Slice');
  const row = await rowColours(app);
  expect([row[0], row[12]]).toEqual([
    [255, 0, 0],
    [0, 128, 255],
  ]);
});

test('the histogram and the view are exported, and the header is searched', async ({
  app,
  scratch,
}) => {
  const header = {
    attributes: { acquisition: { echo_time: 0.03, flip_angle: 9 } },
    history: ['Mon>>> first step', 'Tue>>> second step'],
  };
  await app.drop(await writeVolume(scratch('head.mnc'), headGrid(), headValue, header));
  await app.shows('head.mnc');
  await app.goTo(MARKER);
  const saved = (name) => app.download(() => app.button(name).click());

  const csv = String((await saved('Save the plot as CSV')).bytes)
    .trim()
    .split('\n');
  expect(csv.filter((row) => !row.endsWith(',0'))).toEqual([
    'from,to,voxels',
    `39.5,40.5,${13 * 17 * 11 - 27}`,
    '99.5,100.5,27',
  ]);
  expect(String((await saved('Save the plot as SVG')).bytes)).toMatch(
    /^<svg.*Value of head\.mnc.*Voxels/s,
  );
  expect(
    new Picture((await saved('Save the plot as PNG')).bytes).find([0x19, 0x71, 0xc2]).count,
  ).toBeGreaterThan(10_000);

  await app.button('Crosshair').click();
  const screen = await app.picture();
  const file = await saved('Save the view as PNG');
  const picture = new Picture(file.bytes);
  const scale = picture.width / screen.width;
  const [inFile, onScreen] = [
    picture.find(WHITE, { bottom: scale * screen.height }),
    screen.find(WHITE),
  ];
  expect(file.name).toBe('head.png');
  expect(Math.hypot(inFile.x / scale - onScreen.x, inFile.y / scale - onScreen.y)).toBeLessThan(2);
  const { x, y } = (await app.marks('axial')).L;
  const letter = {
    left: (x - 6) * scale,
    right: (x + 6) * scale,
    top: (y - 7) * scale,
    bottom: (y + 7) * scale,
  };
  expect(picture.find([0xd8, 0xda, 0xde], letter).count).toBeGreaterThan(30);
  expect(picture.find([128, 128, 128], { top: scale * screen.height }).count).toBeGreaterThan(100);

  for (const [tab, search, row] of [
    ['Header', 'ECHO', /acquisition:echo_time\s*0\.03$/],
    ['History', 'second', /Tue\s*second step$/],
  ]) {
    await app.page.getByRole('tab', { name: tab }).click();
    await app.page.getByRole('searchbox').fill(search);
    await expect(app.page.getByRole('region', { name: 'Rows of' }).locator('.row')).toHaveText([
      row,
    ]);
  }
});

test('zooming keeps the crosshair on its voxel', async ({ app, scratch }) => {
  await app.drop(await writeVolume(scratch('head.mnc')));
  await app.shows('head.mnc');
  await app.layout('Slice');
  await app.goTo(MARKER);
  const before = (await app.picture()).find(WHITE);
  await app.button('Zoom in').click();
  const after = (await app.picture()).find(WHITE);
  expect(after.count / before.count).toBeCloseTo(1.25 ** 2, 0.7);
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(1.5);
  const screen = new Picture(await app.canvas.screenshot());
  const arms = { left: after.x - 20, right: after.x + 20, top: after.y - 20, bottom: after.y + 20 };
  const crosshair = screen.find([0x59, 0xb2, 0xff], arms);
  expect(Math.hypot(crosshair.x - after.x, crosshair.y - after.y)).toBeLessThan(1.5);
});
