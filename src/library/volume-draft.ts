import { badParameter } from '../data/errors.ts';
import { meanStep } from '../data/geometry.ts';
import { withHistory } from '../data/history.ts';
import { type Hyperslab, slabView, sliceHeader } from '../data/hyperslab.ts';
import { checkLimit } from '../data/limits.ts';
import { counted } from '../data/notes.ts';
import { forEachScaledRun } from '../data/real-values.ts';
import { reorder } from '../data/reorder.ts';
import { checkValidRange, missingMarker } from '../data/store.ts';
import {
  type Attributes,
  type AttributeValue,
  type Dimension,
  dimensionNames,
  requireDimensions,
  shapeOf,
  sliceRank,
  type Volume,
  type VolumeHeader,
  voxelCount,
} from '../data/volume.ts';
import { allocate, isFloat, typeRange, type VoxelType } from '../data/voxel-types.ts';
import { product, type Range, roundHalfAway } from '../numeric/scalars.ts';
import { copyView, offsetOf, stridesOf, wholeView } from '../numeric/strides.ts';
import { checkDimensions, requireMincName } from './checks.ts';
import { rangesOf, requireRising } from './ranges.ts';
import { resolveSelection, type Selection } from './selection.ts';

export interface VolumeShape {
  /** Slowest first. Start is 0 and step is 1 unless given. */
  readonly dimensions: readonly (Pick<Dimension, 'name' | 'size'> & Partial<Dimension>)[];
  /** Default: float32. */
  readonly type?: VoxelType;
  readonly complex?: boolean;
}

export interface WriteSelection extends Selection {
  /** What the numbers are. Default: real. Normalised ones run from 0 to 1 over `range`. */
  readonly as?: 'stored' | 'real' | 'normalised';
  /** Needed for normalised values. */
  readonly range?: Range;
  /** For a complex volume. Default: real. */
  readonly part?: 'real' | 'imaginary';
}

/** With offsets, start and step are only their summary. */
function settled(dimension: Dimension): Dimension {
  const { offsets } = dimension;
  return offsets
    ? { ...dimension, start: offsets[0], step: meanStep(offsets) || dimension.step }
    : dimension;
}

/** A volume under construction: the one thing in Sulcus that is changed in place. */
export class VolumeDraft {
  private volume: Volume;
  /** Whether a finished volume holds the same voxels, so that they must be copied before a write. */
  private isShared: boolean;

  /** Starts from zeros of a shape, or from an existing volume, which stays as it is. */
  constructor(from: VolumeShape | Volume) {
    this.isShared = 'voxels' in from;
    if ('voxels' in from) {
      this.volume = from;
      return;
    }
    const { type = 'float32', complex } = from;
    const dimensions = from.dimensions.map((dimension) =>
      settled({ start: 0, step: 1, ...dimension }),
    );
    checkDimensions(dimensions);
    checkLimit('voxels', voxelCount({ dimensions }), 'The volume');
    const zeros = () => allocate(type, voxelCount({ dimensions }));
    this.volume = {
      kind: 'volume',
      dimensions,
      type,
      voxels: zeros(),
      imaginary: complex ? zeros() : undefined,
      attributes: {},
      history: [],
    };
  }

  /** The volume as it stands. Later changes to the draft do not touch it. */
  finish(): Volume {
    this.isShared = true;
    return this.volume;
  }

  /** `group` is such as `patient`, or `acquisition/coil` within another; '' is the file's own. */
  setAttribute(group: string, name: string, value: AttributeValue): this {
    for (const part of [name, ...(group ? group.split('/') : [])]) requireMincName(part, 'name');
    if (
      /^image-m(in|ax)$/.test(group) ||
      dimensionNames(this.volume).includes(group.replace(/-width$/, ''))
    ) {
      throw badParameter('group', `${group} is not a group. Use setDimension or setRealRange.`);
    }
    return this.setGroup(group, { ...this.volume.attributes[group], [name]: value });
  }

