import { writeSeries } from '../testing/dicom-files.ts';
import { expect, test } from './fixtures.ts';
import { headGrid, headValue, MARKER, writeVolume } from './phantom.ts';
import { ORANGE, WHITE } from './pixels.ts';

/** Marks stand this far inside the edges of their slice. */
const INSET = 9;
/** Per plane: its marks, and the marker's place as shares of the head's box from the left and top. */
const PLANES = {
  axial: { marks: 'LRA', place: [28 / 104, 36 / 136] },
  coronal: { marks: 'LRS', place: [28 / 104, 28 / 88] },
  sagittal: { marks: 'PAS', place: [100 / 136, 28 / 88] },
};

/** In each plane, the colour is where the marker belongs between the marks of the sides. */
async function expectMarker(app, colour, { mirrored = false } = {}) {
  await app.goTo(MARKER);
  const picture = await app.picture();
  for (const [plane, { marks, place }] of Object.entries(PLANES)) {
    const found = await app.marks(plane);
    const [first, second, upper] = [...marks].map((letter) => found[letter]);
    const isMirrored = mirrored && plane !== 'sagittal';
    expect(first.x < second.x, `${marks[0]} is on the left of the ${plane} slice`).toBe(
      !isMirrored,
    );
    const [left, right] = [
      Math.min(first.x, second.x) - INSET,
      Math.max(first.x, second.x) + INSET,
    ];
    const top = upper.y - INSET;
    const bottom = 2 * first.y - top;
    const { x, y } = picture.find(colour, { left, right, top, bottom });
    const across = (x - left) / (right - left);
    expect(isMirrored ? 1 - across : across, `${plane}, across`).toBeCloseTo(place[0], 1.5);
    expect((y - top) / (bottom - top), `${plane}, down`).toBeCloseTo(place[1], 1.5);
  }
}

test('left is left in every dimension order, with flipped steps, in MINC and NIfTI', async ({
  app,
  scratch,
}) => {
  const names = ['zyx', 'xyz', 'yzx', 'zyX', 'XzY', 'ZXy', 'YXZ'].map(
    (order, i) => `${i}-${order}.mnc`,
  );
  for (const name of [...names, '7-zyX.nii', '8-xZY.nii.gz']) {
    await app.drop(await writeVolume(scratch(name), headGrid(name.slice(2, 5))));
    await app.shows(name);
    await expectMarker(app, WHITE);
    await expect(app.reading(name).value).toHaveText('100');
  }
  await app.button('Radiological: left on the right').click();
  await expectMarker(app, WHITE, { mirrored: true });
});

test('an overlay lands in its place, whatever its order and voxel size', async ({
  app,
  scratch,
}) => {
  const mask = (world) => Number(headValue(world) === 100);
  const fine = { size: 28, step: -4, start: 54 };
  await app.drop(
    await writeVolume(scratch('base.mnc'), headGrid('Zyx'), () => 40),
    await writeVolume(scratch('other-order.mnc'), headGrid('XzY'), mask),
    await writeVolume(
      scratch('other-voxels.nii'),
      { yspace: fine, xspace: fine, zspace: fine },
      mask,
    ),
  );
  for (const name of ['other-order.mnc', 'other-voxels.nii']) {
    await app.shows('base.mnc');
    await app.button(`Overlay ${name}`).click();
    await app.shows(name, 'base.mnc');
    await app.page.getByRole('slider', { name: 'Opacity' }).press('End');
    await expectMarker(app, ORANGE);
    await app.button('Take the layer out').click();
  }
});

// DICOM's x runs to the subject's left and its y to the back, so both are negated for RAS.
const SERIES = {
  axial: {
    shape: { columns: 13, rows: 17, slices: 11 },
    orientation: [1, 0, 0, 0, 1, 0],
    position: (column, row, slice) => [8 * column - 48, 8 * row - 64, 8 * slice - 40],
  },
  sagittal: {
    shape: { columns: 17, rows: 11, slices: 13 },
    orientation: [0, 1, 0, 0, 0, -1],
    position: (column, row, slice) => [8 * slice - 48, 8 * column - 64, 40 - 8 * row],
  },
};

