import * as z from 'zod';
import { badParameter } from '../data/errors.ts';
import type { Operation } from './operation.ts';

// zod would otherwise probe for `new Function`, which the app's security policy forbids.
z.config({ jitless: true });

type Parameters = Record<string, unknown>;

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
  const complaint = issue.message.replace(/^(Invalid \w+|Too \w+): /, '');
  const value = typeof given[key] === 'number' ? given[key] : JSON.stringify(given[key]);
  return [key, `${title} cannot be ${value}: ${complaint}.`];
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
