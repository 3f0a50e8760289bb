import * as z from 'zod';
import { badParameter } from '../data/errors.ts';
import type { Operation } from './operation.ts';

// zod would otherwise probe for `new Function`, which the app's security policy forbids.
z.config({ jitless: true });

type Parameters = Record<string, unknown>;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
};

function complaintOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_type')
    return `it must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
  if (issue.code === 'invalid_value') return `it must be one of ${issue.values.join(', ')}`;
  if (issue.code !== 'too_small' && issue.code !== 'too_big')
    return issue.message.replace(/^Invalid input$/, 'it is not allowed');
  const bound =
    issue.code === 'too_small'
      ? `${issue.inclusive === false ? 'more than' : 'at least'} ${issue.minimum}`
      : `${issue.inclusive === false ? 'less than' : 'at most'} ${issue.maximum}`;
  return `it must be ${bound}${['number', 'int'].includes(issue.origin) ? '' : ' long'}`;
}

function describeIssue(
  operation: Operation,
  issue: z.core.$ZodIssue,
  given: Parameters,
): [string, string] {
  if (issue.code === 'unrecognized_keys') {
    return [issue.keys[0], `${operation.name} has no parameter called ${issue.keys[0]}.`];
  }
  const key = String(issue.path[0]);
  const title = operation.parameters.shape[key]?.meta()?.title ?? key;
  if (given[key] === undefined) return [key, `${title} is needed.`];
  const culprit = issue.path.reduce(
    (part: unknown, step) => (part as Parameters)?.[String(step)],
    given,
  );
  const value = typeof culprit === 'number' ? culprit : JSON.stringify(culprit);
  return [key, `${title} cannot be ${value}: ${complaintOf(issue)}.`];
}

/** Checks a call before any data is read, and returns its parameters with the defaults filled in. */
export function validate(
  operation: Operation,
  given: Parameters,
  inputCounts: Readonly<Record<string, number>>,
): Parameters {
  const parsed = operation.parameters.safeParse(given);
  if (!parsed.success)
    throw badParameter(...describeIssue(operation, parsed.error.issues[0], given));
  const unknown = Object.keys(inputCounts).find((key) => !(key in operation.inputs));
  if (unknown) throw badParameter(unknown, `${operation.name} has no input called ${unknown}.`);
  const counts: Record<string, number> = {};
  for (const [key, { title, many, optional }] of Object.entries(operation.inputs)) {
    counts[key] = inputCounts[key] ?? 0;
    if (counts[key] === 0 && !optional) throw badParameter(key, `${title}: none was given.`);
    if (counts[key] > 1 && !many) throw badParameter(key, `${title}: only one can be given.`);
  }
  operation.check?.(parsed.data as never, counts as never);
  return parsed.data;
}
