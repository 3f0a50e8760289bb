import { badParameter } from '../data/errors.ts';
import { frameOf, spatialDimensions } from '../data/geometry.ts';
import { suggestion } from '../data/nearest-word.ts';
import { type Dimension, dimensionNames } from '../data/volume.ts';
import { isInvertible } from '../numeric/affine.ts';

/** Plain JavaScript has no compiler to catch a misspelt option, which would then do nothing. */
export function requireKnownKeys(options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown)
    throw badParameter(
      unknown,
      `There is no option called ${unknown}.${suggestion(unknown, known)}`,
    );
}

export function requireMincName(name: string, field: string): void {
  if (!/^[A-Za-z_][\w.-]*$/.test(name))
    throw badParameter(field, `"${name}" is not a name that MINC allows.`);
}

export function checkDimensions(dimensions: readonly Dimension[]): void {
  const fail = (message: string) => {
    throw badParameter('dimensions', message);
  };
  const names = dimensionNames({ dimensions });
  if (names.length === 0 || new Set(names).size < names.length)
    fail('A volume needs dimensions, each with a name of its own.');
  for (const { name, size, start, step, offsets, widths } of dimensions) {
    requireMincName(name, 'dimensions');
    if (!Number.isInteger(size) || size < 1)
      fail(`The size of ${name} must be a whole number from 1 up.`);
    if (!Number.isFinite(start + step) || step === 0)
      fail(`${name} needs a finite start, and a finite step other than 0.`);
    if ([offsets, widths].some((list) => list && list.length !== size))
      fail(`The offsets and widths of ${name} must be ${size} numbers each.`);
  }
  if (!isInvertible(frameOf(spatialDimensions({ dimensions }))))
    fail('The direction cosines lie in one plane.');
}
