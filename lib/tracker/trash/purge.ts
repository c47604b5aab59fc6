import { type SQL, type SQLWrapper, and, eq, inArray } from "drizzle-orm";
import { grants, invitations, tickets, timeEntries, topics } from "@/db/schema";
import { invitedTo } from "@/lib/accounts/invitations/conditions";
import { invitationJournal } from "@/lib/accounts/invitations/journal";
import { purgeProjectHistory, purgeRows } from "@/lib/core/journal";
import { type Tx, type Verb, mutation } from "@/lib/core/mutation";
import {
  RECORD_RULES,
  TIME_RULE,
  authorizeAdmin,
  ticketRestorableBy,
  topicRestorableBy,
} from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { dropRequestGrants } from "@/lib/tracker/contacts/accounts";
import { purgeContactsOf } from "@/lib/tracker/contacts/purge";
import { purgeDefinitionHistory } from "@/lib/tracker/definitions/purge";
import { purgeFilesOf } from "@/lib/tracker/files/purge";
import { grantJournal } from "@/lib/tracker/grants/journal";
import { onThing } from "@/lib/tracker/grants/things";
import { dropLaterCutTexts } from "@/lib/tracker/history/erase-cut-texts";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { lockMessage } from "@/lib/tracker/messages/records";
import { purgeMilestoneNames } from "@/lib/tracker/milestones/purge";
import { POST } from "@/lib/tracker/posts/kind";
import { projectJournal } from "@/lib/tracker/projects/journal";
import { lockTrashedProject } from "@/lib/tracker/projects/records";
import { purgeStatesOf } from "@/lib/tracker/states/purge";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { lockTicket } from "@/lib/tracker/tickets/records";
import { lockCorrectableTime } from "@/lib/tracker/time/records";
import { topicJournal } from "@/lib/tracker/topics/journal";
import { lockTopic } from "@/lib/tracker/topics/records";
import { purgeValueHistory } from "./purge-values";

// Only records in the trash can be purged. Foreign keys delete the rows that have no history of
// their own.

export const purgeComment = purgeMessage(COMMENT);

export const purgePost = purgeMessage(POST);

export const purgeTime = mutation(async (tx, actor, entryId: Id) => {
  const entry = await lockCorrectableTime(tx, actor, entryId, TIME_RULE.restorableBy(actor));
  authorizeAdmin(actor);
  await tx.journal.purge(ticketJournal.time, entry);
});

export const purgeTopic = mutation(async (tx, actor, topicId: Id) => {
  const topic = await lockTopic(tx, topicId, topicRestorableBy(actor));
  authorizeAdmin(actor);
  await purgeMessagesIn(tx, POST, [topic.id]);
  await tx.journal.purge(topicJournal, topic);
});

export const purgeTicket = mutation(async (tx, actor, ticketId: Id) => {
  const ticket = await lockTicket(tx, ticketId, ticketRestorableBy(actor));
  authorizeAdmin(actor);
  await purgeTicketDependents(tx, eq(tickets.id, ticket.id));
  await tx.journal.purge(ticketJournal, ticket);
});

export const purgeProject = mutation(async (tx, actor, projectId: Id) => {
  const project = await lockTrashedProject(tx, actor, projectId);
  authorizeAdmin(actor);

  const projectTickets = eq(tickets.projectId, project.id);
  await purgeTicketDependents(tx, projectTickets);
  await purgeRows(tx, ticketJournal, projectTickets);
  await purgeValueHistory(tx, project.id);
  await purgeDefinitionHistory(tx, project.id);
  await purgeMilestoneNames(tx, project.id);
  const projectTopics = eq(topics.projectId, project.id);
  await purgeMessagesIn(tx, POST, tx.select({ id: topics.id }).from(topics).where(projectTopics));
  await purgeRows(tx, topicJournal, projectTopics);
  await purgeRows(tx, grantJournal, onThing({ thingType: "project", thingId: project.id }));
  await tx.journal.destroy(
    invitationJournal,
    invitedTo({ thingType: "project", thingId: project.id }),
  );
  await purgeStatesOf(tx, project.id);
  await purgeProjectHistory(tx, { type: projectJournal.type, id: project.id }, [ticketJournal]);
  await tx.journal.purge(projectJournal, project);
});

async function purgeTicketDependents(tx: Tx, whichTickets: SQL): Promise<void> {
  const ids = tx.select({ id: tickets.id }).from(tickets).where(whichTickets);
  await tx.journal.destroy(
    invitationJournal,
    and(eq(invitations.thingType, "ticket"), inArray(invitations.thingId, ids)),
  );
  // Before the comments, whose removal would lose track of the mail about them.
  await purgeContactsOf(tx, ids);
  await purgeFilesOf(tx, "ticket", ids);
  await purgeMessagesIn(tx, COMMENT, ids);
  await purgeRows(tx, ticketJournal.time, inArray(timeEntries.ticketId, ids));
  await dropRequestGrants(tx, ids);
  // The grants keep their entries, so the audit still shows with whom the ticket was shared.
  await tx.journal.destroy(
    grantJournal,
    and(eq(grants.thingType, "ticket"), inArray(grants.thingId, ids)),
  );
}

function purgeMessage(kind: MessageKind): Verb<[id: Id], void> {
  return mutation(async (tx, actor, messageId) => {
    const restorable = RECORD_RULES[kind.type].restorableBy(actor);
    const { message, threadId } = await lockMessage(tx, actor, kind, messageId, restorable);
    authorizeAdmin(actor);
    await purgeFilesOf(tx, kind.type, [message.id]);
    await dropLaterCutTexts(tx, kind, message.id, threadId);
    await tx.journal.purge(kind.journal, message);
  });
}

async function purgeMessagesIn(
  tx: Tx,
  { type, table, threadId, journal }: MessageKind,
  threadIds: number[] | SQLWrapper,
): Promise<void> {
  const inThreads = inArray(threadId, threadIds);
  await purgeFilesOf(tx, type, tx.select({ id: table.id }).from(table).where(inThreads));
  await purgeRows(tx, journal, inThreads);
}
