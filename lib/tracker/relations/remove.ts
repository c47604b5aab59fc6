import { and, eq, ne } from "drizzle-orm";
import { ticketRelations } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { reopenDuplicate } from "./duplicate-state";
import { unlinkDuplicate } from "./duplicates";
import { lockEnds, lockLinks } from "./locks";
import { authorizeLink, deleteLink } from "./records";
import { type Undoable, undoable } from "./undoable";

interface Removal extends Undoable {
  /** Whether a former duplicate has been put back into the state that it had. */
  reopened: boolean;
}

export const removeRelation = mutation(async (tx, actor, relationId: Id): Promise<Removal> => {
  await lockLinks(tx);
  const [link] = await tx
    .select()
    .from(ticketRelations)
    .where(and(eq(ticketRelations.id, toId(relationId)), ne(ticketRelations.kind, "child_of")));
  const ends = link ? await lockEnds(tx, actor, [link.fromId, link.toId]) : [];
  if (!link || ends.length < 2) throw new NotFound("relation");
  await authorizeLink(tx, actor, link, ends);

  const isDuplicate = link.kind === "duplicates";
  await (isDuplicate ? unlinkDuplicate(tx, link) : deleteLink(tx, link));
  const from = ends.find(({ id }) => id === link.fromId)!;
  const reopened = isDuplicate && (await reopenDuplicate(tx, actor, from));
  return { reopened, ...(await undoable(tx, from.id)) };
});
