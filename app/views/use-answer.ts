import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../src/data/errors.ts';

export interface Answer<T> {
  readonly value?: T;
  readonly error?: string;
  /** While true, the value or error is that of an earlier question. */
  readonly isStale: boolean;
}

/**
 * Asks whenever `question` changes, one at a time. Questions that are overtaken while they wait
 * are never asked, so dragging a slider does not pile up work.
 */
export function useAnswer<T>(question: string, ask: () => Promise<T>): Answer<T> {
  const [answer, setAnswer] = useState<{ question?: string; value?: T; error?: string }>({});
  const queue = useRef(Promise.resolve());
  // biome-ignore lint/correctness/useExhaustiveDependencies: the question stands for all that `ask` uses
  useEffect(() => {
    let isOvertaken = false;
    queue.current = queue.current.then(async () => {
      if (isOvertaken) return;
      try {
        setAnswer({ question, value: await ask() });
      } catch (error) {
        setAnswer({ question, error: messageOf(error) });
      }
    });
    return () => {
      isOvertaken = true;
    };
  }, [question]);
  return { value: answer.value, error: answer.error, isStale: answer.question !== question };
}
