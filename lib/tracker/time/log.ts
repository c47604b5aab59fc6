import { eq } from "drizzle-orm";
import { projects, users } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { entryAbout } from "@/lib/core/mutation/entry-about";
import { authorize } from "@/lib/core/permissions";
import { Forbidden, Invalid } from "@/lib/platform/errors";
import { BLANK } from "@/lib/platform/input/fields";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { today } from "@/lib/platform/time/format";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { timeInput } from "./input";
import { minutesIn } from "./records";

/** Logs the actor's own time on a ticket, by default for today in their zone. */
export const logTime = mutation(async (tx, actor, ticketId: Id, input: unknown) => {
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  await authorize(tx, actor, "view internal", ticket);
  if (actor.id === null) throw new Forbidden("Only a person can log time.");
  const [found] = await tx
    .select({ tracksTime: projects.tracksTime, timeZone: users.timeZone })
    .from(projects)
    .innerJoin(users, eq(users.id, actor.id))
    .where(eq(projects.id, ticket.projectId));
  if (!found?.tracksTime) {
    throw new Invalid({
      time: [
        "is not tracked in this project. A project admin can turn on “Track time” (tracks_time) in its settings",
      ],
    });
  }

  const given = parse(timeInput, input);
  const minutes = minutesIn(given);
  if (minutes === undefined) throw new Invalid({ minutes: [BLANK] });
  const entry = await tx.journal.create(ticketJournal.time, {
    ticketId: ticket.id,
    userId: actor.id,
    minutes,
    spentOn: given.spentOn ?? today(Date.now(), found.timeZone ?? "UTC"),
    note: given.note,
  });
  return {
    id: entry.id,
    minutes,
    spentOn: entry.spentOn,
    entryId: await entryAbout(tx, [ticketJournal.time.type]),
  };
});
