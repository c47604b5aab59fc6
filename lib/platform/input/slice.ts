/** A stretch of a list, as a script asks for it: past the end there is nothing. */
export interface Slice {
  offset: number;
  limit: number;
}

export interface Sliced<Row> {
  rows: Row[];
  /** Whether rows follow these. */
  more: boolean;
  /** Of the whole list. Undefined where counting stopped. */
  total: number | undefined;
}

interface Ordered<Row> {
  limit(limit: number): { offset(offset: number): PromiseLike<Row[]> };
}

/** Reads a slice of an ordered query. It counts only if the rows do not tell the total. */
export async function readSlice<Row>(
  { offset, limit }: Slice,
  query: Ordered<Row>,
  count: () => PromiseLike<number>,
): Promise<Sliced<Row>> {
  const rows = await query.limit(limit).offset(offset);
  const ended = rows.length < limit && (rows.length > 0 || offset === 0);
  const total = ended ? offset + rows.length : await count();
  return { rows, total, more: offset + limit < total };
}
