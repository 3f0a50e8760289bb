import { describeGrid } from '../src/data/describe-grid.ts';
import { counted } from '../src/data/notes.ts';
import { affineOfTransform, type Transform, type TransformStep } from '../src/data/transform.ts';
import { type Description, formatMatrix } from './description.ts';

function describeStep(step: TransformStep): string {
  if (step.type === 'linear') return formatMatrix(step.affine);
  return step.type === 'grid'
    ? describeGrid(step.displacements, '  ')
    : `  ${counted(step.points.length / step.rank, 'point')}`;
}

export function describeTransform(transform: Transform): Description {
  const steps = transform.steps.map((step) =>
    step.type === 'grid' ? { ...step, displacements: step.displacements.dimensions } : step,
  );
  const headings = transform.steps.map(
    (step, i) =>
      `Step ${i + 1}: ${'inverted' in step && step.inverted ? 'inverted ' : ''}${step.type}`,
  );
  return {
    facts: { steps, affine: affineOfTransform(transform) },
    sections: Object.fromEntries(
      transform.steps.map((step, i) => [headings[i], describeStep(step)]),
    ),
  };
}
