import { SulcusError } from './errors.ts';
import type { Surface, VertexData } from './surface.ts';
import type { Transform } from './transform.ts';
import type { Volume } from './volume.ts';

/** Anything that a file can hold or an operation can make. */
export type Data = Volume | Transform | Surface | VertexData;
export type DataKind = Data['kind'];
/** What an operation takes or makes. One that makes 'any' makes the kind that it was given. */
export type WantedKind = DataKind | 'any';
export type DataOf<Kind extends WantedKind> = Kind extends 'any'
  ? Data
  : Extract<Data, { kind: Kind }>;

/** The kind as a sentence names it: "a volume", but "vertex data". */
export function withArticle(kind: WantedKind): string {
  if (kind === 'any') return 'data';
  return kind === 'vertex data' ? kind : `a ${kind}`;
}

/** `name` is what the user calls the data. */
export function requireKind<Kind extends WantedKind>(
  data: Data,
  kind: Kind,
  name: string,
): DataOf<Kind> {
  if (kind === 'any' || data.kind === kind) return data as DataOf<Kind>;
  throw new SulcusError(
    'wrong-input',
    `${name} holds ${withArticle(data.kind)}, where ${withArticle(kind)} is needed.`,
  );
}
