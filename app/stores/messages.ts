import { create } from 'zustand';
import { messageOf, SulcusError } from '../../src/data/errors.ts';

/** Something to tell the user that has no field or item to stand beside. It stays until dismissed. */
export interface Message {
  readonly tone: 'error' | 'note';
  readonly text: string;
}

export const useMessages = create<{ messages: readonly Message[] }>(() => ({ messages: [] }));

export function tell(tone: Message['tone'], ...texts: readonly string[]): void {
  const fresh = new Set(texts);
  useMessages.setState(({ messages }) => ({
    messages: [
      ...messages.filter(({ text }) => !fresh.has(text)),
      ...[...fresh].map((text) => ({ tone, text })),
    ],
  }));
}

export function isCancellation(error: unknown): boolean {
  return error instanceof SulcusError && error.code === 'cancelled';
}

/** Cancelling is not failing, so it is not reported. */
export function report(error: unknown): void {
  if (!isCancellation(error)) tell('error', messageOf(error));
}

export function dismissMessages(): void {
  useMessages.setState({ messages: [] });
}
