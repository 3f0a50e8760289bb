import { writeFileSync } from 'node:fs';
import { load, save } from '../testing/volumes.ts';
import { expect, test } from './fixtures.ts';
import { MARKER, writeVolume } from './phantom.ts';
import { Picture, WHITE } from './pixels.ts';

const [GREY, YELLOW, BLUE] = [
  [0xd8, 0xd8, 0xd8],
  [0xf0, 0xe4, 0x42],
  [0x56, 0xb4, 0xe9],
];
const [COLDEST, HOTTEST] = [
  [0xb0, 0xf4, 0xff],
  [0xff, 0xf0, 0x60],
];

/** A cube. Bits 0, 1 and 2 of a vertex's index put it right, in front and on top. */
function writeCube(path, centre, half = 12) {
  const points = Float32Array.from(
    { length: 24 },
    (_, i) => centre[i % 3] + ((Math.floor(i / 3) >> (i % 3)) & 1 ? half : -half),
  );
  const faces = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ];
  const triangles = Uint32Array.from(faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]));
  return save({ kind: 'surface', points, triangles, history: [] }, path);
}

/** Turns the 3D view from where it starts until it looks from behind the head, within a few degrees. */
async function lookFromBehind(app) {
  await app.view.focus();
  for (let turn = 0; turn < 7; turn++) await app.page.keyboard.press('ArrowLeft');
}

async function clickAt(app, { x, y }) {
  await app.canvas.click({ position: { x, y } });
}

/** Paints out the orientation cube, which has colours of its own. */
async function surfacesIn(app) {
  const picture = await app.picture();
  const { width, height, depth, bytes } = picture;
  for (let y = height - 80; y < height; y++)
    bytes.fill(0, y * width * depth, (y * width + 80) * depth);
  return picture;
}

test('left is left on a surface, and a click picks the vertex in front', async ({
  app,
  scratch,
}) => {
  await app.drop(await writeCube(scratch('left.obj'), [-30, 0, 10]));
  await app.shows('left.obj');
  await app.drop(await writeCube(scratch('right.gii'), [30, 0, -10]));
  await app.shows('right.gii', 'left.obj');
  await lookFromBehind(app);
  const picture = await surfacesIn(app);
  const [left, right] = [picture.findLit(GREY), picture.findLit(YELLOW)];
  expect(left.x).toBeLessThan(right.x - 50);
  expect(left.y).toBeLessThan(right.y);

  // Seen from behind, the upper left corner of the near face is left, back and on top.
  const reach = 0.35 * Math.sqrt(left.count);
  await clickAt(app, { x: left.x - reach, y: left.y - reach });
  await expect(app.reading('left.obj').voxel).toHaveText('vertex 4');
  await expect(app.coordinates).toHaveValue('-42, -12, 22');
  await clickAt(app, { x: right.x + reach, y: right.y + reach });
  await expect(app.reading('right.gii').voxel).toHaveText('vertex 1');
  await expect(app.coordinates).toHaveValue('42, -12, -22');
  await expect(app.reading('left.obj').voxel).toHaveText('vertex 1, 63.2 mm off');

  await app.choose('Colour of the surface', 'Blue');
  const blue = await surfacesIn(app);
  expect(blue.findLit(BLUE)).toEqual(right);
  await app.page.getByRole('slider', { name: 'Opacity' }).focus();
  for (let step = 0; step < 10; step++) await app.page.keyboard.press('ArrowLeft');
  await expect
    .poll(async () => Math.abs((await app.picture()).at(right)[2] - blue.at(right)[2] / 2))
    .toBeLessThan(5);
  await app.button('Hide right.gii').click();
  expect((await app.picture()).at(right)).toEqual([0, 0, 0]);
});

