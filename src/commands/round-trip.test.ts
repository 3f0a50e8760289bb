import { describe, expect, test } from 'vitest';
import { OPERATIONS } from '../operations/catalogue.ts';
import { fieldsOf } from '../operations/fields.ts';
import { usagesOf } from '../operations/mincmath.ts';
import { pathNode, stepNode } from '../pipeline/node.ts';
import { COMMANDS, commandLineFor } from './commands.ts';
import { runCommand } from './run-command.ts';
import { splitWords } from './words.ts';

/** What each operation cannot do without. */
const NEEDED = {
  mincmath: { operation: 'add' },
  minccalc: { expression: "a = -A[0]; # it's\na * 2" },
  mincblur: { fwhm: 3 },
  ellipsoid: { radii: [1, 2, 3] },
};

/** Values that cannot be told from a field's kind. */
const VALUES = {
  expression: ['-A[0] > 1 ? 2 : 3'],
  symbol: ['a'],
  constants: [[-2.5]],
  weights: [[-1, 0.5, 2e-9], [-3]],
  order: [['xspace', 'time']],
  ranges: [{ xspace: [-2, 5], time: [3, 0], yspace: [7, -4] }],
  sizes: [{ xspace: 8, zspace: -1 }],
  count: [[-2, 0, 4]],
  cosines: [
    [0, 1, 0, -1, 0, 0, 0, 0, 1],
    [null, null, null, 0, -0.6, 0.8, null, null, null],
  ],
};

/** What else must change for a parameter, or an optional input, to be allowed. */
const ALONG_WITH = {
  'mincmath operation': (operation) => {
    const [{ constants, volumes }] = usagesOf(operation);
    return {
      parameters: { constants: [-1, 4].slice(0, constants) },
      inputs: { volumes: ['a', 'b'].slice(0, volumes || 2) },
    };
  },
  'mincmath constants': () => ({ inputs: { volumes: ['a.mnc'] } }),
  'mincblur fwhmByAxis': () => ({ parameters: { fwhm: undefined } }),
  'mincmakescalar weights': () => ({ parameters: { method: 'linear' } }),
  'mincmakescalar method': (method) => ({
    parameters: method === 'linear' ? { weights: [1] } : {},
  }),
  'mincresample transformation': () => ({ parameters: { sampling: 'input' } }),
  'dilate withinRange': () => ({ inputs: { within: ['w.mnc'] } }),
};

function valuesFor(
  { key, kind, choices, length = 3, min = -Infinity, integer, allowsBlanks, orWord },
  operation,
) {
  if (operation.name === 'erode' && key === 'label') return [7, -3];
  if (VALUES[key]) return VALUES[key];
  const tried = {
    choice: choices,
    boolean: [true, false],
    text: ['two words', '-dash'],
    number: [integer ? 7 : 1 / 3, Math.max(min, -3), 0, orWord],
    numbers: [
      [2, 3, 4],
      [-4, -3, 1e21],
      [-2, 0, 1 / 3],
      ...(allowsBlanks ? [[null, 5, null]] : []),
    ].map((list) => list.slice(0, length)),
  }[kind];
  return tried.filter(
    (value) => value !== undefined && operation.parameters.shape[key].safeParse(value).success,
  );
}

const ENDINGS = {
  volume: ['mnc', 'nii.gz'],
  any: ['mnc'],
  transform: ['xfm'],
  surface: ['obj'],
  'vertex data': ['txt'],
};

async function expectRoundTrip(operation, key, value, change) {
  const along = ALONG_WITH[`${operation.name} ${key}`]?.(value);
  const needed = Object.entries(operation.inputs)
    .filter(([, { optional }]) => !optional)
    .map(([name, { many }]) => [name, many ? [`-${name}`, "it's 2"] : [`my ${name}`]]);
  const inputs = { ...Object.fromEntries(needed), ...along?.inputs, ...change.inputs };
  const parameters = { ...NEEDED[operation.name], ...along?.parameters, ...change.parameters };
  const nodes = Object.fromEntries(
    Object.entries(inputs).map(([name, paths]) => [name, paths.map(pathNode)]),
  );
  const expected = stepNode(operation, { inputs: nodes, parameters });
  // A form gives only what was entered, and a step that is run again gives every default too.
  for (const given of [parameters, expected.parameters]) {
    for (const ending of ENDINGS[operation.output]) {
      const output = `the result.${ending}`;
      const line = commandLineFor(operation, { inputs, parameters: given, output });
      const saved = [];
      const shell = {
        input: pathNode,
        note: expect.unreachable,
        save: async (outputs) => saved.push(...outputs),
      };
      await runCommand(splitWords(line).slice(1), COMMANDS, () => shell);
      const calls = saved.map(({ path, node }) => [
        path,
        node.operation,
        node.inputs,
        node.parameters,
      ]);
      expect(calls, line).toEqual([[output, operation.name, expected.inputs, expected.parameters]]);
    }
  }
}

describe.each(OPERATIONS.map((operation) => [operation.name, operation]))(
  'the line for %s makes the same call',
  (_name, operation) => {
    test('by default, and with each optional input', async () => {
      await expectRoundTrip(operation, '', undefined, {});
      for (const [key, { optional }] of Object.entries(operation.inputs))
        if (optional)
          await expectRoundTrip(operation, key, undefined, { inputs: { [key]: ['-other one'] } });
    });

    for (const field of fieldsOf(operation)) {
      test(`with other values of ${field.key}`, async () => {
        const values = valuesFor(field, operation);
        expect(values.filter((value) => value !== field.default)).not.toEqual([]);
        for (const value of values)
          await expectRoundTrip(operation, field.key, value, {
            parameters: { [field.key]: value },
          });
      });
    }
  },
);
