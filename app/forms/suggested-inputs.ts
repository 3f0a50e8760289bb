import { operationNamed } from '../../src/operations/catalogue.ts';
import type { Operation } from '../../src/operations/operation.ts';
import { type Item, isResult } from '../stores/library.ts';
import type { Texts } from './form-field.ts';
import { suits } from './input-field.tsx';
import type { Inputs } from './refinements/refinement.ts';
import { refinementOf } from './refinements.ts';

/**
 * All the items: those with the given ids, and then the newest. What the form has just `made` gives
 * way to its inputs, so that running again with another setting does not feed on the last result.
 */
export function likeliestFirst(
  items: readonly Item[],
  ids: readonly (number | undefined)[],
  made: readonly string[],
): Item[] {
  const withId = (id?: number) => items.find((item) => item.id === id) ?? [];
  const sourcesOf = (item: Item) =>
    isResult(item) && made.includes(item.name)
      ? Object.keys(operationNamed(item.node.operation).inputs)
          .flatMap((key) => item.node.inputs[key] ?? [])
          .flatMap((input) => items.find(({ node }) => node === input) ?? [])
      : item;
  return [
    ...new Set([...[...ids.flatMap(withId), ...items.toReversed()].flatMap(sourcesOf), ...items]),
  ];
}

/** What the user chose; until then, the likeliest item that suits each input that is needed. */
export function inputsOf(operation: Operation, texts: Texts, likely: readonly Item[]): Inputs {
  const { prefers = {}, gather } = refinementOf(operation);
  const named = (name: string) => likely.find((item) => item.name === name) ?? [];
  const entries = Object.entries(operation.inputs).map(([key, declared]) => {
    if (texts[key]) return [key, texts[key].flatMap(named)];
    const suitable = likely.filter((item) => item.facts && suits(item, declared));
    const preferred = suitable.find(({ facts }) => facts && prefers[key]?.(facts));
    const first = preferred ?? (declared.optional ? undefined : suitable[0]);
    return [
      key,
      first
        ? (gather?.(
            first,
            suitable.toSorted((a, b) => a.id - b.id),
          ) ?? [first])
        : [],
    ];
  });
  return Object.fromEntries(entries);
}
