/**
 * Works on two items at a time, so that Node prepares one while PostgreSQL writes the other. After a
 * failure it waits for the work in hand: no query may reach a transaction that has been rolled back.
 */
export async function overlapped<Item>(
  items: AsyncIterable<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const inHand: Promise<unknown>[] = [];
  const errors: unknown[] = [];
  try {
    for await (const item of items) {
      if (inHand.length === 2) await inHand.shift();
      if (errors.length > 0) break;
      inHand.push(work(item).catch((error: unknown) => errors.push(error)));
    }
  } finally {
    await Promise.all(inHand);
  }
  if (errors.length > 0) throw errors[0];
}
