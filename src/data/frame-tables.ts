import type { AttributeGroups, VolumeHeader } from './volume.ts';

/** The attributes of `acquisition` that hold one or more numbers for each point of `time`. */
const TABLES = ['bvalues', 'direction_x', 'direction_y', 'direction_z', 'b_matrix'];

/**
 * The attributes for a volume made of these frames of another. A frame that it lacks gets NaN; with
 * no frames given, the tables are dropped.
 */
export function attributesForFrames(
  { attributes, dimensions }: VolumeHeader,
  frames?: readonly number[],
): AttributeGroups {
  const count = dimensions.find(({ name }) => name === 'time')?.size;
  if (!count || !attributes.acquisition) return attributes;
  const entries = Object.entries(attributes.acquisition).flatMap(([name, value]) => {
    if (!TABLES.includes(name) || !Array.isArray(value) || value.length % count !== 0)
      return [[name, value]];
    const width = value.length / count;
    const row = (frame: number) =>
      Array.from({ length: width }, (_, i) => value[frame * width + i] ?? Number.NaN);
    return frames ? [[name, frames.flatMap(row)]] : [];
  });
  return { ...attributes, acquisition: Object.fromEntries(entries) };
}

export const DIRECTIONS_UNTURNED =
  'The diffusion directions in the header were not turned with the volume.';

export function hasDiffusionDirections({ attributes }: VolumeHeader): boolean {
  return attributes.acquisition?.direction_x !== undefined;
}
