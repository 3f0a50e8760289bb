import { twoColumns } from '../src/commands/help.ts';
import { summarise } from '../src/data/summary.ts';
import {
  type Surface,
  triangleCount,
  type VertexColumn,
  type VertexData,
  vertexCount,
} from '../src/data/surface.ts';
import { edgesOf } from '../src/data/surface-edges.ts';
import { boundsOf, signedVolume, surfaceArea } from '../src/data/surface-geometry.ts';
import { typeOfArray } from '../src/data/voxel-types.ts';
import { formatNumber } from '../src/numeric/scalars.ts';
import type { Description } from './description.ts';

function rowsOf(figures: Readonly<Record<string, string | number | undefined>> = {}): string {
  return twoColumns(
    Object.entries(figures).flatMap(([term, figure]) =>
      figure === undefined
        ? []
        : [[term, typeof figure === 'number' ? formatNumber(figure) : figure] as const],
    ),
  );
}

export function describeSurface(surface: Surface): Description {
  const { pairs, isClosed, isOriented } = edgesOf(surface);
  const [vertices, triangles, edges] = [
    vertexCount(surface),
    triangleCount(surface),
    pairs.length / 2,
  ];
  const counts = { vertices, polygons: surface.polygons?.ends.length, triangles, edges };
  const euler = vertices - edges + triangles;
  const area = surfaceArea(surface);
  const signed = isClosed && isOriented ? signedVolume(surface) : undefined;
  const volume = signed && Math.abs(signed);
  const side = signed === undefined ? undefined : signed < 0 ? 'inward' : 'outward';
  const facing = isOriented ? side : 'both ways';
  const bounds = boundsOf(surface);
  const { anatomy } = surface;
  return {
    facts: { ...counts, euler, closed: isClosed, facing, area, volume, bounds, anatomy },
    sections: {
      Mesh: rowsOf({
        ...counts,
        'Euler characteristic': euler,
        closed: isClosed ? 'yes' : 'no',
        facing,
        'area (mm²)': area,
        'enclosed volume (mm³)': volume,
      }),
      'Bounds in world mm (RAS)': twoColumns(
        bounds.map((ends, axis) => [
          'xyz'[axis],
          ends.map((end) => formatNumber(end)).join(' to '),
        ]),
      ),
      Anatomy: rowsOf(anatomy),
    },
  };
}

function summariseColumn({ values }: VertexColumn) {
  const header = { dimensions: [], attributes: {}, history: [], type: typeOfArray(values) };
  const { finite: _finite, ...summary } = summarise({ kind: 'volume', ...header, voxels: values });
  return summary;
}

export function describeVertexData(data: VertexData): Description {
  const { labels, anatomy } = data;
  const vertices = vertexCount(data);
  const columns = data.columns.map((column) => ({ name: column.name, ...summariseColumn(column) }));
  return {
    facts: { vertices, columns, labels, anatomy },
    sections: {
      'Vertex data': rowsOf({ vertices, columns: columns.length }),
      ...Object.fromEntries(
        columns.map(({ name, ...summary }, i) => [`Column ${i + 1}: ${name}`, rowsOf(summary)]),
      ),
      'Label names': twoColumns((labels ?? []).map(({ value, name }) => [`${value}`, name])),
      Anatomy: rowsOf(anatomy),
    },
  };
}
