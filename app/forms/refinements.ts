import { MATH_OPERATIONS, type MathOperationName } from '../../src/imaging/voxel-math.ts';
import { fieldsOf } from '../../src/operations/fields.ts';
import { usagesOf } from '../../src/operations/mincmath.ts';
import type { Operation } from '../../src/operations/operation.ts';
import type { FormField, Texts } from './draft.ts';

/** Where an operation's form differs from what its declaration alone would give. */
interface Refinement {
  /** What the form starts with. */
  readonly initial?: Texts;
  /** Changes to fields, by key, given what has been entered. `false` leaves a field out. */
  fields?(texts: Texts): Readonly<Record<string, Partial<FormField> | false>>;
  /** What to add to the first input's name, to name the result. Default: the operation's name. */
  suffix?(texts: Texts): string | undefined;
}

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

const REFINEMENTS: Readonly<Record<string, Refinement>> = {
  mincmath: {
    initial: { operation: ['mult'] },
    fields(texts) {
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
  },
};

export function refinementOf({ name }: Operation): Refinement {
  return REFINEMENTS[name] ?? {};
}

const MOST_BOXES = 4;

export function formFieldsOf(operation: Operation, texts: Texts): FormField[] {
  const changes = refinementOf(operation).fields?.(texts) ?? {};
  return fieldsOf(operation).flatMap((field) => {
    const { key, length = Infinity, default: usual } = field;
    const boxes =
      length > MOST_BOXES
        ? undefined
        : Array.from({ length }, (_, i) => String((usual as number[] | undefined)?.[i] ?? ''));
    return changes[key] === false ? [] : { ...field, boxes, ...changes[key] };
  });
}
