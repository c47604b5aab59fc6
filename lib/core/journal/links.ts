import { inArray } from "drizzle-orm";
import type { Batch } from "./batch";
import type { Model } from "./define";
import { EMPTY_LINE, type Line } from "./lines";
import { lockRows } from "./rows";

export type LinkChange = "added" | "removed";

/** A record, and the property under which its history names the other end. */
export interface LinkEnd {
  id: number;
  property: string;
}

/**
 * Gives each end a member line that holds only the other's id. With no label stored, erasing from one
 * record's name, or purging it, leaves nothing behind in the other's history.
 */
export async function recordLink(
  batch: Batch,
  model: Model,
  ends: [LinkEnd, LinkEnd],
  change: LinkChange,
): Promise<void> {
  const ids = ends.map(({ id }) => id);
  const rows = await lockRows(batch.db, model, inArray(model.table.id, ids), 2);
  for (const [index, { id, property }] of ends.entries()) {
    const row = rows.find((locked) => locked.id === id);
    if (!row) throw new Error(`There is no ${model.type} ${id} to link.`);
    await batch.addAside(model, row, linkLine(model, property, ids[1 - index]!, change));
  }
}

export function linkLine(
  model: Model,
  property: string,
  otherId: number,
  change: LinkChange,
): Line {
  const side = change === "added" ? "new" : "old";
  return { ...EMPTY_LINE, kind: "member", property, targetType: model.type, [side]: otherId };
}
