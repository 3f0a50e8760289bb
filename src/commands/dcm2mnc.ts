import { SulcusError } from '../data/errors.ts';
import { counted } from '../data/notes.ts';
import type { DicomSeries, SeriesOptions } from '../formats/dicom/series.ts';
import { folderOf } from '../formats/input-file.ts';
import { parseFileList } from '../formats/text.ts';
import { inTurns } from '../numeric/in-turns.ts';
import type { Command, Invocation, Output, Shell } from './command.ts';
import { isMissing, seriesNamed } from './dicom-inputs.ts';
import { type Conversion, dicomOutputs } from './dicom-outputs.ts';
import { lackingFlag, needlessFlag, textFlag, toggle } from './flags.ts';
import { splitWords } from './words.ts';

interface Settings extends SeriesOptions, Conversion {
  readonly list?: boolean;
  readonly stdin?: boolean;
  readonly abort?: boolean;
  readonly program?: string;
}

const USAGE = '[flags] IN... OUTDIR';

const FLAGS = [
  toggle('-list', 'list', true, 'List the series and their files, and write nothing'),
  toggle('-anon', 'anonymise', true, "Leave the patient's name out of the files and their names"),
  toggle('-nosplitecho', 'splitEchoes', false, 'Put all echoes and image types in one file'),
  toggle('-splitdynamic', 'splitDynamic', true, 'Write a file for each time point'),
  textFlag('-fname', 'fileTemplate', 'TEMPLATE', 'File name (default: %N_%D_%T_%A%s%e%t%p%c%m)'),
  textFlag('-dname', 'folderTemplate', 'TEMPLATE', "Folder name (default: %N_%D_%T); '' for none"),
  ...(['ascending', 'descending', 'interleaved'] as const).map((order) =>
    toggle(
      `-${order}`,
      'tileOrder',
      order,
      `Mosaic tiles are ${order}, unless the header places them`,
    ),
  ),
  toggle(
    '-minmax',
    'useStatedRange',
    true,
    "Take the headers' least and greatest pixel as the valid range",
  ),
  needlessFlag('-usecoordinates', [], 'the slice step always comes from the positions'),
  toggle('-stdin', 'stdin', true, 'Also read names of inputs from standard input, one to a line'),
  toggle('-abort', 'abort', true, 'Stop at the first file or series that fails'),
  textFlag(
    '-cmd',
    'program',
    'COMMAND',
    'Run this on each output, as in -cmd gzip; no shell is used',
  ),
  lackingFlag('-opts', 'It switches on debugging inside the original program.'),
];

function describe(series: DicomSeries, { path }: Output): string {
  const { name, shape, files, notes } = series;
  return [
    `Series ${name}, ${shape.join(' x ')}, to ${path} (${counted(files.length, 'file')}):`,
    ...notes.map((note) => `  Note: ${note}`),
    ...files.map((file) => `  ${file.path}`),
  ].join('\n');
}

/** The inputs and the output folder. With -list there need be no folder. */
async function readOperands({ operands }: Invocation, { list, stdin }: Settings, shell: Shell) {
  const piped = stdin ? parseFileList(await shell.readText('-')) : [];
  const folder = operands.at(-1);
  const others = [...operands.slice(0, -1), ...piped];
  // Adding -list to a working line leaves an output folder that does not exist yet.
  const hasFolder = !list || (folder && others.length > 0 && (await isMissing(folder, shell)));
  const inputs = hasFolder ? others : [...operands, ...piped];
  if (inputs.length > 0 && (list || folder)) return { inputs, folder: folder ?? '' };
  const message = `dcm2mnc needs inputs and then an output folder. Usage: sulcus dcm2mnc ${USAGE}`;
  throw new SulcusError('bad-command', message);
}

/** What -cmd does to a written file. It is checked before any work is done. */
function afterWriting({ program }: Settings, { runProgram }: Shell) {
  const words = splitWords(program ?? '');
  if (words.length === 0) return undefined;
  if (!runProgram) throw new SulcusError('bad-command', '-cmd works only in a terminal.');
  return (path: string) => runProgram([...words, path.startsWith('-') ? `./${path}` : path]);
}

async function run(invocation: Invocation, shell: Shell): Promise<void> {
  const { line, common } = invocation;
  const settings: Settings = invocation.settings;
  const finish = afterWriting(settings, shell);
  const { inputs, folder } = await readOperands(invocation, settings, shell);
  const { series, problems, passedOver } = await seriesNamed(inputs, settings, shell);
  const failures: SulcusError[] = [];
  const fail = (error: unknown) => {
    if (settings.abort || !(error instanceof SulcusError) || error.code === 'cancelled')
      throw error;
    failures.push(error);
  };
  problems.forEach(fail);
  if (common.verbosity === 'verbose' || common.verbosity === 'debug') {
    for (const path of passedOver) shell.note(`${path} is not a DICOM image, and was passed over.`);
  }
  if (series.length === 0 && failures.length === 0) {
    throw new SulcusError(
      'wrong-input',
      `No DICOM image was found in ${inputs.slice(0, 3).join(', ')}.`,
    );
  }

  const write = async (output: Output) => {
    const path = `${folder.replace(/\/$/, '')}/${output.path}`;
    shell.makeFolder?.(folderOf(path));
    await shell.save([{ ...output, path, options: common.writing }]);
    if (!common.verbosity) shell.print(path);
    finish?.(path);
  };
  const outputs = await dicomOutputs(series, { ...settings, commandLine: line });
  const attempt = (output: Output) => write(output).catch(fail);
  if (settings.list)
    shell.print(outputs.map((output, i) => describe(series[i], output)).join('\n'));
  else await (shell.sideBySide?.(outputs, attempt) ?? inTurns(outputs, 1, attempt));
  if (failures.length === 0) return;
  const messages = failures.map(({ message }) => message);
  const heading = failures.length > 1 ? [`There were ${failures.length} problems.`] : [];
  throw new SulcusError(failures[0].code, [...heading, ...messages].join('\n  '));
}

export const dcm2mncCommand: Command = {
  name: 'dcm2mnc',
  summary: 'Convert every DICOM series in files, folders or zips to MINC',
  usage: USAGE,
  details:
    "Template codes: %N patient's name, %D study date, %T study time, %S both, %A series number, %s slice group, %e echo, %t time point, %p phase, real or imaginary, %c other image type, %m modality.",
  flags: FLAGS,
  run,
};
