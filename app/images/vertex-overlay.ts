import { requireKind } from '../../src/data/data.ts';
import { SulcusError } from '../../src/data/errors.ts';
import { counted } from '../../src/data/notes.ts';
import { type VertexData, vertexCount } from '../../src/data/surface.ts';
import type { Volume } from '../../src/data/volume.ts';
import { typeOfArray } from '../../src/data/voxel-types.ts';
import { type VolumeFacts, volumeFacts } from '../../src/imaging/display-facts.ts';
import { load } from '../engine/items.ts';
import { isOtherSide } from '../library/hemisphere.ts';
import { type Item, isResult, itemWithId, useLibrary } from '../stores/library.ts';
import type { ColourMapName } from '../views/colour-maps.ts';
import { usualWindow } from './layer-style.ts';
import { holder, show } from './layers.ts';
import { restyleSurface, useSurfaces, type VertexOverlay } from './surfaces.ts';

function columnAsVolume({ columns, labels, history }: VertexData, column: number): Volume {
  const voxels = columns[column].values;
  // Along any dimension but a spatial one, each vertex would be a frame of its own.
  const dimensions = [{ name: 'xspace', size: voxels.length, start: 0, step: 1 }];
  return {
    kind: 'volume',
    dimensions,
    type: typeOfArray(voxels),
    voxels,
    labels,
    history,
    attributes: {},
  };
}

function suitableMap({ hasLabels, isWhole, min, max, usualRange }: VolumeFacts): ColourMapName {
  if (hasLabels) return 'labels';
  if (isWhole && min >= 0) return max <= 1 ? 'orange' : 'labels';
  return usualRange[0] < 0 ? 'coldHot' : 'viridis';
}

/** Each column starts with the colours and range that suit it. */
export function overlayOf(
  { id, name, data }: Pick<VertexOverlay, 'id' | 'name' | 'data'>,
  column: number,
): VertexOverlay {
  const volume = columnAsVolume(data(), column);
  const facts = volumeFacts(volume);
  const colourMap = suitableMap(facts);
  return {
    id,
    name,
    data,
    column,
    facts,
    colourMap,
    volume: holder(volume),
    window: usualWindow(colourMap, facts),
    threshold: { hide: 'nothing', range: [0, 0] },
    opacity: 1,
    visible: true,
    frame: 0,
  };
}

export function titleOf({ name, data, column }: VertexOverlay): string {
  const { columns } = data();
  return columns.length > 1 ? `${name}: ${columns[column].name}` : name;
}

function wrongLength(name: string, values: number, surface: Item): SulcusError {
  const vertices = counted(surface.facts?.vertices ?? 0, 'vertex', 'vertices');
  return new SulcusError(
    'wrong-input',
    `${name} has ${counted(values, 'value')}, but ${surface.name} has ${vertices}. Vertex data needs one value for each vertex.`,
  );
}

/** Hemispheres often have as many vertices as each other, so the count alone is not trusted. */
function surfaceFor(item: Item, values: number): Item {
  const open = useLibrary.getState().items.filter(({ facts }) => facts?.kind === 'surface');
  const inputs = isResult(item) ? Object.values(item.node.inputs).flat() : [];
  const shown = useSurfaces.getState().surfaces.flatMap(({ id }) => itemWithId(id) ?? []);
  const candidates = [
    ...open.filter(({ node }) => inputs.includes(node)),
    ...shown.toReversed(),
    ...open,
  ];
  const fitting = candidates.filter(({ facts }) => facts?.vertices === values);
  const surface = fitting.find((candidate) => !isOtherSide(item, candidate));
  if (surface) return surface;
  if (fitting.length === 0 && candidates.length > 0)
    throw wrongLength(item.name, values, candidates[0]);
  const message =
    fitting.length > 0
      ? `${item.name} and ${fitting[0].name} seem to be of different hemispheres. To overlay it anyway, choose it as the surface's Data.`
      : `${item.name} is vertex data. To see it, open a surface of ${counted(values, 'vertex', 'vertices')}.`;
  throw new SulcusError('wrong-input', message);
}

/** Puts vertex data on the given surface, or else on the likeliest one, which it brings into view. */
export async function showVertexData(item: Item, onto?: Item): Promise<void> {
  const data = requireKind((await load(item)).data, 'vertex data', item.name);
  const surface = onto ?? surfaceFor(itemWithId(item.id) ?? item, vertexCount(data));
  if (surface.facts?.vertices !== vertexCount(data))
    throw wrongLength(item.name, vertexCount(data), surface);
  await show([surface], 'over');
  restyleSurface(surface.id, {
    visible: true,
    overlay: overlayOf({ ...item, data: holder(data) }, 0),
  });
}
