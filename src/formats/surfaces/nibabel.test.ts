import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../testing/assertions.ts';
import { has } from '../../../testing/needs.ts';
import { runPython } from '../../../testing/peers.ts';
import { scratchFolder } from '../../../testing/scratch.ts';
import { inThrees, nibabelGifti, TETRAHEDRON, volumeOf } from '../../../testing/surfaces.ts';
import { load, save } from '../../../testing/volumes.ts';

const scratch = scratchFolder();

/** Writes the tetrahedron in many ways, and prints where nibabel puts it on an oblique volume. */
const WRITE_FILES = `
import base64, json, os, re, sys, zlib, nibabel, numpy
from nibabel import freesurfer
from nibabel.gifti import GiftiCoordSystem, GiftiDataArray, GiftiImage
os.chdir(sys.argv[1])
points, faces = numpy.array(json.loads(sys.argv[2]), 'f4'), numpy.array(json.loads(sys.argv[3]), 'i4')
def gifti(encoding='B64GZ', **own):
    pointset = GiftiDataArray(points, 'pointset', encoding=encoding, **own)
    return GiftiImage(darrays=[pointset, GiftiDataArray(faces, 'triangle', encoding=encoding)])
for encoding in ['ASCII', 'B64BIN', 'B64GZ']:
    gifti(encoding).to_filename(encoding + '.gii')
    gifti(encoding, ordering='F').to_filename(encoding + '-columns.gii')
arrays = iter([points.astype('>f4'), faces.astype('>i4')])
def next_data(_):
    return '<Data>%s</Data>' % base64.b64encode(zlib.compress(next(arrays).tobytes())).decode()
big = re.sub('<Data>.*?</Data>', next_data, gifti().to_xml().decode())
open('big.gii', 'w').write(big.replace('LittleEndian', 'BigEndian'))

affine = numpy.array([[.8, .96, .36, 5], [-.6, 1.28, .48, -20], [0, -1.2, .8, 9], [0, 0, 0, 1]])
header = nibabel.MGHImage(numpy.zeros((8, 10, 12), 'u1'), affine).header
vectors = [*header['Mdc'], header['Pxyz_c']]
info = dict(head=[2, 0, 20], valid='1  # volume info valid', filename='t1.mgz', volume=[8, 10, 12], voxelsize=header['delta'])
info.update(zip(['xras', 'yras', 'zras', 'cras'], vectors))
for name in ['lh.white', 'lh.sphere']:
    freesurfer.write_geometry(name, points, faces, volume_info=info)
freesurfer.write_geometry('lh.scanner', points, faces, volume_info=dict(info, head=[2, 1, 20]))
to_scanner = header.get_vox2ras() @ numpy.linalg.inv(header.get_vox2ras_tkr())
meta = {'VolGeom%s_%s' % (key, axis): str(value) for key, vector in zip('XYZC', vectors) for axis, value in zip('RAS', vector)}
gifti(meta=meta).to_filename('geometry.gii')
gifti(meta=meta, coordsys=GiftiCoordSystem(0, 1, to_scanner)).to_filename('matrix.gii')
gifti(meta=meta, coordsys=GiftiCoordSystem(3, 3)).to_filename('placed.gii')
gifti(coordsys=GiftiCoordSystem(0, 3, to_scanner)).to_filename('talairach.gii')

freesurfer.write_morph_data('lh.curv', numpy.array([.5, -1, 2, 3]))
freesurfer.write_annot('lh.aparc.annot', numpy.array([1, 0, -1, 1]), numpy.array([[25, 5, 25, 0], [255, 51, 0, 0]]), ['unknown', 'cuneus'])
GiftiImage(darrays=[GiftiDataArray(points)]).to_filename('table.gii')
print(json.dumps(nibabel.affines.apply_affine(to_scanner, points).tolist()))
`;

