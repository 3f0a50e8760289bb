import type { Command } from '../src/commands/command.ts';
import { toggle } from '../src/commands/flags.ts';
import type { Settings } from '../src/commands/parse.ts';
import type { Data } from '../src/data/data.ts';
import { readSource } from '../src/formats/open.ts';
import { describeSurface, describeVertexData } from './describe-surface.ts';
import { describeTransform } from './describe-transform.ts';
import { describeVolume } from './describe-volume.ts';
import type { Description } from './description.ts';
import { onlyFile } from './operands.ts';

function describe(data: Data, settings: Settings): Description {
  if (data.kind === 'volume') return describeVolume(data, settings);
  if (data.kind === 'transform') return describeTransform(data);
  return data.kind === 'surface' ? describeSurface(data) : describeVertexData(data);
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
    const { format, data } = await readSource({ file: { path } }, path, {
      note: (note) => notes.push(note),
    });
    for (const note of notes) shell.note(`${path}: ${note}`);
    const { facts, sections } = describe(data, settings);
    if (settings.json) {
      const all = { file: path, format, kind: data.kind, ...facts, history: data.history, notes };
      return shell.print(
        JSON.stringify(all, (_, value) => (value instanceof Uint8Array ? [...value] : value)),
      );
    }
    const filled = Object.entries({
      ...sections,
      History: data.history.map((line) => `  ${line}`).join('\n'),
    }).filter(([, body]) => body);
    shell.print(
      [`${path}: ${format}`, ...filled.map(([heading, body]) => `${heading}\n${body}`)].join(
        '\n\n',
      ),
    );
  },
};
