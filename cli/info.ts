import type { Command } from '../src/commands/command.ts';
import { toggle } from '../src/commands/flags.ts';
import type { Settings } from '../src/commands/parse.ts';
import type { Data } from '../src/data/data.ts';
import { type Opened, open, readInParts } from '../src/formats/open.ts';
import { describeSurface, describeVertexData } from './describe-surface.ts';
import { describeTransform } from './describe-transform.ts';
import { describeVolume } from './describe-volume.ts';
import type { Description } from './description.ts';
import { onlyFile } from './operands.ts';

async function describeData(data: Data, settings: Settings): Promise<Description> {
  if (data.kind === 'volume') return describeVolume(data, [data], settings);
  if (data.kind === 'transform') return describeTransform(data);
  return data.kind === 'surface' ? describeSurface(data) : describeVertexData(data);
}

async function describe(opened: Opened, path: string, settings: Settings) {
  if ('data' in opened) {
    const { format, data } = opened;
    return {
      format,
      kind: data.kind,
      history: data.history,
      ...(await describeData(data, settings)),
    };
  }
  const { format, header } = opened.stored;
  return {
    format,
    kind: 'volume',
    history: header.history,
    ...(await describeVolume(header, readInParts(opened.stored, path), settings)),
  };
}

export const infoCommand: Command = {
  name: 'info',
  summary: "Show a file's header and statistics",
  usage: 'FILE [flags]',
  writes: false,
  flags: [
    toggle('--json', 'json', true, 'Print one JSON object, with every attribute'),
    toggle('--labels', 'labels', true, 'Also count the voxels of each label, rounding the values'),
    toggle('--raw-dicom', 'rawDicom', true, 'Also list the raw DICOM elements'),
  ],
  async run({ settings, operands }, shell) {
    const path = onlyFile('info', operands);
    const notes: string[] = [];
    const opened = await open({ file: { path } }, { note: (note) => notes.push(note) });
    for (const note of notes) shell.note(`${path}: ${note}`);
    const { format, kind, history, facts, sections } = await describe(opened, path, settings);
    if (settings.json) {
      const all = { file: path, format, kind, ...facts, history, notes };
      return shell.print(
        JSON.stringify(all, (_, value) => (value instanceof Uint8Array ? [...value] : value)),
      );
    }
    const filled = Object.entries({
      ...sections,
      History: history.map((line) => `  ${line}`).join('\n'),
    }).filter(([, body]) => body);
    shell.print(
      [`${path}: ${format}`, ...filled.map(([heading, body]) => `${heading}\n${body}`)].join(
        '\n\n',
      ),
    );
  },
};
