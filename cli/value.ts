import type { Command } from '../src/commands/command.ts';
import { listFlag, toggle } from '../src/commands/flags.ts';
import { requireKind } from '../src/data/data.ts';
import { describeGrid } from '../src/data/describe-grid.ts';
import { SulcusError } from '../src/data/errors.ts';
import { isSpatial, nearestVoxel, spatialDimensions, voxelToWorld } from '../src/data/geometry.ts';
import { type Hyperslab, sliceVolume } from '../src/data/hyperslab.ts';
import { realValues } from '../src/data/real-values.ts';
import type { Grid, Volume } from '../src/data/volume.ts';
import { open, readStored } from '../src/formats/open.ts';
import { formatNumber } from '../src/numeric/scalars.ts';
import { type Vec3, vec3 } from '../src/numeric/vector.ts';
import { onlyFile } from './operands.ts';

/** One voxel in space, through all of the other dimensions. */
function slabAt({ dimensions }: Grid, voxel: Vec3): Hyperslab {
  const spatial = dimensions.filter(isSpatial);
  return {
    start: dimensions.map((dimension) => voxel[spatial.indexOf(dimension)] ?? 0),
    count: dimensions.map((dimension) => (isSpatial(dimension) ? 1 : dimension.size)),
  };
}

export const valueCommand: Command = {
  name: 'value',
  summary: 'Print the value at the voxel centre nearest to a point',
  usage: 'FILE --world X,Y,Z',
  details:
    'A volume with more dimensions prints a line for each frame. A missing value prints as NaN.',
  writes: false,
  flags: [
    listFlag('--world', 'world', 'X,Y,Z', 'The point, in world mm (right, anterior, superior)'),
    toggle('--json', 'json', true, "Print the voxel's indices and centre too, as JSON"),
  ],
  async run({ settings, operands }, shell) {
    const { world } = settings;
    if (!Array.isArray(world) || world.length !== 3) {
      throw new SulcusError(
        'bad-command',
        'value needs a point of three numbers, such as --world -30,12,5.',
      );
    }
    const path = onlyFile('value', operands);
    const opened = await open(
      { file: { path } },
      { note: (note) => shell.note(`${path}: ${note}`) },
    );
    const header =
      'stored' in opened ? opened.stored.header : requireKind(opened.data, 'volume', path);
    const voxel = nearestVoxel(
      header,
      vec3((axis) => world[axis]),
    );
    if (!voxel) {
      throw new SulcusError(
        'bad-parameter',
        `The point ${world.join(', ')} lies outside ${path}:\n${describeGrid(header, '  ')}`,
      );
    }
    const slab = slabAt(header, voxel);
    const values = [
      ...realValues(
        'stored' in opened
          ? await readStored(opened.stored, path, slab)
          : sliceVolume(header as Volume, slab),
      ),
    ];
    const indices = Object.fromEntries(
      spatialDimensions(header).map(({ name }, axis) => [name, voxel[axis]]),
    );
    shell.print(
      settings.json
        ? JSON.stringify({ voxel: indices, world: voxelToWorld(header, voxel), values })
        : values.map((value) => formatNumber(value, 10)).join('\n'),
    );
  },
};
