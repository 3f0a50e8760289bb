import type { Result } from './job.ts';

/** The bytes in the typed arrays that data holds, which is all of its size that matters. */
function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((total: number, part) => total + sizeOf(part), 0);
}

/** Results by node key. Past its budget it forgets the least recently used, but never the newest. */
export class ResultCache {
  private readonly entries = new Map<string, { result: Result; bytes: number }>();
  private readonly budget: number;
  private bytes = 0;

  constructor(budget: number) {
    this.budget = budget;
  }

  get(key: string): Result | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.result;
  }

  set(key: string, result: Result): void {
    this.delete(key);
    const bytes = sizeOf(result.data);
    this.entries.set(key, { result, bytes });
    this.bytes += bytes;
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.budget || oldest === key) break;
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}
