import { asc } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { RENAMES, apiName } from "@/lib/channels/api/names";
import { about, readEntries } from "@/lib/core/journal";
import type { Actor } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { type FileView, filesOf } from "@/lib/tracker/files/queries";
import { type ShownEntry, withEdits } from "@/lib/tracker/history/edits";
import { forReader } from "@/lib/tracker/history/for-reader";
import { getProject } from "@/lib/tracker/projects/queries";
import { markedName } from "@/lib/tracker/requests/mark";
import { compileSearch } from "@/lib/tracker/search/compile";
import type { Imported } from "@/lib/tracker/tickets/imported";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { definitionsJson } from "./definitions";
import { type DeskUse, contactsJson, deskUse } from "./desk";
import { type Download, fileName } from "./download";
import { customJson, inReleasedOrder, jsonValues, personJson } from "./fields";
import { type PlanningUse, planningUse } from "./planning";
import { planningJson } from "./planning-formats";
import { reactionsJson } from "./reactions";
import {
  type ExportedComment,
  type ExportedTicket,
  type Written,
  commentsOn,
  ticketBatches,
} from "./rows";

const RELEASED_ORDER = [
  "number",
  "old_key",
  "title",
  "description",
  "state",
  "tags",
  "priority",
  "author",
  "assignee",
  "due_on",
  "confidential",
  "created_at",
  "updated_at",
  "imported",
  "comments",
  "history",
];

const BATCH_SIZE = 100;

/** Exports a project's tickets with their comments and history, oldest first and one per line. */
export async function exportJson(actor: Actor, projectId: Id, search?: string): Promise<Download> {
  const project = await getProject(actor, projectId);
  const { id, name, description } = project;
  const { where } = await compileSearch(actor, { projectId: id, search });
  const head = { format: "ticketee", version: 1, exported_at: new Date() };
  const definitions = await definitionsJson(actor, project);
  const use = await planningUse(actor, where, id);
  const desk = await deskUse(actor, where, id);

  async function* text(): AsyncGenerator<string> {
    const opening = JSON.stringify({
      ...head,
      project: { name, description },
      ...definitions,
      tickets: [],
    });
    yield opening.slice(0, -"]}".length);
    let separator = "\n";
    const found = { where, order: [asc(tickets.id)] };
    for await (const rows of ticketBatches(actor, found, BATCH_SIZE)) {
      if (rows.length === 0) continue;
      yield separator + (await ticketLines(actor, use, desk, rows)).join(",\n");
      separator = ",\n";
    }
    yield "\n]}\n";
  }
  return { name: fileName({ name }, "json"), type: "application/json", text: text() };
}

async function ticketLines(
  actor: Actor,
  use: PlanningUse,
  desk: DeskUse,
  rows: ExportedTicket[],
): Promise<string[]> {
  const ids = rows.map(({ id }) => id);
  const comments = await commentsOn(actor, ids);
  const commentIds = comments.map(({ id }) => id);
  const filesOfComment = await filesOf(actor, "comment", commentIds);
  const reactionsToTicket = await reactionsJson(actor, "ticket", ids);
  const reactionsToComment = await reactionsJson(actor, "comment", commentIds);
  const planning = await planningJson(actor, use, ids);
  const contacts = await contactsJson(actor, desk, ids);
  const stored = await readEntries(db(), about(ticketJournal, ids));
  const entries = await withEdits(await forReader(actor, stored));

  return rows.map((ticket) =>
    JSON.stringify(
      inReleasedOrder(RELEASED_ORDER, {
        number: ticket.id,
        old_key: ticket.oldKey,
        ...jsonValues(TICKET_FIELDS, ticket),
        author: authorJson(ticket),
        created_at: ticket.createdAt,
        updated_at: ticket.updatedAt,
        imported: importJson(ticket.imported),
        comments: comments
          .filter(({ ticketId }) => ticketId === ticket.id)
          .map((comment) => ({
            ...commentJson(comment),
            ...reactionsToComment(comment.id),
            ...filesJson(filesOfComment(comment.id)),
            internal: comment.internal,
          })),
        history: entries.filter(({ subject }) => subject.id === ticket.id).map(entryJson),
        ...reactionsToTicket(ticket.id),
        type: ticket.type?.name ?? null,
        fields: customJson(ticket.fields),
        ...publicTimeJson(ticket, comments),
        ...planning(ticket.id),
        ...contacts(ticket),
      }),
    ),
  );
}

/** Lets an import keep the time of an internal change from those who may not know of it. */
function publicTimeJson(
  { id, updatedAt, publicUpdatedAt }: ExportedTicket,
  comments: ExportedComment[],
): object {
  const hasNotes = comments.some(({ ticketId, internal }) => internal && ticketId === id);
  return hasNotes || updatedAt > publicUpdatedAt ? { public_updated_at: publicUpdatedAt } : {};
}

function commentJson({ text, createdAt, imported, ...written }: ExportedComment): object {
  return {
    text,
    author: authorJson(written),
    created_at: createdAt,
    imported: importJson(imported),
  };
}

/** An outsider's address is not called `email`, by which an import would find an account. */
function authorJson({ author, outsider }: Written): object | null {
  if (!author || !outsider) return personJson(author);
  return { name: author.name, outside: true, contact_email: outsider.email ?? undefined };
}

function filesJson(files: FileView[]): object {
  return files.length > 0 ? { files: files.map(({ name }) => ({ name })) } : {};
}

function importJson(imported: Imported | null): object | null {
  return imported && { by: imported.by?.name ?? null, at: imported.at };
}

function entryJson({ action, actor, via, createdAt, lines }: ShownEntry): object {
  return {
    action,
    actor: actor && markedName(actor),
    via,
    created_at: createdAt,
    lines: lines.map((line) => ({
      property: apiName(line.property, RENAMES.ticket),
      old: line.old,
      new: line.new,
      old_label: line.oldLabel,
      new_label: line.newLabel,
      // An attribute's line already has the old and the new text. A comment's line does not.
      edit: line.kind === "member" ? line.edit : undefined,
    })),
  };
}
