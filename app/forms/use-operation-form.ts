import { useState } from 'react';
import type { DataKind } from '../../src/data/data.ts';
import { messageOf, SulcusError } from '../../src/data/errors.ts';
import { baseName } from '../../src/formats/input-file.ts';
import type { Operation } from '../../src/operations/operation.ts';
import type { StepNode } from '../../src/pipeline/node.ts';
import { type Mismatch, makeResults, type Remedy, resampleAndRetry } from '../engine/mismatch.ts';
import { freeName, splitEnding } from '../engine/names.ts';
import { type Item, useLibrary } from '../stores/library.ts';
import { isCancellation } from '../stores/messages.ts';
import { type Draft, nodeOf, OUTPUT_FIELD } from './draft.ts';
import type { Texts } from './form-field.ts';
import { formFieldsOf, refinementOf } from './refinements.ts';
import { inputsOf, likeliestFirst } from './suggested-inputs.ts';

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
export function useOperationForm(operation: Operation, shownIds: readonly number[]) {
  const { items, selectedId } = useLibrary();
  const [entered, setEntered] = useState<Texts>({});
  const [failure, setFailure] = useState<Problem>();
  const [mismatch, setMismatch] = useState<Mismatch>();
  const [isRunning, setRunning] = useState(false);
  const [made, setMade] = useState<readonly string[]>([]);
  const inputs = inputsOf(
    operation,
    entered,
    likeliestFirst(items, [...shownIds, selectedId], made),
  );
  const texts = { ...refinementOf(operation).initial?.(inputs), ...entered };
  const fields = formFieldsOf(operation, { texts, inputs });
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

  const forgetFailure = () => {
    setFailure(undefined);
    setMismatch(undefined);
  };
  const enter = (key: string, text: readonly string[]) => {
    setEntered((earlier) => ({ ...earlier, [key]: text }));
    forgetFailure();
  };
  const attempt = async (work: () => Promise<void>) => {
    if (isRunning) return;
    setRunning(true);
    forgetFailure();
    setMade([...made, output]);
    try {
      await work();
      enter(OUTPUT_FIELD, ['']);
    } catch (error) {
      if (!isCancellation(error)) setFailure(problemOf(error));
    }
    setRunning(false);
  };
  const run = () => node && attempt(() => makeResults([{ path: output, node }], setMismatch));
  const resample = (remedy: Remedy) => attempt(() => resampleAndRetry(remedy, setMismatch));
  return {
    items,
    fields,
    texts,
    inputs,
    usualName,
    objection,
    failure,
    mismatch,
    isRunning,
    enter,
    run,
    resample,
  };
}
