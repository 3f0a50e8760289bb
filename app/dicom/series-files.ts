import { SulcusError } from '../../src/data/errors.ts';
import type { DicomSeries } from '../../src/formats/dicom/series.ts';
import { folderOf, type InputFile } from '../../src/formats/input-file.ts';
import { type Item, useLibrary } from '../stores/library.ts';

export function seriesOf({ node }: Item): DicomSeries | undefined {
  return 'source' in node && 'series' in node.source ? node.source.series : undefined;
}

/** The files of every open series, with the damaged ones, so that their loss is noted again. */
export function dicomFiles(): InputFile[] {
  const { items, otherFiles } = useLibrary.getState();
  const series = items.flatMap((item) => seriesOf(item) ?? []);
  const damaged = new Set(series.flatMap(({ damagedFiles }) => damagedFiles));
  const files = [
    ...series.flatMap(({ files }) => files),
    ...otherFiles.filter(({ path }) => damaged.has(path)),
  ];
  return [...new Map(files.map((file) => [file.blob, file])).values()];
}

/** Those within a dropped folder or zip, or a folder inside one; `.` is all. An item's name wins. */
export function dicomFilesIn(name: string): InputFile[] | undefined {
  if (useLibrary.getState().items.some((item) => item.name === name)) return undefined;
  const parts = name
    .normalize()
    .split(/[\\/]/)
    .filter((part) => part !== '' && part !== '.');
  const folder = `/${parts.map((part) => `${part}/`).join('')}`;
  const all = dicomFiles();
  const folderPath = ({ path }: InputFile) => `/${folderOf(path).normalize()}`;
  const atTop = all.filter((file) => folderPath(file).startsWith(folder));
  const files = atTop.length > 0 ? atTop : all.filter((file) => folderPath(file).includes(folder));
  const places = new Set(files.map((file) => folderPath(file).split(folder)[0].slice(1) + folder));
  if (places.size > 1) {
    const message = `${name} could be ${[...places].slice(0, 6).join(' or ')}. Give more of its path.`;
    throw new SulcusError('wrong-input', message);
  }
  return files.length > 0 ? files : undefined;
}
