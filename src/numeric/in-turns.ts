/** Runs `task` on each item, at most `limit` at a time. After a failure, no more are started. */
export async function inTurns<Item>(
  items: readonly Item[],
  limit: number,
  task: (item: Item, index: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const takeTurns = async () => {
    try {
      for (let index = next++; index < items.length; index = next++)
        await task(items[index], index);
    } catch (error) {
      next = items.length;
      throw error;
    }
  };
  const outcomes = await Promise.allSettled(
    Array.from({ length: Math.min(limit, items.length) }, takeTurns),
  );
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure) throw failure.reason;
}
