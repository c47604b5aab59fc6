import { mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import { Invalid, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { parse, peek } from "@/lib/platform/input/parse";
import { closeDuplicate } from "./duplicate-state";
import { linkDuplicate } from "./duplicates";
import { relationInput } from "./input";
import { linkFor } from "./kinds";
import { lockEnds } from "./locks";
import { authorizeLink, findLink, insertLink } from "./records";
import { type Undoable, undoable } from "./undoable";

/** Relates a ticket to another, and returns the relation's id. Repeating it changes nothing. */
export const addRelation = mutation(
  async (tx, actor, ticketId: Id, input: unknown): Promise<{ id: number } & Undoable> => {
    const ends = await lockEnds(tx, actor, [toId(ticketId), toId(peek(input, "ticketId"))]);
    const ticket = ends.find(({ id }) => id === toId(ticketId));
    if (!ticket) throw new NotFound("ticket");
    await authorize(tx, actor, "edit tickets", ticket);
    const { kind, ticketId: otherId, fields } = parse(relationInput, input);
    if (!ends.some(({ id }) => id === otherId)) throw new Invalid({ ticketId: ["does not exist"] });

    const link = linkFor(ticket.id, kind, otherId);
    await authorizeLink(tx, actor, link, ends);
    const stored = await findLink(tx, link);
    if (stored) return { id: stored.id };

    const isDuplicate = link.kind === "duplicates";
    const { id } = await (isDuplicate ? linkDuplicate(tx, actor, link) : insertLink(tx, link));
    if (isDuplicate) {
      const duplicate = ends.find((end) => end.id === link.fromId)!;
      await closeDuplicate(tx, actor, duplicate, fields);
    }
    return { id, ...(await undoable(tx, ticket.id)) };
  },
);
