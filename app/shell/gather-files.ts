import { cancelled, messageOf } from '../../src/data/errors.ts';
import type { InputFile } from '../../src/formats/input-file.ts';
import { asJob } from '../stores/jobs.ts';
import { report, tell } from '../stores/messages.ts';

const byPath = new Intl.Collator('en', { numeric: true });

async function open(files: InputFile[]): Promise<void> {
  const { openFiles } = await import('../engine/open-files.ts');
  await openFiles(files.sort((a, b) => byPath.compare(a.path, b.path)));
}

/** A folder gives its entries in batches, until an empty one. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

async function filesIn(entry: FileSystemEntry, signal: AbortSignal): Promise<InputFile[]> {
  if (signal.aborted) return [];
  const path = entry.fullPath.slice(1);
  try {
    if (entry.isDirectory) {
      const entries = await entriesOf(entry as FileSystemDirectoryEntry);
      return (await Promise.all(entries.map((inner) => filesIn(inner, signal)))).flat();
    }
    const file = entry as FileSystemFileEntry;
    return [{ path, blob: await new Promise<File>(file.file.bind(file)) }];
  } catch (error) {
    tell('error', `${path} could not be opened: ${messageOf(error)}`);
    return [];
  }
}

/** Call within the drop event: the browser empties the transfer after it. */
export function openDropped({ items }: DataTransfer): void {
  const dropped = [...items].map((item) => ({
    entry: item.webkitGetAsEntry(),
    blob: item.getAsFile(),
  }));
  asJob('Listing the files', async ({ signal }) => {
    const lists = await Promise.all(
      dropped.map(({ entry, blob }) =>
        entry?.isDirectory ? filesIn(entry, signal) : blob ? [{ path: blob.name, blob }] : [],
      ),
    );
    if (signal.aborted) throw cancelled();
    return lists.flat();
  })
    .then(open)
    .catch(report);
}

/** Asks with the system's own dialog. */
export function chooseAndOpen(what: 'files' | 'folder'): void {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: true, webkitdirectory: what === 'folder' });
  input.addEventListener('change', () => {
    const files = [...(input.files ?? [])];
    open(files.map((blob) => ({ path: blob.webkitRelativePath || blob.name, blob }))).catch(report);
  });
  input.click();
}
