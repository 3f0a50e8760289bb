import type { SulcusError } from '../../src/data/errors.ts';
import { counted } from '../../src/data/notes.ts';
import type { Discovery } from '../../src/formats/discover.ts';
import type { InputFile } from '../../src/formats/input-file.ts';
import { sourceNode } from '../../src/pipeline/node.ts';
import { asJob } from '../stores/jobs.ts';
import { addItems, type Item, itemWithId, useLibrary } from '../stores/library.ts';
import { isCancellation, report, tell } from '../stores/messages.ts';
import { checkFiles } from './check-files.ts';
import { pool } from './engine.ts';
import { load, present } from './items.ts';
import { uniqueNames } from './names.ts';

function listFound({ found }: Discovery): Item[] {
  const located = found.map(({ name, source }) => ({
    name,
    path: 'file' in source ? source.file.path : name,
  }));
  const names = uniqueNames(located, useLibrary.getState().items);
  const renamed = names.flatMap((name, i) =>
    name === found[i].name || name === located[i].path
      ? []
      : `${located[i].path} is the name of something else too, so the new one is called ${name}.`,
  );
  tell('note', ...renamed);
  return addItems(
    names.map((name, i) => ({
      name,
      path: located[i].path,
      node: sourceNode(name, found[i].source),
    })),
  );
}

function isLooseText({ code, message }: SulcusError): boolean {
  return code === 'format-unknown' && /is not a file that .* plain text\.$/.test(message);
}

function listTheRest(
  files: readonly InputFile[],
  { found, problems, passedOver }: Discovery,
): void {
  const used = new Set(
    found.flatMap(({ source }) =>
      ('file' in source ? [source.file] : source.series.files).map(({ path }) => path),
    ),
  );
  const opened = new Set(files.map(({ path }) => path));
  useLibrary.setState((library) => ({
    passedOver: [...new Set([...library.passedOver, ...passedOver])],
    otherFiles: [
      ...library.otherFiles.filter(({ path }) => !opened.has(path)),
      ...files.filter(({ path }) => !used.has(path)),
    ],
  }));
  for (const problem of problems) {
    if (isLooseText(problem)) tell('note', `${problem.message} It is kept for use with -filelist.`);
    else report(problem);
  }
  if (found.length + problems.length === 0) {
    const among =
      files.length > 0 ? `among ${counted(files.length, 'file')}` : 'in an empty folder';
    tell('note', `Nothing to open was found ${among}.`);
  }
}

/** Presents the first that can be read, and returns those after it. */
async function presentFirst(items: readonly Item[]): Promise<Item[]> {
  for (const [i, item] of items.entries()) {
    try {
      await load(item);
      present(item.id, 'opened');
      return items.slice(i + 1);
    } catch (error) {
      if (isCancellation(error)) throw error;
      report(error);
    }
  }
  return [];
}

/** Lists what the files hold, and presents the first. A bad file is reported, and the rest go on. */
export async function openFiles(files: readonly InputFile[]): Promise<Item[]> {
  const discovery = await asJob(`Sorting ${counted(files.length, 'file')}`, (watch) =>
    pool.run('discover', files, watch),
  );
  const items = listFound(discovery);
  listTheRest(files, discovery);
  const rest = await presentFirst(items);
  const first = useLibrary.getState().selectedId;
  await checkFiles(rest);
  // If the first was not an image, and the user has not moved on, an image is shown after all.
  const image = items.find(({ id }) => itemWithId(id)?.facts?.volume);
  if (image && image.id !== first && useLibrary.getState().selectedId === first)
    present(image.id, 'opened');
  return items;
}
