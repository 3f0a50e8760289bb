import { useMemo, useState } from 'react';
import type { DataKind } from '../../src/data/data.ts';
import { messageOf, SulcusError } from '../../src/data/errors.ts';
import { baseName } from '../../src/formats/input-file.ts';
import type { Operation } from '../../src/operations/operation.ts';
import type { StepNode } from '../../src/pipeline/node.ts';
import { makeResult } from '../engine/items.ts';
import { freeName, splitEnding } from '../engine/names.ts';
import { type Item, useLibrary } from '../stores/library.ts';
import { isCancellation } from '../stores/messages.ts';
import { type Draft, nodeOf, OUTPUT_FIELD, type Texts } from './draft.ts';
import { suits } from './input-field.tsx';
import { formFieldsOf, refinementOf } from './refinements.ts';

export interface Problem {
  readonly message: string;
  readonly field?: string;
}

const USUAL_ENDINGS: Record<DataKind, string> = {
  volume: '.mnc',
  transform: '.xfm',
  surface: '.obj',
  'vertex data': '.txt',
};

function problemOf(error: unknown): Problem {
  return {
    message: messageOf(error),
    field: error instanceof SulcusError ? error.field : undefined,
  };
}

/** Until the user chooses, the suggested item fills the first input that it suits. */
function inputsOf({ inputs }: Operation, texts: Texts, items: readonly Item[], suggested?: Item) {
  const declared = Object.entries(inputs);
  const first = declared.find(
    ([, input]) => !input.optional && suggested && suits(suggested, input),
  );
  const named = (name: string) => items.find((item) => item.name === name) ?? [];
  return Object.fromEntries(
    declared.map(([key]) => [
      key,
      texts[key]?.flatMap(named) ?? (suggested && key === first?.[0] ? [suggested] : []),
    ]),
  );
}

function usualEnding({ output }: Operation, first: Item | undefined): string {
  return USUAL_ENDINGS[output === 'any' ? (first?.facts?.kind ?? 'volume') : output];
}

function suggestedName(operation: Operation, texts: Texts, first: Item | undefined): string {
  const stem = first && splitEnding(baseName(first.name))[0];
  const suffix = refinementOf(operation).suffix?.(texts) ?? operation.name.replace(/^minc/, '');
  return [stem, suffix].filter(Boolean).join('_') + usualEnding(operation, first);
}

function check(draft: Draft, taken: ReadonlySet<string>): { node?: StepNode; objection?: Problem } {
  try {
    return { node: nodeOf(draft, taken) };
  } catch (error) {
    return { objection: problemOf(error) };
  }
}

/** A form's state. It is checked at every change, before any data is read. */
export function useOperationForm(operation: Operation, suggestedId?: number) {
  const items = useLibrary((library) => library.items);
  const [texts, setTexts] = useState<Texts>(refinementOf(operation).initial ?? {});
  const [failure, setFailure] = useState<Problem>();
  const [isRunning, setRunning] = useState(false);
  const fields = useMemo(() => formFieldsOf(operation, texts), [operation, texts]);
  const inputs = inputsOf(
    operation,
    texts,
    items,
    items.find(({ id }) => id === suggestedId),
  );
  const taken = new Set(items.map(({ name }) => name));
  const usualName = freeName(
    suggestedName(operation, texts, Object.values(inputs).flat()[0]),
    taken,
  );
  const typedName = texts[OUTPUT_FIELD]?.[0].trim() || usualName;
  const output = splitEnding(typedName)[1]
    ? typedName
    : typedName + usualEnding(operation, Object.values(inputs).flat()[0]);
  const { node, objection } = check({ operation, fields, texts, inputs, output }, taken);

  const enter = (key: string, entered: readonly string[]) => {
    setTexts((earlier) => ({ ...earlier, [key]: entered }));
    setFailure(undefined);
  };
  const run = async () => {
    if (!node || isRunning) return;
    setRunning(true);
    setFailure(undefined);
    try {
      await makeResult({ path: output, node });
      enter(OUTPUT_FIELD, ['']);
    } catch (error) {
      if (!isCancellation(error)) setFailure(problemOf(error));
    }
    setRunning(false);
  };
  return { items, fields, texts, inputs, usualName, objection, failure, isRunning, enter, run };
}
