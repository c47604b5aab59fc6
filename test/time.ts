import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { projects, timeEntries } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { logTime } from "@/lib/tracker/time/log";
import { aClientsTicket } from "./notes";

export async function trackTime(project: { id: number }, tracksTime = true) {
  await db().update(projects).set({ tracksTime }).where(eq(projects.id, project.id));
}

/** `aClientsTicket`, in a project that tracks time. */
export async function aTimedTicket() {
  const scene = await aClientsTicket();
  await trackTime(scene.project);
  return scene;
}

export const someTime = (ticket: { id: number }, person: Actor, values = {}) =>
  logTime(person, ticket.id, { minutes: 90, spentOn: "2026-01-05", ...values });

export async function storedTime({ id }: { id: number }) {
  const [entry] = await db().select().from(timeEntries).where(eq(timeEntries.id, id));
  return entry;
}
