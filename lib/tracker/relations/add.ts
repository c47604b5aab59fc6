import * as z from "zod";
import { mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import { Invalid, NotFound } from "@/lib/platform/errors";
import { id as idField } from "@/lib/platform/input/fields";
import { type Id, toId } from "@/lib/platform/input/ids";
import { parse, peek } from "@/lib/platform/input/parse";
import { valuesInput } from "@/lib/tracker/fields/values/input";
import { closeDuplicate } from "./duplicate-state";
import { linkDuplicate } from "./duplicates";
import { RELATION_KINDS, linkFor } from "./kinds";
import { lockEnds } from "./locks";
import { authorizeLink, findLink, insertLink } from "./records";
import { type Undoable, undoable } from "./undoable";

export const relationInput = z.object({
  kind: z
    .enum(RELATION_KINDS, `must be one of ${RELATION_KINDS.join(", ")}`)
    .describe("As it reads from this ticket."),
  ticketId: idField().describe("The other ticket."),
  fields: valuesInput
    .optional()
    .describe("Custom values for a duplicate, if the state that closes it requires any."),
});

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
