import * as z from 'zod';
import type { Named } from '../data/align.ts';
import { badParameter } from '../data/errors.ts';
import { counted } from '../data/notes.ts';
import { realValues } from '../data/real-values.ts';
import {
  type Dimension,
  dimensionNames,
  headerOf,
  type Volume,
  type VolumeHeader,
  voxelCount,
} from '../data/volume.ts';
import {
  type Accumulator,
  Fold,
  mapValues,
  replaceMissing,
  sumOfVolumes,
} from '../imaging/accumulator.ts';
import {
  MATH_OPERATIONS,
  type MathOperation,
  type MathOperationName,
} from '../imaging/voxel-math.ts';
import { MINC_CITATION } from './citations.ts';
import { defineOperation, type Input, type RunContext } from './operation.ts';
import { type Derivation, storageParameters, storeResult } from './storage.ts';
import { loadReal, matchLayout, voxelwiseParameters } from './volume-stream.ts';

const parameters = z.strictObject({
  operation: z.enum(Object.keys(MATH_OPERATIONS) as MathOperationName[]).meta({
    title: 'Operation',
    description: 'What to compute at each voxel',
  }),
  constants: z.array(z.number()).max(2).default([]).meta({
    title: 'Constants',
    description: 'One or two constants, for the operations that take them',
  }),
  dimension: z.string().min(1).optional().meta({
    title: 'Along dimension',
    description: 'Accumulate along this dimension too, such as time, and remove it',
    advanced: true,
  }),
  ignoreNan: z.boolean().default(false).meta({
    title: 'Skip missing voxels',
    description:
      'When accumulating, a missing voxel is skipped, and does not make the result missing',
    advanced: true,
  }),
  ...voxelwiseParameters,
  ...storageParameters,
});

type Parameters = z.output<typeof parameters>;

/** The ways to call an operation: how many constants, with how many volumes (0 for any number). */
export function usagesOf(name: MathOperationName): { constants: number; volumes: number }[] {
  const { unary, binary, identity }: MathOperation = MATH_OPERATIONS[name];
  if (unary) return unary.constants.map((constants) => ({ constants, volumes: 1 }));
  return [
    { constants: 0, volumes: identity === undefined ? 2 : 0 },
    ...(binary?.orConstant ? [{ constants: 1, volumes: 1 }] : []),
    ...(name === 'percentdiff' ? [{ constants: 1, volumes: 2 }] : []),
  ];
}

function describeUsage({ constants, volumes }: { constants: number; volumes: number }): string {
  const inputs = volumes === 0 ? 'any number of volumes' : counted(volumes, 'volume');
  return `${inputs} and ${constants === 0 ? 'no constant' : counted(constants, 'constant')}`;
}

function check(
  { operation, constants, dimension }: Parameters,
  { volumes }: { volumes: number },
): void {
  const usages = usagesOf(operation);
  const usage = usages.find((allowed) => allowed.constants === constants.length);
  if (!usage || (usage.volumes !== 0 && usage.volumes !== volumes)) {
    const given = describeUsage({ constants: constants.length, volumes });
    const message = `${operation} takes ${usages.map(describeUsage).join(', or ')}; it was given ${given}.`;
    throw badParameter(usage ? 'volumes' : 'constants', message);
  }
  if (dimension && usage.volumes !== 0) {
    throw badParameter(
      'dimension',
      'Only add, mult, maximum, minimum, and, or and count_valid, without a constant, work along a dimension.',
    );
  }
}

interface Computed extends Derivation {
  readonly values: Float64Array;
}