  deleteAttribute(group: string, name: string): this {
    const { [name]: _deleted, ...kept } = this.volume.attributes[group] ?? {};
    return Object.keys(kept).length > 0
      ? this.setGroup(group, kept)
      : this.dropGroups((other) => other === group);
  }

  /** Deletes the groups within it too. */
  deleteGroup(group: string): this {
    return this.dropGroups((other) => other === group || other.startsWith(`${group}/`));
  }

  /** Copies the named groups, by default all, over any attributes of the same names. */
  copyAttributes(
    { attributes }: VolumeHeader,
    groups: readonly string[] = Object.keys(attributes),
  ): this {
    for (const [group, own] of Object.entries(attributes)) {
      const isChosen = groups.some((chosen) => group === chosen || group.startsWith(`${chosen}/`));
      if (isChosen) this.setGroup(group, { ...this.volume.attributes[group], ...own });
    }
    return this;
  }

  addHistory(commandLine: string): this {
    return this.change({ history: withHistory(this.volume, commandLine).history });
  }

  /** Changes where a dimension's voxels lie. A start or step makes it regular. Its units are `attributes.units`. */
  setDimension(name: string, changes: Partial<Omit<Dimension, 'name' | 'size'>>): this {
    requireDimensions(this.volume, [name], 'name');
    const isRegular = (changes.start ?? changes.step) !== undefined;
    const dimensions = this.volume.dimensions.map((own) =>
      own.name === name
        ? settled({
            ...own,
            ...(isRegular && { offsets: undefined }),
            ...changes,
            name,
            size: own.size,
          })
        : own,
    );
    checkDimensions(dimensions);
    return this.change({ dimensions });
  }

  nameLabel(value: number, name: string): this {
    const [low, high] = rangesOf(this.volume).volume;
    if (!Number.isInteger(value) || (!isFloat(this.volume.type) && (value < low || value > high))) {
      throw badParameter(
        'value',
        `A label is a whole number that the volume can hold, not ${value}.`,
      );
    }
    const others = (this.volume.labels ?? []).filter((label) => label.value !== value);
    return this.change({ labels: [...others, { value, name }].sort((a, b) => a.value - b.value) });
  }

  /** Stored integers outside it are missing. Those within it keep their real values. */
  setValidRange(range: Range): this {
    checkValidRange(this.integerType('validRange'), range);
    return this.change({ validRange: range });
  }

  /**
   * Sets the real values that the ends of the valid range stand for: in the whole volume, or in the
   * slice with these indices along the slower dimensions. The stored integers stay as they are.
   */
  setRealRange(range: Range, slice?: readonly number[]): this {
    requireRising(range, 'range');
    const { validRange = typeRange(this.integerType('range')), scaling } = this.volume;
    const rank = slice ? sliceRank(this.volume) : 0;
    const shape = shapeOf(this.volume).slice(0, rank);
    if (
      slice &&
      (slice.length !== rank ||
        !slice.every((index, axis) => Number.isInteger(index) && index >= 0 && index < shape[axis]))
    ) {
      throw badParameter(
        'slice',
        `A slice has an index along each of ${dimensionNames(this.volume).slice(0, rank).join(', ')}.`,
      );
    }
    const count = product(shape);
    const spread = (old: ArrayLike<number>) =>
      Float64Array.from({ length: count }, (_, i) => old[Math.floor((i * old.length) / count)]);
    const [slopes, intercepts] = [
      spread(scaling?.slopes ?? [1]),
      spread(scaling?.intercepts ?? [0]),
    ];
    const at = offsetOf(slice ?? [], stridesOf(shape));
    slopes[at] = (range[1] - range[0]) / (validRange[1] - validRange[0]);
    intercepts[at] = range[0] - validRange[0] * slopes[at];
    return this.change({ validRange, scaling: { rank, slopes, intercepts } });
  }

