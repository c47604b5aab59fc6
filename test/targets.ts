import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { comments, journalEntries, tickets } from "@/db/schema";
import { about, allowRewrite } from "@/lib/core/journal";
import { PRESETS, system } from "@/lib/core/permissions";
import { refreshRequests } from "@/lib/tracker/targets/refresh";
import { updateTargets } from "@/lib/tracker/targets/update";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { aDesk } from "./desk";
import { aMember } from "./factories";
import { runJobs } from "./jobs";
import { makeRequest } from "./requests";

export async function setTargets(project: { id: number }, settings: object) {
  const saved = await updateTargets(system, project.id, settings);
  await runJobs();
  return saved;
}

/** A desk that works around the clock, with a member of its team. */
export async function aDeskWithTargets(settings: object = { answerMinutes: { normal: 60 } }) {
  const desk = await aDesk();
  await setTargets(desk, settings);
  return { desk, agent: await aMember(desk, ...PRESETS.Member) };
}

/** A request that came in this many minutes ago. */
export async function anOldRequest(desk: { id: number }, minutes: number) {
  const request = await makeRequest(desk);
  await letPass(request, minutes);
  return request;
}

/** Moves all that has happened to a ticket into the past. */
export async function letPass({ id }: { id: number }, minutes: number) {
  const earlier = sql`created_at = created_at - make_interval(mins => ${minutes})`;
  await db().transaction(async (tx) => {
    await tx.execute(sql`update ${tickets} set ${earlier} where id = ${id}`);
    await tx.execute(sql`update ${comments} set ${earlier} where ticket_id = ${id}`);
    await allowRewrite(tx, () =>
      tx.execute(sql`update ${journalEntries} set ${earlier} where ${about(ticketJournal, id)}`),
    );
    await refreshRequests(tx, [id]);
  });
}
