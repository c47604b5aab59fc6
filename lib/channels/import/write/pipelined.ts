/**
 * Processes two items at a time, so that Node prepares one while PostgreSQL writes the other. After
 * a failure it waits for the items in flight, so that no query reaches a rolled-back transaction.
 */
export async function forEachPipelined<Item>(
  items: AsyncIterable<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const inFlight: Promise<unknown>[] = [];
  const errors: unknown[] = [];
  try {
    for await (const item of items) {
      if (inFlight.length === 2) await inFlight.shift();
      if (errors.length > 0) break;
      inFlight.push(work(item).catch((error: unknown) => errors.push(error)));
    }
  } finally {
    await Promise.all(inFlight);
  }
  if (errors.length > 0) throw errors[0];
}
