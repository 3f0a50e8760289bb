import { hasDirection, isTrace } from './diffusion.ts';
import { groupByPosition } from './grids.ts';
import { compareKeys, distinct, groupsOf } from './lists.ts';
import type { Part, Slice } from './series.ts';
import { COMPONENTS } from './slices.ts';

/** The slices of one echo and image type. */
export interface ContrastGroup {
  readonly part: Pick<Part, 'echo' | 'type'>;
  readonly slices: readonly Slice[];
}

const echoTimeOf = ({ contrast }: Slice) => Math.round(1e6 * (contrast.echoTime ?? 0));
const imageTypeOf = ({ contrast }: Slice) => contrast.imageType;

/** A word for each image type: its component, else a word of its own, such as `adc` or `water`. */
function typeLabel({ contrast }: Slice, all: readonly Slice[]): string | undefined {
  if (contrast.component !== 'magnitude') return contrast.component;
  const rivals = all.filter((other) => other.contrast.component === 'magnitude').map(imageTypeOf);
  const isShared = (word: string) => rivals.every((type) => type.split('\\').includes(word));
  if (rivals[0] === contrast.imageType) return undefined;
  const word = contrast.imageType.split('\\').findLast((each) => !isShared(each));
  return word?.toLowerCase() ?? 'other';
}

/**
 * Splits one grid by echo and image type: magnitudes first, then by echo. An echo time or type
 * that varies only from one position to the next, as in some CT, splits nothing.
 */
export function splitByContrast(slices: readonly Slice[]): ContrastGroup[] {
  const positions = groupByPosition(slices);
  const ifItSplits = <T>(key: (slice: Slice) => T) => {
    const splits = positions.some((repeats) => repeats.some((s) => key(s) !== key(repeats[0])));
    return (slice: Slice) => (splits ? key(slice) : undefined);
  };
  const [echoTime, imageType] = [ifItSplits(echoTimeOf), ifItSplits(imageTypeOf)];
  const isDirectional = slices.some(hasDirection);
  const isDerivedTrace = (slice: Slice) => isDirectional && isTrace(slice);
  const kindOf = (slice: Slice) =>
    [slice.contrast.component, imageType(slice), isDerivedTrace(slice)].join();
  const echoOf = (slice: Slice) => [slice.contrast.echoNumber ?? 0, echoTime(slice) ?? 0];
  const rank = ([slice]: Slice[]) => [
    COMPONENTS.indexOf(slice.contrast.component),
    Number(isDerivedTrace(slice)),
    Number(slice.contrast.imageType.startsWith('DERIVED')),
  ];
  const kinds = groupsOf(slices, kindOf).sort((a, b) => compareKeys(rank(a), rank(b)));
  const examples = kinds.map(([slice]) => slice);
  const echoesByKind = kinds.map((kind) =>
    groupsOf(kind, (slice) => echoOf(slice).join()).sort(([a], [b]) =>
      compareKeys(echoOf(a), echoOf(b)),
    ),
  );
  return echoesByKind.flatMap((echoes) => {
    const numbers = echoes.map(([slice]) => slice.contrast.echoNumber || 0);
    const isNumbered = !numbers.includes(0) && distinct(numbers).length === numbers.length;
    return echoes.map((group, i) => {
      const echo = echoes.length === 1 ? undefined : isNumbered ? numbers[i] : i + 1;
      const label = isDerivedTrace(group[0]) ? 'trace' : typeLabel(group[0], examples);
      return { part: { echo, type: kinds.length > 1 ? label : undefined }, slices: group };
    });
  });
}
