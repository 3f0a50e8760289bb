import type { DataKind } from '../src/data/data.ts';
import { type VolumeFacts, volumeFacts } from '../src/imaging/display-facts.ts';
import type { Result } from '../src/pipeline/job.ts';

/** What the app keeps of a file or result. It is small, so thousands can be kept. */
export interface Facts {
  readonly kind: DataKind;
  readonly format?: string;
  readonly notes: readonly string[];
  readonly volume?: VolumeFacts;
}

export function factsOf({ data, format, notes }: Result): Facts {
  const volume = data.kind === 'volume' ? volumeFacts(data) : undefined;
  return { kind: data.kind, format, notes, volume };
}
