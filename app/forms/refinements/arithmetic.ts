import { VECTOR_DIMENSION } from '../../../src/data/volume.ts';
import { MATH_OPERATIONS, type MathOperationName } from '../../../src/imaging/voxel-math.ts';
import { usagesOf } from '../../../src/operations/mincmath.ts';
import { type FormField, isEntered } from '../form-field.ts';
import { type Refinement, XYZ } from './refinement.ts';

function constantsField(name: MathOperationName): Partial<FormField> | false {
  const usages = usagesOf(name);
  const counts = usages.map(({ constants }) => constants);
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  const replacesVolume = new Set(usages.map(({ volumes }) => volumes)).size > 1;
  const names = most === 1 ? ['c'] : ['c1', 'c2'];
  return (
    most > 0 && {
      title: most === 1 ? 'Constant' : 'Constants',
      help: replacesVolume ? 'In place of a second volume' : '',
      boxes: names.map((box, i) => (i < least ? box : `${box} (optional)`)),
    }
  );
}

export const mincmath: Refinement = {
  initial: () => ({ operation: ['mult'] }),
  fields({ texts }) {
    const name = texts.operation?.[0] as MathOperationName;
    const summaries = Object.entries(MATH_OPERATIONS).map(([key, { summary }]) => [key, summary]);
    const accumulates = usagesOf(name).some(({ volumes }) => volumes === 0);
    return {
      operation: { summaries: Object.fromEntries(summaries) },
      constants: constantsField(name),
      dimension: accumulates && {},
      ignoreNan: accumulates && {},
    };
  },
  suffix: (texts) => texts.operation?.[0],
};

export const minccalc: Refinement = {
  fields: ({ inputs }) => ({
    expression: {
      symbols: inputs.volumes.map(({ name }, i) => [`A[${i}]`, name]),
      placeholder: inputs.volumes.length > 1 ? 'A[1] > 0.5 ? A[0] : 0' : 'A[0] > 100 ? A[0] : 0',
    },
  }),
};

export const mincmakescalar: Refinement = {
  prefers: {
    volume: ({ volume }) => volume?.dimensions.some(({ name }) => name === VECTOR_DIMENSION),
  },
  fields: ({ texts }) => ({
    method: {
      summaries: {
        magnitude: 'The length of each vector',
        average: 'The mean of its components',
        rgbtogrey: '0.299 red + 0.587 green + 0.114 blue',
        linear: 'A weighted sum of its components',
      },
    },
    weights: texts.method?.[0] === 'linear' && {
      placeholder: '1, 0, 0',
      help: 'One for each component',
    },
  }),
  suffix: (texts) => texts.method?.[0] ?? 'magnitude',
};

export const mincblur: Refinement = {
  initial: () => ({ fwhm: ['4'] }),
  fields: ({ texts }) => ({
    fwhm: !isEntered(texts, 'fwhmByAxis') && {},
    fwhmByAxis: { columns: XYZ },
  }),
};
