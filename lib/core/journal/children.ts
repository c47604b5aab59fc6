import type { Batch } from "./batch";
import type { Model, Row } from "./define";
import { type Line, childLine, linesBetween } from "./lines";
import { saveRows } from "./rows";

/** Creates children of one parent, which is itself no child, with a fixed number of statements. */
export async function createChildren(
  batch: Batch,
  model: Model,
  parentId: number,
  values: object[],
): Promise<Row[]> {
  if (values.length === 0) return [];
  const { model: parent, key } = model.parent!;
  const all = values.map((own) => ({ ...own, [key]: parentId }));
  const rows = (await batch.db.insert(model.table).values(all).returning()) as Row[];

  const lines: Line[] = [];
  for (const row of rows) {
    await batch.add(model, row, "create", await linesBetween(batch.names, model, undefined, row));
    const newLabel = await batch.names.ofId(model, row.id);
    lines.push({ ...childLine(model, model.parent!), new: row.id, newLabel });
  }
  const [parentRow] = await saveRows(batch.db, parent, [parentId], {}, false);
  await batch.add(parent, parentRow!, "update", lines);
  return rows;
}
