import type { SeriesOptions } from '../formats/dicom/series.ts';
import type { Discovery } from '../formats/discover.ts';
import type { WriteOptions } from '../formats/encode.ts';
import type { InputFile } from '../formats/input-file.ts';
import type { Operation } from '../operations/operation.ts';
import type { Node } from '../pipeline/node.ts';
import type { Flag } from './flags.ts';
import type { ParsedWords } from './parse.ts';

export interface Output {
  readonly path: string;
  readonly node: Node;
  readonly options?: WriteOptions;
}

/** What a command may ask of the terminal, or of the app's command bar. */
export interface Shell {
  /** A file on disk, or something loaded in the app. */
  input(path: string): Node;
  /** App only: the DICOM files of a dropped folder or zip, if the name is that of one. */
  filesIn?(name: string): readonly InputFile[] | undefined;
  /** App only: `discover`, away from the page's thread. */
  discover?(files: readonly InputFile[], options: SeriesOptions): Promise<Discovery>;
  /** A text file; in the terminal, `-` is standard input. */
  readText(path: string): Promise<string>;
  /** A name from a list of files. The terminal expands `~` and `$VARIABLE`. */
  expandPath(path: string): string;
  print(text: string): void;
  /** Tells the user of something that does not stop the command. */
  note(sentence: string): void;
  /** Computes the outputs and keeps them: as files, or as results in the app. */
  save(outputs: readonly Output[]): Promise<void>;
  /** Terminal only: runs tasks that each save something side by side, on its worker threads. */
  sideBySide?<Item>(items: readonly Item[], task: (item: Item) => Promise<void>): Promise<void>;
  /** Terminal only: makes a folder and those above it. */
  makeFolder?(path: string): void;
  /** Terminal only: runs a program with these arguments and no shell, and throws if it fails. */
  runProgram?(words: readonly string[]): void;
}

/** The settings that every command shares. Each face acts on them for itself. */
export interface CommonSettings {
  readonly clobber: boolean;
  readonly verbosity?: 'quiet' | 'verbose' | 'debug';
  readonly threads?: number;
  readonly writing: WriteOptions;
}

/** A command with its words parsed. `settings` holds only its own flags. */
export interface Invocation extends ParsedWords {
  readonly common: CommonSettings;
  /** The whole line, for the history. */
  readonly line: string;
}

/** A call of an operation, by the names of its files. */
export interface NamedCall {
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly output: string;
}

export interface Command {
  readonly name: string;
  readonly summary: string;
  /** What follows the name, such as `[flags] IN OUT`. */
  readonly usage: string;
  /** More for the help, after the flags. */
  readonly details?: string;
  readonly flags: readonly Flag[];
  /** False for a command that writes no file, and so has no use for flags such as --clobber. */
  readonly writes?: boolean;
  /** For a command that calls one operation: that operation, and the words that make a call. */
  readonly operation?: Operation;
  wordsFor?(call: NamedCall): string[];
  run(invocation: Invocation, shell: Shell): Promise<void>;
}
