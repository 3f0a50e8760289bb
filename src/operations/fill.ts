import * as z from 'zod';

/** What lies beyond the input. Parameters are saved as JSON, which has no NaN, so that is a word. */
export const fillParameter = z
  .union([z.number(), z.literal('missing')])
  .default(0)
  .meta({
    title: 'Fill value',
    description: 'The value beyond the edge of the input: a number, or "missing"',
    advanced: true,
  });

export function fillOf(fill: z.output<typeof fillParameter>): number {
  return fill === 'missing' ? Number.NaN : fill;
}
