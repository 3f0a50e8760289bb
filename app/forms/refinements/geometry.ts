import { dimensionNames, VECTOR_DIMENSION } from '../../../src/data/volume.ts';
import { interpolationFor } from '../../engine/mismatch.ts';
import { readNumber } from '../../views/typed-numbers.ts';
import { isEntered, rowKey } from '../form-field.ts';
import { type Inputs, type Refinement, XYZ } from './refinement.ts';

const AS_IT_IS = { placeholder: 'As it is' };
const FILL = { help: 'The value beyond the edge of the input' };
const BY_AXIS = { columns: XYZ };

export function suitableInterpolation({ volume: [item] }: Inputs) {
  return { interpolation: item && [interpolationFor(item)] };
}

export const mincreshape: Refinement = {
  fields({ texts, inputs }) {
    const dimensions = inputs.volume[0]?.facts?.volume?.dimensions ?? [];
    const resized = (name: string) =>
      Math.max(0, readNumber(texts[rowKey('sizes', name)]?.[0] ?? '') ?? 0);
    return {
      orientation: !isEntered(texts, 'order') && { ...AS_IT_IS, help: '' },
      direction: {
        ...AS_IT_IS,
        title: 'Sign of the steps',
        help: '',
        choices: ['positive', 'negative'],
      },
      ranges: {
        dimensions,
        columns: ['start', 'count'],
        help: 'From 0. A negative count flips, 0 drops the dimension, and beyond the edge pads',
        usual: ({ name, size }, [start]) =>
          start === undefined ? 0 : Math.max(1, (resized(name) || size) - start),
      },
      order: !isEntered(texts, 'orientation') && {
        dimensions,
        placeholder: dimensionNames({ dimensions }).join(', '),
        help: 'Slowest first. Those left out come before them',
      },
      sizes: {
        dimensions: dimensions.filter(({ name }) => name !== VECTOR_DIMENSION),
        help: 'Resize by a whole factor and padding, before the ranges are taken',
      },
      fill: isEntered(texts, 'ranges') && FILL,
      xdirection: AS_IT_IS,
      ydirection: AS_IT_IS,
      zdirection: AS_IT_IS,
      keepAspect: isEntered(texts, 'sizes') && {},
      scalar: dimensions.some(({ name }) => name === VECTOR_DIMENSION) && {},
      imageRange: !['float', 'double'].includes(texts.type?.[0] ?? '') && {
        columns: ['min', 'max'],
      },
      pixelFillValue: texts.pixelFill?.[0] !== 'false' && {},
      // The rows by dimension say all that these can.
      start: false,
      count: false,
      rows: false,
      columns: false,
      flips: false,
    };
  },
};

export const mincresample: Refinement = {
  initial: (inputs) => ({ ...suitableInterpolation(inputs), sampling: ['transformed'] }),
  fields({ texts, inputs }) {
    const isMoved = inputs.transformation.length > 0;
    const kept = { ...BY_AXIS, boxes: ['same', 'same', 'same'] };
    const summaries = {
      input: "The input's own grid",
      transformed: "The input's grid, carried along by the transform",
    };
    return {
      sampling: isMoved && inputs.like.length === 0 && { title: 'Grid', required: true, summaries },
      invert: isMoved && { advanced: false, help: '' },
      voxelSize: { placeholder: 'As the grid has it' },
      size: kept,
      step: kept,
      start: !isEntered(texts, 'origin') && kept,
      origin: !isEntered(texts, 'start') && BY_AXIS,
      cosines: {
        rows: ['xspace', 'yspace', 'zspace'],
        columns: XYZ,
        boxes: Array(9).fill(''),
        help: 'An empty row stays as it is',
      },
      orientation: AS_IT_IS,
      fill: FILL,
      keepRealRange: !['auto', 'float', 'double'].includes(texts.type?.[0] ?? 'auto') && {},
    };
  },
  suffix: () => 'resampled',
};

export const param2xfm: Refinement = {
  fields: () => ({
    translation: BY_AXIS,
    rotations: BY_AXIS,
    scales: BY_AXIS,
    center: BY_AXIS,
    shears: { columns: ['yx', 'zx', 'zy'] },
  }),
  suffix: () => 'transform',
};
