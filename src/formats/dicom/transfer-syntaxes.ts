export type Codec = 'native' | 'rle' | 'jpeg-lossless' | 'jpeg-ls' | 'jpeg-2000';

const ROOT = '1.2.840.10008.1.2';

export const DEFLATED = `${ROOT}.1.99`;

const CODECS = new Map<string, Codec>([
  ['', 'native'],
  [ROOT, 'native'],
  [`${ROOT}.1`, 'native'],
  [`${ROOT}.2`, 'native'],
  [DEFLATED, 'native'],
  [`${ROOT}.5`, 'rle'],
  [`${ROOT}.4.57`, 'jpeg-lossless'],
  [`${ROOT}.4.70`, 'jpeg-lossless'],
  [`${ROOT}.4.80`, 'jpeg-ls'],
  [`${ROOT}.4.81`, 'jpeg-ls'],
  [`${ROOT}.4.90`, 'jpeg-2000'],
  [`${ROOT}.4.91`, 'jpeg-2000'],
]);

const UNREAD: readonly [RegExp, string][] = [
  [/\.4\.(5\d|6[0-4])$/, 'lossy JPEG'],
  [/\.4\.10\d(\.1)?$/, 'MPEG video'],
  [/\.4\.11\d$/, 'JPEG XL'],
  [/\.4\.20\d$/, 'high-throughput JPEG 2000'],
];

export function codecOf(syntax: string): Codec | undefined {
  return CODECS.get(syntax);
}

/** What to call a syntax that has no codec. */
export function describeSyntax(syntax: string): string {
  const name = UNREAD.find(([pattern]) => pattern.test(syntax))?.[1];
  return name ? `${name} (transfer syntax ${syntax})` : `transfer syntax ${syntax}`;
}
