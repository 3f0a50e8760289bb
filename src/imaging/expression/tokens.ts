import { badParameter, type SulcusError } from '../../data/errors.ts';

export interface Token {
  /** Empty at the end of the text. */
  readonly text: string;
  /** Its offset in the text. */
  readonly at: number;
}

const SHOWN_BEFORE = 60;

/** Shows the line of the expression with a mark under the fault. */
export function expressionError(source: string, at: number, complaint: string): SulcusError {
  const lineStart = source.slice(0, at).lastIndexOf('\n') + 1;
  const from = Math.max(lineStart, at - SHOWN_BEFORE);
  const shown = source
    .slice(from, at + SHOWN_BEFORE / 2)
    .split('\n')[0]
    .replaceAll('\t', ' ');
  const line = source.trim().includes('\n')
    ? `Line ${source.slice(0, at).split('\n').length}: `
    : '';
  return badParameter('expression', `${line}${complaint}\n  ${shown}\n  ${' '.repeat(at - from)}^`);
}

const TOKEN =
  /\s+|#.*|((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[A-Za-z]\w*|[<>=!]=|&&|\|\||[-+*/^<>=!?:;,|()[\]{}])|(.)/gu;

/** White space and `#` comments are dropped. The last token is the empty one. */
export function tokenise(source: string): Token[] {
  const tokens: Token[] = [];
  for (const { 1: text, 2: stray, index: at } of source.matchAll(TOKEN)) {
    if (stray) throw expressionError(source, at, `"${stray}" has no meaning in an expression.`);
    if (text) tokens.push({ text, at });
  }
  return [...tokens, { text: '', at: source.trimEnd().length }];
}
