import { parseNumber } from '../../src/commands/flags.ts';

/** Undefined unless the text is one number. Papers print a minus as − or –, and so people paste it. */
export function readNumber(text: string): number | undefined {
  try {
    return parseNumber(text.replace(/[−–]/g, '-'));
  } catch {
    return undefined;
  }
}

/** Numbers with commas, semicolons or spaces between them, perhaps in brackets. */
export function readNumbers(text: string): number[] | undefined {
  const bare = text.trim().replace(/^[([]\s*(.*?)\s*[)\]]$/, '$1');
  const numbers = bare.split(/\s*[,;]\s*|\s+/).map(readNumber);
  return numbers.every((number) => number !== undefined) ? numbers : undefined;
}
