import { type SQL, and, desc, eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { blockedSenders } from "@/db/schema";
import { type Actor, inProjectOf } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";

export type Block = typeof blockedSenders.$inferSelect;

/** Blocks are addresses, so only the team finds them. */
export async function findBlock(database: Database, actor: Actor, blockId: Id): Promise<Block> {
  const [block] = await database
    .select()
    .from(blockedSenders)
    .where(and(eq(blockedSenders.id, toId(blockId)), visibleTo(actor)));
  if (!block) throw new NotFound("blocked sender");
  return block;
}

/** The latest first. */
export function sliceBlocks(actor: Actor, projectId: number, slice: Slice): Promise<Sliced<Block>> {
  const where = and(eq(blockedSenders.projectId, projectId), visibleTo(actor));
  const query = db().select().from(blockedSenders).where(where).orderBy(desc(blockedSenders.id));
  return readSlice(slice, query, () => db().$count(blockedSenders, where));
}

export async function listBlocks(
  actor: Actor,
  projectId: number,
  page: unknown,
): Promise<{ blocks: Block[]; paging: Paging }> {
  const where = and(eq(blockedSenders.projectId, projectId), visibleTo(actor));
  const pages = paging(page, await db().$count(blockedSenders, where));
  const { rows } = await sliceBlocks(actor, projectId, { offset: pages.offset, limit: PAGE_SIZE });
  return { blocks: rows, paging: pages };
}

function visibleTo(actor: Actor): SQL {
  return inProjectOf(blockedSenders.projectId, actor, "view internal");
}