  /** Writes numbers, row-major in the selection's order. One that the type cannot hold is refused. */
  write(
    values: ArrayLike<number>,
    { as = 'real', range, part = 'real', ...selection }: WriteSelection = {},
  ): this {
    const { slab, names } = resolveSelection(this.volume, selection);
    const numbers = this.inOwnOrder(values, slab, names);
    if (as === 'normalised') {
      requireRising(range, 'range');
      const [low, high] = range;
      for (let i = 0; i < numbers.length; i++) numbers[i] = low + numbers[i] * (high - low);
    }
    const stored = this.toStored(numbers, slab, as === 'stored');
    if (this.isShared)
      this.change({
        voxels: this.volume.voxels.slice(),
        imaginary: this.volume.imaginary?.slice(),
      });
    this.isShared = false;
    const target = part === 'real' ? this.volume.voxels : this.volume.imaginary;
    if (!target)
      throw badParameter('part', 'The volume is not complex, so it has no imaginary part.');
    copyView(
      stored,
      wholeView(slab.count.map(Math.abs)),
      target,
      slabView(shapeOf(this.volume), slab),
    );
    return this;
  }

  private change(changes: Partial<Volume>): this {
    this.volume = { ...this.volume, ...changes };
    return this;
  }

  private setGroup(group: string, attributes: Attributes): this {
    return this.change({ attributes: { ...this.volume.attributes, [group]: attributes } });
  }

  private dropGroups(isDropped: (group: string) => boolean): this {
    return this.change({
      attributes: Object.fromEntries(
        Object.entries(this.volume.attributes).filter(([group]) => !isDropped(group)),
      ),
    });
  }

  private integerType(field: string): VoxelType {
    if (isFloat(this.volume.type))
      throw badParameter(field, 'Float voxels are real as stored, so they have no range to set.');
    return this.volume.type;
  }

  private inOwnOrder(
    values: ArrayLike<number>,
    slab: Hyperslab,
    names: readonly string[],
  ): Float64Array {
    const part = sliceHeader(this.volume, slab).dimensions;
    const wanted = voxelCount({ dimensions: part });
    if (values.length !== wanted)
      throw badParameter(
        'values',
        `The selection has ${counted(wanted, 'voxel')}, but ${values.length} values were given.`,
      );
    const dimensions = part.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
    const given: Volume = {
      kind: 'volume',
      dimensions,
      type: 'float64',
      voxels: Float64Array.from(values),
      attributes: {},
      history: [],
    };
    return reorder(given, dimensionNames(this.volume)).voxels as Float64Array;
  }

  private toStored(numbers: Float64Array, slab: Hyperslab, areStored: boolean): Volume['voxels'] {
    const { type, validRange = typeRange(type) } = this.volume;
    const stored = allocate(type, numbers.length);
    if (isFloat(type)) {
      stored.set(numbers);
      return stored;
    }
    const [low, high] = areStored ? typeRange(type) : validRange;
    const scaling = areStored ? undefined : sliceHeader(this.volume, slab).scaling;
    forEachScaledRun(
      { voxels: stored, scaling },
      0,
      numbers.length,
      (from, to, slope, intercept) => {
        for (let i = from; i < to; i++) {
          const code =
            slope === 0 && numbers[i] === intercept
              ? low
              : roundHalfAway((numbers[i] - intercept) / slope);
          const fitted = Number.isNaN(numbers[i])
            ? missingMarker(type, validRange)
            : code >= low && code <= high
              ? code
              : undefined;
          if (fitted === undefined) {
            const span = `${low * slope + intercept} to ${high * slope + intercept}`;
            throw badParameter(
              'values',
              `${numbers[i]} does not fit: this slice of ${type} holds ${span}. Set its range first.`,
            );
          }
          stored[i] = fitted;
        }
      },
    );
    return stored;
  }
}
