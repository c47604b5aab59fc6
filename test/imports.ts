import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import type { Download } from "@/lib/channels/export/download";
import { planningOf } from "@/lib/channels/export/planning";
import type { Draft } from "@/lib/channels/import/drafts/draft";
import { isDraft, openDraftStream } from "@/lib/channels/import/drafts/draft-stream";
import { importTickets } from "@/lib/channels/import/import-tickets";
import type { Choices } from "@/lib/channels/import/input";
import { BadRow } from "@/lib/channels/import/problems";
import { openTable } from "@/lib/channels/import/read/table";
import type { Source } from "@/lib/channels/import/source";
import { type Actor, system } from "@/lib/core/permissions";
import { listComments } from "@/lib/tracker/comments/queries";
import { getTicket } from "@/lib/tracker/tickets/queries";

/** An import source read in small chunks, so that characters, line ends and quotes are split. */
export function aSource(content: string | Buffer | object, chunkSize = 7): Source {
  const text = typeof content === "string" || Buffer.isBuffer(content);
  const bytes = Buffer.from(text ? content : JSON.stringify(content));
  function* open() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  return { size: bytes.length, open };
}

/** A file's tickets as they are read, with no database. Throws the first error. */
export async function draftsIn(content: string | Buffer | object, choices: Choices = {}) {
  const table = await openTable(aSource(content), choices);
  const drafts: Draft[] = [];
  for await (const batch of (await openDraftStream(table, choices)).batches()) {
    for (const { result } of batch) {
      if (result instanceof BadRow) throw result;
      if (isDraft(result)) drafts.push(result);
    }
  }
  return drafts;
}

export function importInto(
  project: { id: number },
  content: string | Buffer | object,
  choices: object = {},
  actor: Actor = system,
) {
  return importTickets(actor, project.id, { source: aSource(content, 4096), choices });
}

export async function textOf(download: Promise<Download>) {
  let text = "";
  for await (const chunk of (await download).text) text += chunk;
  return text;
}

/** A project's tickets in order of id, with their comments and the names of their state and tags. */
export async function ticketsIn(project: { id: number }) {
  const rows = await db()
    .select()
    .from(tickets)
    .where(eq(tickets.projectId, project.id))
    .orderBy(tickets.id);
  return Promise.all(
    rows.map(async ({ id }) => {
      const { state, tags, ...ticket } = await getTicket(system, id);
      const comments = await listComments(system, id);
      return { ...ticket, state: state.name, tags: tags.map(({ name }) => name), comments };
    }),
  );
}

/** What each of a project's tickets has of planning, by title. Other tickets are named by title too. */
export async function planningIn(project: { id: number }) {
  const rows = await db().select().from(tickets).where(eq(tickets.projectId, project.id));
  const titles = new Map(rows.map(({ id, title }) => [id, title]));
  const use = { milestones: true, units: [], parents: true, relations: true, time: true };
  const found = await planningOf(system, use, [...titles.keys()]);
  return Object.fromEntries(
    [...found].map(([id, { milestone, estimate, estimateUnit, parent, relations, minutes }]) => [
      titles.get(id),
      {
        milestone: milestone?.name,
        estimate: estimate === null ? undefined : `${estimate} ${estimateUnit}`,
        parent: titles.get(parent),
        relations:
          relations[0] && relations.map(({ kind, number }) => `${kind} ${titles.get(number)}`),
        minutes: minutes || undefined,
      },
    ]),
  );
}