test('a surface outlines its place on slices, and lies on it in 3D', async ({ app, scratch }) => {
  await app.drop(
    await writeVolume(scratch('scan.mnc')),
    await writeCube(scratch('marker.obj'), MARKER),
  );
  await app.shows('marker.obj', 'scan.mnc');
  await app.goTo(MARKER);
  await app.button('Crosshair').click();
  await app.layout('Slice');
  const expectOutline = (picture) => {
    const [marker, outline] = [picture.findLit(WHITE, 0.99), picture.findLit(YELLOW)];
    expect(Math.hypot(outline.x - marker.x, outline.y - marker.y)).toBeLessThan(1.5);
    // The line touches one to three pixels on each side of the white.
    for (const side of ['width', 'height'])
      expect(Math.abs(outline[side] - marker[side] - 4), side).toBeLessThanOrEqual(2);
    expect(outline.count).toBeLessThan(marker.count / 8);
  };
  const onScreen = async () => {
    await app.settled();
    return new Picture(
      await app.canvas.screenshot({ style: '.annotation, [role=tooltip] { display: none }' }),
    );
  };
  expectOutline(await onScreen());
  await app.button('Radiological: left on the right').click();
  await app.button('Zoom in').click();
  expectOutline(await onScreen());
  await app.choose('Plane', 'Sagittal');
  expectOutline(await onScreen());
  const saved = new Picture(
    (await app.download(() => app.button('Save the view as PNG').click())).bytes,
  );
  expect(saved.find(YELLOW).count).toBeGreaterThan(1000);

  await app.layout('3D');
  await lookFromBehind(app);
  const surface = (await surfacesIn(app)).findLit(YELLOW);
  await app.button('Hide marker.obj').click();
  const volume = (await app.picture()).find(WHITE, { within: 90, top: 0, bottom: surface.y + 80 });
  expect(Math.hypot(surface.x - volume.x, surface.y - volume.y)).toBeLessThan(15);
  expect(surface.x).toBeLessThan((await app.canvas.boundingBox()).width / 2 - 20);
});

test('vertex data is coloured, thresholded, read and saved', async ({ app, page, scratch }) => {
  const rows = Array.from({ length: 8 }, (_, vertex) => `${vertex & 1 ? 5 : -5},${vertex + 0.5}`);
  writeFileSync(scratch('a.csv'), ['t,depth', ...rows].join('\n'));
  await app.drop(scratch('a.csv'), await writeCube(scratch('cube.obj'), [0, 0, 0]));
  await expect(page.getByRole('img', { name: 'Colour bar of a.csv: t: -5, 0, 5' })).toBeVisible();
  await lookFromBehind(app);
  await app.enter('Window to', 3);
  let picture = await surfacesIn(app);
  const [cold, hot] = [picture.findLit(COLDEST), picture.findLit(HOTTEST)];
  expect(cold.x).toBeLessThan(hot.x - 50);
  await clickAt(app, { x: hot.x - 10, y: hot.y - 30 });
  await expect(app.reading('cube.obj').voxel).toHaveText('vertex 5');
  await expect(app.reading('cube.obj').value).toHaveText('5');

  await app.choose('Threshold: hide', 'Values between');
  await app.enter('Threshold from', -6);
  await app.enter('Threshold to', 4);
  picture = await surfacesIn(app);
  expect(picture.findLit(COLDEST).count).toBe(0);
  expect(picture.findLit(GREY).x).toBeLessThan(picture.findLit(HOTTEST).x - 50);
  await app.settled();
  const counts = String(
    (await app.download(() => app.button('Save the plot as CSV').click())).bytes,
  );
  expect(counts).toMatch(/vertices\s+-5.5,-4.5,4\s/);
  await app.choose('Column', 'depth');
  await expect(app.reading('cube.obj').value).toHaveText('5.5');

  writeFileSync(scratch('short.txt'), '1\n2\n3\n4\n5\n');
  await app.drop(scratch('short.txt'));
  await expect(app.messages).toContainText('short.txt has 5 values, but cube.obj has 8 vertices');

  const labels = [{ value: 2, name: 'insula', rgba: [1, 0, 1, 1] }];
  const columns = [{ name: 'atlas', values: new Float32Array(8).fill(2) }];
  await app.drop(
    await save({ kind: 'vertex data', columns, labels, history: [] }, scratch('atlas.gii')),
  );
  await expect(app.reading('cube.obj').value).toHaveText('2 insula');
  expect((await surfacesIn(app)).findLit([255, 0, 255]).count).toBeGreaterThan(5000);

  await app.pick('a.csv');
  const saved = await load((await app.save('GIFTI')).path);
  expect([...saved.columns[1].values]).toEqual(rows.map((_, vertex) => vertex + 0.5));
  await app.pick('cube.obj');
  expect((await load((await app.save('GIFTI')).path)).points).toEqual(
    (await load(scratch('cube.obj'))).points,
  );
});

test('data goes on its own hemisphere, though both have as many vertices', async ({
  app,
  scratch,
}) => {
  await app.drop(
    await writeCube(scratch('lh.cube.obj'), [-30, 0, 0]),
    await writeCube(scratch('rh.cube.obj'), [30, 0, 0]),
  );
  await app.shows('rh.cube.obj', 'lh.cube.obj');
  writeFileSync(scratch('thickness_left.txt'), '2.5\n'.repeat(8));
  await app.drop(scratch('thickness_left.txt'));
  await expect(app.reading('lh.cube.obj').value).toHaveText('2.5');
  await expect(app.reading('rh.cube.obj').value).toHaveText('');
});
