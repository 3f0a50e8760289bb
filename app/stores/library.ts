import { create } from 'zustand';
import type { WriteOptions } from '../../src/formats/encode.ts';
import type { InputFile } from '../../src/formats/input-file.ts';
import type { SourceNode, StepNode } from '../../src/pipeline/node.ts';
import type { Facts } from '../../workers/facts.ts';

/** A file, series or result. Its voxels are not here: the graph gives them when they are needed. */
export interface Item {
  readonly id: number;
  /** Unique, and what commands call it. */
  readonly name: string;
  /** Within the dropped folder or zip; for anything else, its name. */
  readonly path: string;
  readonly node: SourceNode | StepNode;
  /** How the command that made it asked for it to be written. */
  readonly options?: WriteOptions;
  /** Once it has been read, it has facts or an error. */
  readonly facts?: Facts;
  readonly error?: string;
}

interface Library {
  readonly items: readonly Item[];
  readonly selectedId?: number;
  /** The paths of files that came in a folder and hold no data. */
  readonly passedOver: readonly string[];
  /** Opened files that hold no data, which a command may still read as text. */
  readonly otherFiles: readonly InputFile[];
}

export const useLibrary = create<Library>(() => ({ items: [], passedOver: [], otherFiles: [] }));

let lastId = 0;

export function isResult(item: Item): item is Item & { node: StepNode } {
  return 'operation' in item.node;
}

export function itemWithId(id: number): Item | undefined {
  return useLibrary.getState().items.find((item) => item.id === id);
}

export function useSelectedItem(): Item | undefined {
  return useLibrary(({ items, selectedId }) => items.find(({ id }) => id === selectedId));
}

/** An item replaces any that has its name. */
export function addItems(entries: readonly Omit<Item, 'id'>[]): Item[] {
  const added = entries.map((entry) => ({ ...entry, id: ++lastId }));
  const names = new Set(added.map(({ name }) => name));
  useLibrary.setState(({ items }) => ({
    items: [...items.filter(({ name }) => !names.has(name)), ...added],
  }));
  return added;
}

/** What reading an item showed. */
export type Findings = Pick<Item, 'facts' | 'error'>;

export function updateItems(byId: ReadonlyMap<number, Findings>): void {
  useLibrary.setState(({ items }) => ({
    items: items.map((item) => (byId.has(item.id) ? { ...item, ...byId.get(item.id) } : item)),
  }));
}

export function removeItem(id: number): void {
  useLibrary.setState(({ items }) => ({ items: items.filter((item) => item.id !== id) }));
}

export function select(selectedId: number): void {
  useLibrary.setState({ selectedId });
}
