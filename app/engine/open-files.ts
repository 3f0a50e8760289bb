import type { DataKind } from '../../src/data/data.ts';
import { counted } from '../../src/data/notes.ts';
import type { Discovery } from '../../src/formats/discover.ts';
import type { InputFile } from '../../src/formats/input-file.ts';
import { sourceNode } from '../../src/pipeline/node.ts';
import { asJob } from '../stores/jobs.ts';
import { addItems, type Item, itemWithId, select, useLibrary } from '../stores/library.ts';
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

function listTheRest(
  files: readonly InputFile[],
  { found, problems, passedOver, looseTexts }: Discovery,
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
  for (const [i, problem] of problems.entries()) {
    if (looseTexts.includes(i))
      tell('note', `${problem.message} It is kept for use with -filelist.`);
    else report(problem);
  }
  if (found.length + problems.length === 0) {
    const among =
      files.length > 0 ? `among ${counted(files.length, 'file')}` : 'in an empty folder';
    tell('note', `Nothing to open was found ${among}.`);
  }
}

/** The first that can be read. */
async function loadFirst(items: readonly Item[]): Promise<Item | undefined> {
  for (const item of items) {
    try {
      await load(item);
      return item;
    } catch (error) {
      if (isCancellation(error)) throw error;
      report(error);
    }
  }
  return undefined;
}

/** Two hemispheres, or a white and a pial surface. Of more than this, one is shown. */
const MOST_SURFACES = 2;

/** Once all of a drop is known: its first volume, its surfaces, and its vertex data if there is one. */
function presentTheRest(items: readonly Item[], first: Item): void {
  const read = items.flatMap(({ id }) => itemWithId(id) ?? []);
  const ofKind = (kind: DataKind) => read.filter(({ facts }) => facts?.kind === kind);
  const [volumes, surfaces, values] = [ofKind('volume'), ofKind('surface'), ofKind('vertex data')];
  const [best, ...along] = [
    ...volumes.slice(0, 1),
    ...(surfaces.length <= MOST_SURFACES
      ? surfaces
      : surfaces.slice(0, volumes.length > 0 ? 0 : 1)),
    ...(values.length === 1 && (surfaces.length > 0 || volumes.length === 0) ? values : []),
  ];
  if (best && (best.id !== first.id || along.length > 0 || best === values[0]))
    present(
      best.id,
      'opened',
      along.map(({ id }) => id),
    );
}

/** Lists what the files hold, and presents the first. A bad file is reported, and the rest go on. */
export async function openFiles(files: readonly InputFile[]): Promise<Item[]> {
  const discovery = await asJob(`Sorting ${counted(files.length, 'file')}`, (watch) =>
    pool.run('discover', { files }, watch),
  );
  const items = listFound(discovery);
  listTheRest(files, discovery);
  const first = await loadFirst(items);
  if (!first) return items;
  // Vertex data waits, since its surface may be among the rest.
  if (itemWithId(first.id)?.facts?.kind === 'vertex data') select(first.id);
  else present(first.id, 'opened');
  await checkFiles(items.slice(items.indexOf(first) + 1));
  const hasMovedOn = useLibrary.getState().selectedId !== first.id;
  if (!hasMovedOn) presentTheRest(items, first);
  return items;
}
