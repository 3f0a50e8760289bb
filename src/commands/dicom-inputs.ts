import { SulcusError } from '../data/errors.ts';
import type { SeriesOptions } from '../formats/dicom/series.ts';
import { folderOf, type InputFile, openContent } from '../formats/input-file.ts';
import { platform } from '../formats/platform.ts';
import type { Shell } from './command.ts';

/** The files behind a name: a file, zip or folder on disk, or a series that the app has open. */
async function filesNamed(name: string, shell: Shell): Promise<readonly InputFile[]> {
  const dropped = shell.filesIn?.(name);
  if (dropped) return dropped;
  const node = shell.input(name);
  if (!('source' in node)) throw new SulcusError('wrong-input', `${name} is not DICOM.`);
  if ('series' in node.source) return node.source.series.files;
  const { file } = node.source;
  if (file.blob) return [file];
  // A foreign file is passed over only if it lies in a folder, and `dcm2mnc *` names plenty.
  const alone = folderOf(file.path) ? file.path : `./${file.path}`;
  return ((await platform.listFolder(file.path)) ?? [alone]).map((path) => ({ path }));
}

export function isMissing(name: string, shell: Shell): Promise<boolean> {
  return filesNamed(name, shell)
    .then(([first]) => first && openContent(first))
    .then(
      () => false,
      (error) => error instanceof SulcusError && error.code === 'file-missing',
    );
}

/** The series among the named files, what could not be read, and the paths of all that is no DICOM image. */
export async function seriesNamed(names: readonly string[], options: SeriesOptions, shell: Shell) {
  const lists = await Promise.all(names.map((name) => filesNamed(name, shell)));
  const files = new Map(lists.flat().map((file) => [file.blob ?? file.path, file]));
  const discover = shell.discover ?? (await import('../formats/discover.ts')).discover;
  const { found, problems, passedOver } = await discover([...files.values()], options);
  return {
    series: found.flatMap(({ source }) => ('series' in source ? source.series : [])),
    problems,
    passedOver: [
      ...passedOver,
      ...found.flatMap(({ source }) => ('file' in source ? source.file.path : [])),
    ],
  };
}