/** An operation on one or two volumes. Missing voxels stay missing, whatever the illegal value. */
async function pointwise(
  [first, second]: readonly Input<'volume'>[],
  chosen: Parameters,
  { note }: RunContext,
): Promise<Computed> {
  const { operation, constants, illegalValue = Number.NaN, checkDimensions } = chosen;
  const { unary, binary, seesMissing }: MathOperation = MATH_OPERATIONS[operation];
  const volume = await loadReal(first, note);
  const [c1 = second ? 0 : 1, c2 = operation === 'scale' ? 0 : 1] = constants;
  if (c1 > c2 && ['clamp', 'segment', 'nsegment'].includes(operation)) {
    note(`The range ${c1} to ${c2} runs backwards, so it holds no value.`);
  }
  let illegal = 0;
  const legal = (result: number) => {
    if (!Number.isNaN(result)) return result;
    illegal++;
    return illegalValue;
  };
  const apply = (unary ?? binary)?.apply ?? Number;
  const values = realValues(volume.data);
  if (second) {
    const other = matchLayout(await loadReal(second, note), volume, checkDimensions, note);
    new Fold(values, (a, b) => legal(apply(a, b, c1)), 'propagate').add(other);
  } else {
    mapValues(values, (x) => legal(apply(x, c1, c2)), seesMissing);
  }
  if (illegal > 0)
    note(
      `${operation} is undefined at ${counted(illegal, 'voxel')}, which became ${illegalValue}.`,
    );
  return { values, from: volume.data };
}

/** The dimension to accumulate along, if any, and those that remain. */
function splitDimensions({ name, data }: Named<Volume>, along: string | undefined) {
  const stacked = data.dimensions.filter((dimension) => dimension.name === along);
  const kept = data.dimensions.filter((dimension) => dimension.name !== along);
  if (along && stacked.length === 0) {
    throw badParameter(
      'dimension',
      `${name} has no dimension ${along}; it has ${dimensionNames(data).join(', ')}.`,
    );
  }
  if (kept.length === 0)
    throw badParameter('dimension', `${along} is the only dimension of ${name}.`);
  return { stacked, kept };
}

function startAccumulator(length: number, { operation, ignoreNan }: Parameters): Accumulator {
  if (operation === 'add' && !ignoreNan) return sumOfVolumes(length);
  const { binary, identity = 0, seesMissing }: MathOperation = MATH_OPERATIONS[operation];
  const apply = binary?.apply ?? Number;
  const onMissing = seesMissing ? 'combine' : ignoreNan ? 'ignore' : 'propagate';
  return new Fold(new Float64Array(length).fill(identity), (a, b) => apply(a, b, 0), onMissing);
}

/** An operation on any number of volumes, of which one is in memory at a time. */
async function cumulative(
  inputs: readonly Input<'volume'>[],
  chosen: Parameters,
  { note, progress }: RunContext,
): Promise<Computed> {
  let run: { accumulator: Accumulator; from: VolumeHeader; dimensions: Dimension[] } | undefined;
  for (const [i, input] of inputs.entries()) {
    const volume = await loadReal(input, note);
    const { stacked, kept } = splitDimensions(volume, chosen.dimension);
    run ??= {
      accumulator: startAccumulator(voxelCount({ dimensions: kept }), chosen),
      from: headerOf(volume.data),
      dimensions: kept,
    };
    const target = { ...run.from, dimensions: [...stacked, ...run.dimensions] };
    run.accumulator.add(
      matchLayout(volume, { name: inputs[0].name, data: target }, chosen.checkDimensions, note),
    );
    progress((i + 1) / inputs.length);
  }
  if (!run) throw badParameter('volumes', 'No volume was given.');
  const values = run.accumulator.finish();
  const { illegalValue = Number.NaN } = chosen;
  const missing = replaceMissing(values, illegalValue);
  if (missing > 0)
    note(`${counted(missing, 'voxel')} had a missing input, and became ${illegalValue}.`);
  return { values, from: run.from, dimensions: run.dimensions };
}

export const mincmath = defineOperation({
  name: 'mincmath',
  title: 'Arithmetic',
  summary: 'Arithmetic, comparisons and logic on volumes, voxel by voxel',
  citation: MINC_CITATION,
  inputs: { volumes: { kind: 'volume', title: 'Volumes', many: true } },
  parameters,
  output: 'volume',
  check,
  async run({ volumes }, chosen, context) {
    const usage = usagesOf(chosen.operation).find(
      ({ constants }) => constants === chosen.constants.length,
    );
    const compute = usage?.volumes === 0 ? cumulative : pointwise;
    const { values, ...derivation } = await compute(volumes, chosen, context);
    const copyHeader = chosen.copyHeader ?? volumes.length === 1;
    return storeResult(values, { ...derivation, copyHeader }, chosen, context.note);
  },
});
