import { eq } from "drizzle-orm";
import { projects } from "@/db/schema";
import { changeFiles } from "@/lib/tracker/files/attach";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse, peek } from "@/lib/platform/input/parse";
import { mutation } from "@/lib/core/mutation";
import { type Action, authorize, demand, rightsOn } from "@/lib/core/permissions";
import { holdState } from "@/lib/tracker/states/records";
import { changeTags } from "@/lib/tracker/tags/on-ticket";
import { moveInput, ticketFields, ticketInput, versionInput } from "./input";
import { ticketJournal } from "./journal";
import { moveTicket } from "./move";
import { checkAssignee, checkVersion, lockVisibleTicket } from "./records";

const FIELDS = Object.keys({ ...ticketFields.shape, ...moveInput.shape });

/** Every other field needs `edit tickets`. */
const OWN_RIGHTS: Record<string, Action> = { stateId: "change states", tags: "tag" };

/** Changes the fields that are given. Each needs its own right, and the author is not among them. */
export const updateTicket = mutation(async (tx, actor, ticketId: Id, input: unknown) => {
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  const given = FIELDS.filter((field) => peek(input, field) !== undefined);
  const edits = given.length === 0 || given.some((field) => !OWN_RIGHTS[field]);
  const rights = await authorize(
    tx,
    actor,
    edits ? "edit tickets" : OWN_RIGHTS[given[0]!]!,
    ticket,
  );

  const [project] = await tx
    .select({ minDescription: projects.minDescription })
    .from(projects)
    .where(eq(projects.id, ticket.projectId));
  const schema = ticketInput(project!.minDescription, ticket)
    .extend({ ...moveInput.shape, ...versionInput.shape })
    .partial();
  const { version, tags, fileIds, removedFileIds, ...fields } = parse(schema, input);
  checkVersion(ticket, version);
  const { projectId, ...changes } = editedFields("ticket", ticket, fields, input);

  if ("confidential" in changes || (ticket.confidential && "assigneeId" in changes)) {
    demand(rights, "view confidential");
  }
  if (changes.stateId) {
    demand(rights, "change states");
    await holdState(tx, changes.stateId);
  }
  // Before the changes that could hide the ticket from the one who makes them.
  await changeFiles(tx, actor, { type: "ticket", id: ticket.id }, { fileIds, removedFileIds });
  if (projectId) await moveTicket.within(tx, actor, ticket.id, { projectId });
  // The assignee and the tags are chosen in the project where the ticket ends up.
  const there = projectId ? await rightsOn(tx, actor, { id: projectId }) : rights;
  if (changes.assigneeId) {
    demand(there, "edit tickets");
    if (changes.confidential ?? ticket.confidential) demand(there, "view confidential");
    await checkAssignee(tx, projectId ?? ticket.projectId, changes.assigneeId);
  }

  // A name that an import kept gives way to any choice of assignee. A form that was left alone makes none.
  const chosen = "assigneeId" in changes || (fields.assigneeId === null && !peek(input, "base"));
  const saved = await tx.journal.update(ticketJournal, ticket.id, {
    ...changes,
    ...(chosen && { assigneeName: null }),
  });
  if (tags) await changeTags(tx, there, saved, { add: tags, remove: "the rest" });
  return { id: ticket.id };
});
