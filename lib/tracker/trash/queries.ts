import { and, count, desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries, users } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { TRASH_KINDS, type TrashKind, restorable } from "./sources";
import type { Trashed } from "./trashed";

interface TrashItem extends Trashed {
  name: string;
  /** The name of the item's parent, such as a ticket's project or a comment's ticket. */
  place: string | null;
  /** Whether it is an internal note, or a file of one. */
  inNote: boolean;
  deletedAt: Date;
  deletedBy: string | null;
}

export interface Trash {
  items: TrashItem[];
  counts: Record<TrashKind, number>;
  paging: Paging;
}

/** Lists the items that the actor may restore, most recently deleted first. */
export async function listTrash(actor: Actor, kind: TrashKind, page: unknown): Promise<Trash> {
  const totals = TRASH_KINDS.map((each) => {
    const total = db().select({ total: count() }).from(restorable(actor, each));
    return sql`(${total})::integer as ${sql.identifier(each)}`;
  });
  const [row] = await db().execute<Trash["counts"]>(sql`select ${sql.join(totals, sql`, `)}`);
  const counts = { ...row! };
  const pages = paging(page, counts[kind]);

  const trash = restorable(actor, kind);
  const deletion = db()
    .select({ by: users.name })
    .from(journalEntries)
    .leftJoin(users, eq(users.id, journalEntries.actorId))
    .where(
      and(
        eq(journalEntries.subjectType, kind),
        eq(journalEntries.subjectId, trash.id),
        eq(journalEntries.action, "delete"),
      ),
    )
    .orderBy(desc(journalEntries.id))
    .limit(1)
    .as("deletion");
  const rows = await db()
    .select({
      id: trash.id,
      name: trash.name,
      place: trash.place,
      inNote: trash.inNote,
      deletedAt: trash.deletedAt,
      deletedBy: deletion.by,
    })
    .from(trash)
    .leftJoinLateral(deletion, sql`true`)
    .orderBy(desc(trash.deletedAt), desc(trash.id))
    .limit(PAGE_SIZE)
    .offset(pages.offset);

  return { items: rows.map((row) => ({ ...row, type: kind })), counts, paging: pages };
}
