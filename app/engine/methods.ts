import { VERSION } from '../../src/commands/run-command.ts';
import { counted } from '../../src/data/notes.ts';
import { operationNamed } from '../../src/operations/catalogue.ts';
import { fieldsOf } from '../../src/operations/fields.ts';
import type { Node, StepNode } from '../../src/pipeline/node.ts';

/** The steps that lead to a node, each after those that it needs. */
export function stepsTo(node: Node, steps = new Set<StepNode>()): StepNode[] {
  if ('operation' in node && !steps.has(node)) {
    for (const input of Object.values(node.inputs).flat()) stepsTo(input, steps);
    steps.add(node);
  }
  return [...steps];
}

const MOST_NAMED = 4;

function describeStep(step: StepNode): string {
  const names = Object.values(step.inputs).flatMap((nodes) => nodes.map(({ name }) => name));
  const inputs =
    names.length > MOST_NAMED
      ? counted(names.length, 'file')
      : new Intl.ListFormat('en-GB').format(names);
  const settings = fieldsOf(operationNamed(step.operation)).flatMap(
    ({ key, title, default: usual }) => {
      const value = step.parameters[key];
      if (value === undefined || JSON.stringify(value) === JSON.stringify(usual)) return [];
      const parts = [value]
        .flat()
        .map((part) => (typeof part === 'object' ? JSON.stringify(part) : part));
      return `${title.toLowerCase()}: ${parts.join(', ')}`;
    },
  );
  const from = inputs && ` from ${inputs}`;
  const how = settings.length > 0 ? ` (${settings.join('; ')})` : '';
  return `${step.name} was computed${from} with ${step.operation}${how}`;
}

/** A paragraph for a paper: every step that led to a result, and their citations. */
export function methodsFor(node: StepNode): string {
  const steps = stepsTo(node);
  const citations = new Set(steps.flatMap((step) => operationNamed(step.operation).citation ?? []));
  const sentence = `${steps.map(describeStep).join('; ')}, as implemented in ${VERSION}.`;
  return [sentence, ...citations].join('\n');
}
