import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../../../testing/assertions.ts';
import { simulatedFiles } from '../../../testing/dicom-reading.ts';
import { findSeries } from './find-series.ts';
import { outputPaths } from './output-names.ts';

const pathsOf = async (files, naming = {}, options = {}) =>
  outputPaths((await findSeries(files, options)).series, naming);
const flat = (fileTemplate) => ({ folderTemplate: '', fileTemplate });

describe('output names', () => {
  test.each([
    ['%N', { PatientName: " -O'Van  Berg.^J^^^" }, 'o_van_berg_j'],
    ['%N', { PatientName: '^^' }, 'no_name'],
    ['%D+%T+%S+%A%%', {}, '20200102+030405+20200102_030405+1%'],
    ['x%s%e%t%p%c', {}, 'x'],
    ['%m', { Modality: 'PT' }, '_pet'],
    ['%m', { Modality: 'CT' }, 'series'],
    ['%e', { '0018,0091 IS': 5, EchoNumbers: 3 }, 'e3'],
    ['%t', { '0020,0105 IS': 5, TemporalPositionIdentifier: 2 }, 'd2'],
    ['%A/%m', {}, '1/_mri'],
  ])('%s with %o', async (template, fields, name) => {
    expect(await pathsOf(simulatedFiles({ fields }), flat(template))).toEqual([`${name}.mnc`]);
  });

  test.each([
    ['%s', (i) => ({ PixelSpacing: [1 + i, 1] }), ['1sl1', '1sl2']],
    ['%e', (i) => ({ EchoTime: 10 + i }), ['1e1', '1e2']],
    ['%t', () => ({}), ['1d1', '1d2']],
    ['%p', (i) => ({ ImageType: ['ORIGINAL', 'PRIMARY', 'MP'[i]] }), ['1', '1_phase']],
    ['%c', (i) => ({ ImageType: ['DERIVED', 'PRIMARY', ['WATER', 'FAT'][i]] }), ['1', '1_fat']],
    ['', () => ({}), ['1', '1_2']],
  ])('"%s" tells the parts of a series apart', async (code, fields, names) => {
    const files = simulatedFiles({ volumes: 2, fields: (_, i) => fields(i) });
    const paths = await pathsOf(files, flat(`%A${code}`), { splitDynamic: true });
    expect(paths).toEqual(names.map((name) => `${name}.mnc`));
  });

  test.each(['../../x', '/etc/x', '..\\..\\x', '..', 'C:x', '%N\n$(x)', 'x'.repeat(500)])(
    'the header value %j stays one plain step of the path',
    async (value) => {
      const fields = (_, i) => ({
        ...{ PatientName: value, StudyDate: value, StudyTime: value, Modality: value },
        ImageType: ['ORIGINAL', 'PRIMARY', i ? value : 'M'],
      });
      const naming = { folderTemplate: '%N', fileTemplate: '%D%T%c%m' };
      const paths = await pathsOf(simulatedFiles({ volumes: 2, fields }), naming);
      expect(paths).toEqual(Array(2).fill(expect.stringMatching(/^\w+\/\w{1,200}\.mnc$/)));
    },
  );

  test.each([
    ['%q', /unknown code %q/],
    ['x%', /unknown code %\./],
    ['../x', /out of the output folder/],
    ['.%e./x', /out of the output folder/],
  ])('the template %s is refused', (template, message) =>
    expectRefusal(() => pathsOf(simulatedFiles(), flat(template)), 'bad-parameter', message),
  );
});