test('left is left in axial and sagittal DICOM', async ({ app, scratch }) => {
  for (const [name, { shape, orientation, position }] of Object.entries(SERIES)) {
    writeSeries(scratch(name), {
      ...shape,
      value: (...index) => headValue(position(...index).map((mm, axis) => (axis < 2 ? -mm : mm))),
      fields: (slice) => ({
        SeriesDescription: name,
        PixelSpacing: [8, 8],
        ImageOrientationPatient: orientation,
        ImagePositionPatient: position(0, 0, slice),
      }),
    });
    await app.drop(scratch(name));
    await app.shows(`1_${name}`);
    await expectMarker(app, WHITE);
  }
});

const { zspace, yspace, xspace } = headGrid();
const [cos, sin] = [Math.cos(0.35), Math.sin(0.35)];
const AWKWARD_GRIDS = {
  oblique: {
    zspace,
    yspace: { ...yspace, cosines: [-sin, cos, 0] },
    xspace: { ...xspace, cosines: [cos, sin, 0] },
  },
  sheared: {
    zspace: { ...zspace, cosines: [sin, 0, cos] },
    yspace: { ...yspace, cosines: [0, cos, sin] },
    xspace,
  },
  uneven: {
    zspace: { size: 7, start: -40, step: 80 / 6, offsets: [-40, -20, 0, 8, 16, 24, 40] },
    yspace,
    xspace,
  },
  flat: { yspace, xspace },
};

test('on awkward grids, a click on the marker finds it on the left', async ({ app, scratch }) => {
  for (const [kind, grid] of Object.entries(AWKWARD_GRIDS)) {
    const name = `${kind}.mnc`;
    const depth = grid.zspace ? 0 : MARKER[2];
    await app.drop(
      await writeVolume(scratch(name), grid, ([x, y, z]) => headValue([x, y, z + depth])),
    );
    await app.shows(name);
    await app.layout('Slice');
    for (const plane of grid.zspace ? ['Coronal', 'Sagittal', 'Axial'] : ['Axial']) {
      await app.choose('Plane', plane);
      const marker = MARKER.with(2, MARKER[2] - depth);
      await app.goTo(marker);
      const { x, y } = (await app.picture()).find(WHITE);
      const { L, R, P, A } = await app.marks(plane.toLowerCase());
      expect(L ? x - L.x < R.x - x : x - P.x > A.x - x, `${kind}, ${plane}`).toBe(true);
      await app.canvas.click({ position: { x: x + 40, y: y + 70 } });
      await expect(app.reading(name).value).toHaveText('40');
      await app.canvas.click({ position: { x, y } });
      await expect(app.reading(name).value).toHaveText('100');
      const clicked = (await app.coordinates.inputValue()).split(',').map(Number);
      expect(Math.hypot(...clicked.map((mm, axis) => mm - marker[axis]))).toBeLessThan(9);
    }
  }
});

test('a series and 3D show the marker on the left too', async ({ app, scratch }) => {
  await app.drop(
    await writeVolume(scratch('head.mnc'), headGrid('XzY'), (world) => headValue(world) - 40),
  );
  await app.shows('head.mnc');
  await app.layout('Series');
  const picture = await app.picture();
  const marks = await app.marks('axial');
  const [width, height] = [marks.R.x - marks.L.x + 2 * INSET, 2 * (marks.L.y - marks.A.y + INSET)];
  for (let z = -40; z <= 40; z += 8) {
    const { x, y } = marks[`z = ${z}`.replace('-', '−')];
    const box = { left: x - width / 2, right: x + width / 2, top: y + INSET - height, bottom: y };
    const found = picture.find(WHITE, box);
    expect(found.count > 0, `z = ${z}`).toBe(Math.abs(z - MARKER[2]) < 12);
    if (found.count > 0)
      expect((found.x - box.left) / width).toBeCloseTo(PLANES.axial.place[0], 1.5);
  }

  // 3D starts 110° round from the back. Seven turns of 15° bring the camera behind the head.
  // The marker is shaded, and the corner holds the cube that names the sides.
  await app.layout('3D');
  for (let turn = 0; turn < 7; turn++) await app.view.press('ArrowLeft');
  const behind = await app.picture();
  const marker = behind.find(WHITE, { left: 80, within: 150 });
  expect(marker.x).toBeLessThan(behind.width / 2 - 20);
  expect(marker.y).toBeLessThan(behind.height / 2);
});