describe.runIf(has('nibabel'))('beside nibabel', () => {
  const [points, triangles] = [TETRAHEDRON.points, TETRAHEDRON.triangles].map(inThrees);
  let inScannerSpace = [];
  beforeAll(() => {
    const mesh = [points, triangles].map((list) => JSON.stringify(list));
    inScannerSpace = JSON.parse(runPython(WRITE_FILES, scratch(), ...mesh));
  });

  const layouts = ['ASCII', 'B64BIN', 'B64GZ'].flatMap((name) => [name, `${name}-columns`]);
  test.each([...layouts, 'big'])('GIFTI as %s', async (name) => {
    expect(await load(scratch(`${name}.gii`))).toMatchObject({ ...TETRAHEDRON, notes: [] });
  });

  test.each(['lh.white', 'geometry.gii', 'matrix.gii'])('%s lands on its volume', async (name) => {
    const surface = await load(scratch(name));
    expectClose(surface.points, inScannerSpace, 1e-4);
    expectClose(volumeOf(surface), 4, 1e-3);
    expect(surface.notes.join()).toMatch(/moved to scanner space/);
    const again = await load(await save(surface, scratch('again.gii')));
    expect(again.points).toEqual(surface.points);
  });

  test.each([
    ['lh.scanner', /^$/],
    ['placed.gii', /^$/],
    ['lh.sphere', /not applied/],
    ['talairach.gii', /matrix to NIFTI_XFORM_TALAIRACH was not applied/],
  ])('%s stays where it is', async (name, note) => {
    const surface = await load(scratch(name));
    expect(surface).toMatchObject(TETRAHEDRON);
    expect(surface.notes.join()).toMatch(note);
  });

  test('morphometry, and a GIFTI table', async () => {
    const { columns } = await load(scratch('lh.curv'));
    expect(columns).toEqual([{ name: 'curv', values: Float32Array.of(0.5, -1, 2, 3) }]);
    const table = await load(scratch('table.gii'));
    expect(table.columns.map(({ values }) => values[3])).toEqual(points[3]);
  });

  test('an annotation keeps its labels through GIFTI', async () => {
    const atlas = await load(scratch('lh.aparc.annot'));
    expect(atlas.labels[1]).toEqual({ value: 1, name: 'cuneus', rgba: [1, 0.2, 0, 1] });
    const path = await save(atlas, scratch('atlas.label.gii'));
    expect(nibabelGifti(path)).toMatchObject({
      arrays: [{ intent: 'label', data: [1, 0, -1, 1] }],
      labels: { 0: 'unknown', 1: 'cuneus' },
    });
    expect((await load(path)).labels).toEqual(atlas.labels);
  });

  test('nibabel reads our surfaces and vertex data, and names stay text', async () => {
    const { arrays } = nibabelGifti(await save(TETRAHEDRON, scratch('ours.gii')));
    expect(arrays.map(({ data }) => data)).toEqual([points, triangles]);
    const columns = [
      { name: 'a<b & ]]> é', values: Float64Array.of(0.5, 2, -3) },
      { name: 'ids', values: Float64Array.of(1, 2, 614_454_277) },
    ];
    const data = { kind: 'vertex data', columns, history: ['one', 'two >>>'] };
    const path = await save(data, scratch('ours.func.gii.gz'));
    expect(nibabelGifti(path).arrays).toMatchObject(
      columns.map(({ name, values }) => ({ meta: { Name: name }, data: [...values] })),
    );
    expect((await load(path)).history).toEqual(data.history);
  });

  test('a .label.gii or .shape.gii says so within', async () => {
    const dataOf = (...values) => ({
      kind: 'vertex data',
      columns: [{ name: 'a', values: Float64Array.from(values) }],
      history: [],
    });
    expect(nibabelGifti(await save(dataOf(7, 0, 7), scratch('ours.label.gii')))).toMatchObject({
      arrays: [{ intent: 'label', data: [7, 0, 7] }],
      labels: { 0: '0', 7: '7' },
    });
    expect(nibabelGifti(await save(dataOf(0.5), scratch('ours.shape.gii'))).arrays[0].intent).toBe(
      'shape',
    );
    await expectRefusal(
      () => save(dataOf(0.5), scratch('no.label.gii')),
      'wrong-input',
      /0.5 is not a label/,
    );
  });

  const cut = (end) => (text) => text.slice(0, end);
  const swap = (old, fresh) => (text) => text.replace(old, fresh);
  const defineEntity = (text) =>
    text.replace(/<!DOCTYPE.*?>/, '<!DOCTYPE GIFTI [<!ENTITY a "1">]>').replace('<Data>', '$&&a;');
  test.each([
    ['lh.white', cut(100), 'file-truncated', /ends within/],
    ['lh.white', cut(-5), 'file-truncated', /cras/],
    ['lh.curv', cut(-1), 'file-truncated', /within its values/],
    ['lh.aparc.annot', cut(-9), 'file-truncated', /within its colour table/],
    ['B64GZ.gii', cut(-30), 'file-truncated', /before <\/GIFTI>/],
    ['B64GZ.gii', swap('<Data>', '<Data>AAAA'), 'file-damaged', /cannot be decoded/],
    ['B64BIN.gii', swap('Dim0="4"', 'Dim0="5"'), 'file-damaged', /its 15 numbers/],
    ['B64BIN.gii', swap('"Base64Binary', '"ExternalFileBinary'), 'unsupported', /ExternalFile/],
    ['ASCII.gii', swap('_TRIANGLE', '_NONE'), 'unsupported', /0 sets of triangles/],
    ['ASCII.gii', defineEntity, 'file-damaged', /entity/],
  ])('a spoiled %s is refused (%#)', async (name, spoil, code, message) => {
    writeFileSync(scratch('spoiled'), spoil(readFileSync(scratch(name), 'latin1')), 'latin1');
    await expectRefusal(() => load(scratch('spoiled')), code, message);
  });
});
