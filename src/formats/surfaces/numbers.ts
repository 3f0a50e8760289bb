const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A number as R, MATLAB, NumPy or Excel writes it. A missing one is NaN; other text is undefined. */
export function parseValue(word: string): number | undefined {
  if (DECIMAL.test(word)) return Number(word);
  if (/^([+-]?nan|#?n\/?a|)$/i.test(word)) return Number.NaN;
  if (/^[+-]?inf(inity)?$/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  return undefined;
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [SPACE, MINUS, POINT, ZERO] = [...' -.0'].map((character) => character.charCodeAt(0));
/** A double holds this many digits exactly, so one division rounds them correctly. */
const EXACT_DIGITS = 15;

/** Reads numbers that white space separates, without making a string of each. */
export class NumberScanner {
  private readonly text: string;
  private start = 0;
  private at: number;

  constructor(text: string, at = 0) {
    this.text = text;
    this.at = at;
  }

  /** The text that `next` last read; '' at the end. */
  get word(): string {
    return this.text.slice(this.start, this.at);
  }

  get rest(): string {
    return this.text.slice(this.at);
  }

  /** Undefined at the end, and for a word that is no number. */
  next(): number | undefined {
    const { text } = this;
    let { at } = this;
    while (at < text.length && text.charCodeAt(at) <= SPACE) at++;
    this.start = at;
    const sign = text.charCodeAt(at) === MINUS ? -1 : 1;
    if (sign < 0) at++;
    let whole = 0;
    let digits = 0;
    let beforePoint = -1;
    let isPlain = true;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) break;
      if (code >= ZERO && code <= ZERO + 9) {
        whole = 10 * whole + (code - ZERO);
        digits++;
      } else if (code === POINT && beforePoint < 0) beforePoint = digits;
      else isPlain = false;
    }
    this.at = at;
    if (isPlain && digits > 0 && digits <= EXACT_DIGITS)
      return (sign * whole) / POWERS_OF_TEN[beforePoint < 0 ? 0 : digits - beforePoint];
    return at === this.start ? undefined : parseValue(this.word);
  }
}

/** The decimal with the fewest digits, from six up, that reads back as the same 32-bit float. */
export function shortestDecimal(single: number): number {
  if (Number.isInteger(single) || !Number.isFinite(single)) return single;
  const leading = Math.floor(Math.log10(Math.abs(single)));
  for (let digits = 6; digits <= 9; digits++) {
    const scale = POWERS_OF_TEN[digits - 1 - leading];
    const short = scale ? Math.round(single * scale) / scale : Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short;
  }
  return single;
}
