import type { Note } from '../../data/notes.ts';
import { formatNumber } from '../../numeric/scalars.ts';
import { add, distance, dot, scale } from '../../numeric/vector.ts';
import { damaged } from '../byte-source.ts';
import { csaNumbers } from './csa.ts';
import { type DataSet, rasFromLps } from './data-set.ts';
import { moved, normalOf, upward } from './planes.ts';
import type { Plane, Slice, TileOrder } from './series.ts';
import { SIEMENS, TAG } from './tags.ts';

/** Motion correction on the scanner moves a volume by less than this, in mm. */
const GREATEST_DRIFT = 20;

export function isMosaic(fields: DataSet): boolean {
  return fields.text(TAG.imageType).split('\\').includes('MOSAIC');
}

function sliceOfTile(tile: number, count: number, order: TileOrder): number {
  if (order === 'ascending') return tile;
  if (order === 'descending') return count - 1 - tile;
  const firstPass = Math.ceil(count / 2);
  return tile < firstPass ? 2 * tile : 2 * (tile - firstPass) + 1;
}

/** The header's word on how tiles advance outranks the user's, which could only mirror a head. */
function tileDirection(fields: DataSet, plane: Plane, asked: TileOrder | undefined, note: Note) {
  const normal = normalOf(plane);
  const alignment = dot(rasFromLps(csaNumbers(fields, 'SliceNormalVector')), normal);
  if (Math.abs(alignment) > 0.9) {
    if (asked && asked !== 'ascending') {
      note(`The mosaic's header says where each tile lies, so the ${asked} order was not applied.`);
    }
    return { direction: scale(normal, Math.sign(alignment)), order: 'ascending' as const };
  }
  const order = asked ?? 'ascending';
  note(
    `The mosaic's header does not say which way its tiles run. They were taken as ${order}: check that the image is not mirrored.`,
  );
  // Siemens numbers slices towards the left, the back or the top.
  return { direction: rasFromLps(upward(rasFromLps(normal))), order };
}

/** Cuts a Siemens mosaic, given as one large slice, into its tiles. */
export function cutMosaic(
  whole: Slice,
  fields: DataSet,
  asked: TileOrder | undefined,
  note: Note,
): Slice[] {
  const { plane, image } = whole;
  const count = csaNumbers(fields, 'NumberOfImagesInMosaic')[0] ?? fields.number(SIEMENS.tileCount);
  if (!count) {
    const cause = 'it is a mosaic, but the private fields that count its tiles have been removed';
    throw damaged(image.file.path, cause);
  }
  const side = Math.ceil(Math.sqrt(count));
  const [rows, columns] = [plane.rows / side, plane.columns / side];
  if (![count, rows, columns].every(Number.isInteger)) {
    throw damaged(image.file.path, `its mosaic does not divide into ${count} tiles`);
  }
  const spacing = plane.spacing ?? plane.thickness;
  if (!spacing) throw damaged(image.file.path, 'it does not say how far apart its slices are');
  // The stated position is that of an image as large as the mosaic, centred on the first slice.
  const inset = add(
    scale(plane.rowStep, (plane.rows - rows) / 2),
    scale(plane.columnStep, (plane.columns - columns) / 2),
  );
  const first = { ...plane, rows, columns, origin: add(plane.origin, inset) };
  const { direction, order } = tileDirection(fields, plane, asked, note);
  return Array.from({ length: count }, (_, tile) => ({
    ...whole,
    tile,
    plane: moved(first, direction, spacing * sliceOfTile(tile, count, order)),
  }));
}

function drift(a: Plane, b: Plane): number {
  const farCorner = ({ origin, rows, columns, rowStep, columnStep }: Plane) =>
    add(origin, add(scale(rowStep, rows), scale(columnStep, columns)));
  return Math.max(distance(a.origin, b.origin), distance(farCorner(a), farCorner(b)));
}

/** A scanner that follows the head gives each mosaic its own position. All take the first one's. */
export function steadyMosaics(files: readonly Slice[][], note: Note): readonly Slice[][] {
  const [first] = files;
  const isLikeFirst = (tiles: Slice[]) =>
    tiles[0].tile !== undefined &&
    tiles.length === first.length &&
    tiles[0].plane.rows === first[0].plane.rows &&
    tiles[0].plane.columns === first[0].plane.columns;
  if (!files.every(isLikeFirst)) return files;
  const greatest = files
    .flatMap((tiles) => tiles.map(({ plane }, i) => drift(plane, first[i].plane)))
    .reduce((a, b) => Math.max(a, b));
  if (greatest < 0.01 || greatest > GREATEST_DRIFT) return files;
  note(
    `The volumes lie up to ${formatNumber(greatest, 2)} mm from the first, as after motion correction on the scanner. All were given the first one's position.`,
  );
  return files.map((tiles) => tiles.map((tile, i) => ({ ...tile, plane: first[i].plane })));
}
