import { expect } from 'vitest';
import { nearestVoxel, voxelToWorld } from '../src/data/geometry.ts';
import { valuesAtVoxel } from '../src/data/real-values.ts';
import { findSeries } from '../src/formats/dicom/find-series.ts';
import { readSeries } from '../src/formats/dicom/read-series.ts';
import { platform } from '../src/formats/platform.ts';
import { expectClose } from './assertions.ts';
import { dicomBytes } from './dicom-encoding.ts';
import { simulatedFields } from './dicom-files.ts';

/** Files in memory, as a browser has them. */
export function asFiles(contents, folder = 'scan') {
  return contents.map((bytes, i) => ({ path: `${folder}/${i + 1}.dcm`, blob: new Blob([bytes]) }));
}

export function simulatedFiles(simulation = {}, folder = 'scan') {
  return asFiles(
    simulatedFields(simulation).map((fields) => dicomBytes(fields, simulation)),
    folder,
  );
}

export async function filesIn(folder) {
  return (await platform.listFolder(folder)).map((path) => ({ path }));
}

/** Reads files that must make exactly one volume. The series is cloned, as between workers. */
export async function readOnly(files, options = {}) {
  const { series, problems } = await findSeries(files, options);
  expect(problems).toEqual([]);
  expect(series).toHaveLength(1);
  const notes = [];
  const volume = await readSeries(structuredClone(series[0]), (note) => notes.push(note));
  return { volume, notes, series: series[0] };
}

/** The files make no volume, for one reason. */
export async function expectProblem(files, code, message) {
  const { series, problems } = await findSeries(files);
  expect(series).toEqual([]);
  expect(problems).toMatchObject([{ code, message: expect.stringMatching(message) }]);
}

/** The values of the voxel whose centre is at a world position. */
export function valuesAt(volume, world, tolerance = 1e-6) {
  const voxel = nearestVoxel(volume, world);
  expect(voxel, `a voxel at ${world}`).toBeDefined();
  expectClose(voxelToWorld(volume, voxel), world, tolerance);
  return valuesAtVoxel(volume, voxel);
}
