import { and, desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { plannedAnew } from "@/db/prepared";
import { contacts, tickets } from "@/db/schema";
import {
  type Actor,
  seesInternal,
  ticketRequestedBy,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { foldName } from "@/lib/platform/text/names";
import { IS_REQUESTER, requestedFrom, requesterNamed } from "@/lib/tracker/contacts/conditions";
import type { FilterRule } from "../filter";

const ME = /^@?me$/i;
const SAME_AS_TICKET = /^#(\d+)$/;
const LATEST = 200;

/** Takes `me`, a name or, for the team, an address or `#12`: the same address as that ticket's. */
export const requesterFilter: FilterRule = {
  async resolve(value, { actor }) {
    if (ME.test(value)) return { where: ticketRequestedBy(actor) };
    const number = SAME_AS_TICKET.exec(value)?.[1];
    const found = { isJoin: true, unknown: { noun: "requester", names: async () => [] } };
    if (!number)
      return {
        ...found,
        where: isAddress(value) ? requestedFrom(actor, value) : requesterNamed(value),
      };
    const email = await addressOn(actor, toId(number));
    return email
      ? { where: requestedFrom(actor, email), isJoin: true }
      : {
          where: sql`false`,
          unknown: { ...found.unknown, noun: "requester's address", verb: "is on" },
        };
  },

  async suggest({ visible }, typed) {
    const startsWord = sql`strpos(' ' || ${contacts.nameKey}, ${` ${foldName(typed)}`}) > 0`;
    const rows = await db()
      .select({ name: contacts.name })
      .from(contacts)
      .innerJoin(tickets, IS_REQUESTER)
      .where(and(plannedAnew(visible), startsWord))
      .orderBy(desc(contacts.id))
      .limit(LATEST);
    return ["me", ...new Set(rows.map(({ name }) => name))];
  },
};

/** Whether a value means the filter even where no help desk is in sight, as for a requester's own account. */
export function needsNoDesk(value: string): boolean {
  return ME.test(value) || SAME_AS_TICKET.test(value);
}

export function isAddress(value: string): boolean {
  return /.@./.test(value);
}

async function addressOn(actor: Actor, ticketId: number): Promise<string | null | undefined> {
  const [row] = await db()
    .select({ email: contacts.email })
    .from(contacts)
    .innerJoin(tickets, IS_REQUESTER)
    .where(and(eq(tickets.id, ticketId), ticketVisibleTo(actor), seesInternal(actor)));
  return row?.email;
}
