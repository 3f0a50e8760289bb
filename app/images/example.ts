import { SulcusError } from '../../src/data/errors.ts';
import { runLine } from '../commands/app-shell.ts';
import { openFiles } from '../engine/open-files.ts';
import { asJob } from '../stores/jobs.ts';

const HEAD = 'colin27.nii.gz';

export async function runExample(): Promise<void> {
  const blob = await asJob(`Loading ${HEAD}`, async ({ signal }) => {
    const response = await fetch(`examples/${HEAD}`, { signal });
    if (response.ok) return response.blob();
    throw new SulcusError('file-missing', `The example ${HEAD} is not on this server.`);
  });
  await openFiles([{ path: HEAD, blob }]);
  await runLine(`mincmath -segment -const2 100 125 ${HEAD} white_matter_range.mnc`);
}
