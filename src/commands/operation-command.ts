import { SulcusError } from '../data/errors.ts';
import { counted } from '../data/notes.ts';
import { checkOutputName, isNiftiName } from '../formats/encode.ts';
import { parseFileList } from '../formats/text.ts';
import { fieldsOf } from '../operations/fields.ts';
import type { Operation } from '../operations/operation.ts';
import { stepNode } from '../pipeline/node.ts';
import type { Command, Invocation, NamedCall, Shell } from './command.ts';
import { type Flag, textFlag } from './flags.ts';
import type { Settings } from './parse.ts';

/** The usual command: flags, then its inputs in the order of their declaration, then one output. */
export interface OperationCommand {
  readonly operation: Operation;
  /** A flag whose key names one of the operation's inputs gives that input's file. */
  readonly flags: readonly Flag[];
  readonly name?: string;
  readonly usage?: string;
  readonly details?: string;
  /** Where the command's defaults are not the operation's. */
  defaults?(output: string): Settings;
  /** For flags that are not parameters as they stand. */
  settle?(settings: Settings): Settings;
  /** The inverse, where a parameter has no flag of its own. */
  unsettle?(parameters: Settings): Settings;
}

export const FILE_LIST_FLAG = textFlag(
  '-filelist',
  'filelist',
  'FILE',
  'Read the names of the inputs from a file, one to a line; - is standard input',
);

/**
 * As in the MINC programs, a .mnc result takes its input's type. NIfTI has no scaling by slice to
 * make that precise, so there the type is automatic.
 */
export function storageDefaults(output: string): Settings {
  return isNiftiName(output) ? { type: 'auto', normalize: true } : { type: 'input' };
}

function positionalInputs({ operation, flags }: OperationCommand) {
  return Object.entries(operation.inputs).filter(
    ([key]) => !flags.some((flag) => flag.key === key),
  );
}

function usageOf(declared: OperationCommand): string {
  const inputs = positionalInputs(declared);
  const placeholders = inputs.map(
    ([key, { many }]) => (inputs.length > 1 ? key.toUpperCase() : 'IN') + (many ? '...' : ''),
  );
  return declared.usage ?? ['[flags]', ...placeholders, 'OUT'].join(' ');
}

async function listedFiles(
  list: string,
  alsoNamed: readonly string[],
  shell: Shell,
): Promise<string[]> {
  if (alsoNamed.length > 0) {
    throw new SulcusError(
      'bad-command',
      `Inputs are named both by -filelist and on the line (${alsoNamed[0]}). Use one way.`,
    );
  }
  const names = parseFileList(await shell.readText(list));
  if (names.length === 0) throw new SulcusError('wrong-input', `The list ${list} names no file.`);
  return names.map((name) => shell.expandPath(name));
}

async function readCall(
  declared: OperationCommand,
  { settings, operands }: Invocation,
  shell: Shell,
): Promise<NamedCall> {
  const { operation, name = operation.name } = declared;
  const { filelist, ...rest } = settings;
  const [named, output] = [operands.slice(0, -1), operands.at(-1)];
  const files = typeof filelist === 'string' ? await listedFiles(filelist, named, shell) : named;
  const positional = positionalInputs(declared);
  const takesMany = positional.some(([, { many }]) => many);
  if (
    output === undefined ||
    files.length < positional.length ||
    (files.length > positional.length && !takesMany)
  ) {
    const given = counted(operands.length, 'file name');
    throw new SulcusError(
      'bad-command',
      `${name} was given ${given}. Usage: sulcus ${name} ${usageOf(declared)}`,
    );
  }
  const settled = Object.entries({
    ...declared.defaults?.(output),
    ...(declared.settle?.(rest) ?? rest),
  });
  const isInput = ([key]: [string, unknown]) => key in operation.inputs;
  return {
    inputs: Object.fromEntries([
      ...positional.map(([key, { many }], i) => [key, many ? files.slice(i) : [files[i]]]),
      ...settled.filter(isInput).map(([key, file]) => [key, [file]]),
    ]),
    parameters: Object.fromEntries(settled.filter((entry) => !isInput(entry))),
    output,
  };
}

/** The flags that give `settings`, leaving out what is at its default. */
function flagWords(flags: readonly Flag[], settings: Settings, defaults: Settings): string[] {
  return Object.entries(settings).flatMap(([key, value]) => {
    if (value === undefined || JSON.stringify(value) === JSON.stringify(defaults[key])) return [];
    for (const flag of flags.filter((candidate) => candidate.key === key)) {
      const words = flag.write?.(value);
      if (words) return words;
    }
    throw new Error(`No flag sets ${key} to ${JSON.stringify(value)}.`);
  });
}

/** So that a file called `-x` is not taken for a flag. */
export function operandWords(names: readonly string[]): string[] {
  return names.some((name) => /^[-+]/.test(name)) ? ['--', ...names] : [...names];
}

export function parameterDefaults(operation: Operation): Settings {
  return Object.fromEntries(fieldsOf(operation).map((field) => [field.key, field.default]));
}

function wordsFor(declared: OperationCommand, { inputs, parameters, output }: NamedCall): string[] {
  const { operation, flags, name = operation.name } = declared;
  const own = parameterDefaults(operation);
  const positional = positionalInputs(declared).map(([key]) => key);
  const byFlag = Object.entries(inputs)
    .filter(([key]) => !positional.includes(key))
    .map(([key, [file]]) => [key, file]);
  const all = { ...Object.fromEntries(byFlag), ...own, ...parameters };
  const settings = declared.unsettle?.(all) ?? all;
  const files = [...positional.flatMap((key) => inputs[key] ?? []), output];
  return [
    name,
    ...flagWords(flags, settings, { ...own, ...declared.defaults?.(output) }),
    ...operandWords(files),
  ];
}

/** Makes the node for a call, and has the shell keep its result. */
export function saveCall(
  operation: Operation,
  { inputs, parameters, output }: NamedCall,
  { line, common }: Invocation,
  shell: Shell,
): Promise<void> {
  const nodes = Object.entries(inputs).map(([key, paths]) => [
    key,
    paths.map((path) => shell.input(path)),
  ]);
  const node = stepNode(operation, {
    inputs: Object.fromEntries(nodes),
    parameters,
    name: output,
    commandLine: line,
  });
  checkOutputName(output, operation.output);
  return shell.save([{ path: output, node, options: common.writing }]);
}

export function operationCommand(
  declared: OperationCommand,
): Command & Required<Pick<Command, 'wordsFor'>> {
  const { operation, flags, details, name = operation.name } = declared;
  return {
    name,
    summary: operation.summary,
    usage: usageOf(declared),
    details,
    flags,
    operation,
    wordsFor: (call) => wordsFor(declared, call),
    run: async (invocation, shell) =>
      saveCall(operation, await readCall(declared, invocation, shell), invocation, shell),
  };
}
