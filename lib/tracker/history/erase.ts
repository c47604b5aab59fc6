import { eq } from "drizzle-orm";
import { topicLinks } from "@/db/schema";
import { ERASED, secretLine } from "@/lib/core/journal";
import { mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { eraseFromContactNames } from "@/lib/tracker/erasure/contacts";
import { POST } from "@/lib/tracker/posts/kind";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { lockVisibleTopic, projectOf } from "@/lib/tracker/topics/records";
import { eraseFromPrivateCopies } from "./erase-leftovers";
import {
  eraseFromNames,
  eraseFromPastTags,
  eraseFromProjectMail,
  projectsOfTicket,
} from "./erase-names";
import { eraseFromCopies, eraseFromThread } from "./erase-thread";
import { eraseFromValues } from "./erase-values";
import { eraseInput } from "./input";

/**
 * Removes a secret from every version of a ticket's texts, custom values and file names, the deleted ones too, and
 * from its project's names. Whatever keeps a copy of those texts must clear it in a listener, on an `erase` entry.
 */
export const eraseSecret = mutation(async (tx, actor, ticketId: Id, input: unknown) => {
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  await authorize(tx, actor, "manage", ticket);
  const secret = secretIn(input);

  const found = await eraseFromThread(tx, COMMENT, ticket, secret);
  const inValues = await eraseFromValues(tx, actor, ticket, secret);
  const inContacts = await eraseFromContactNames(tx, ticket, secret);
  const copied = await eraseFromCopies(tx, actor, eq(topicLinks.ticketId, ticket.id), secret);
  const projectIds = [ticket.projectId, ...(await projectsOfTicket(tx, ticket.id))];
  const tagged = await eraseFromPastTags(tx, ticket.id, secret);
  const named = await eraseFromNames(tx, actor, projectIds, secret);
  if (!found && !inValues && !inContacts && !copied && !tagged && !named) {
    throw new Invalid({ secret: ["is not in this ticket or its history"] });
  }
  if (tagged || named === "names") {
    await tx.journal.recordErasure(ticketJournal, ticket.id, tagged ? "tags" : "names");
  } else if (named) {
    const lines = [{ ...secretLine("names"), internal: true }];
    const how = { action: "erase", internal: true, newVersion: false } as const;
    await tx.journal.recordValues(ticketJournal, ticket.id, lines, how);
  }
  await eraseFromPrivateCopies(tx, ticket.projectId, secret);
  return { id: ticket.id };
});

/** Removes a secret from every version of a topic's subject, posts and file names, and from its project's names. */
export const eraseFromTopic = mutation(async (tx, actor, topicId: Id, input: unknown) => {
  const topic = await lockVisibleTopic(tx, actor, topicId);
  await authorize(tx, actor, "manage", projectOf(topic));
  const secret = secretIn(input);

  const found = await eraseFromThread(tx, POST, topic, secret);
  const copied = await eraseFromCopies(tx, actor, eq(topicLinks.topicId, topic.id), secret);
  const named = await eraseFromNames(tx, actor, [topic.projectId], secret);
  if (!found && !copied && !named) {
    throw new Invalid({ secret: ["is not in this topic or its history"] });
  }
  await eraseFromPrivateCopies(tx, topic.projectId, secret);
  return { id: topic.id, projectId: topic.projectId };
});

/**
 * Removes a secret from every version of a project's name, description and tags, and from the text
 * cut from its mail. Its tickets' and topics' own texts stay as they are.
 */
export const eraseFromProject = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const project = await lockVisibleProject(tx, actor, projectId);
  await authorize(tx, actor, "manage", project);
  const secret = secretIn(input);

  const named = await eraseFromNames(tx, actor, [project.id], secret);
  const mailed = await eraseFromProjectMail(tx, project.id, secret);
  if (!named && !mailed) {
    throw new Invalid({
      secret: [
        "is not in any version of the name, the description, a tag, a state, a milestone, a type or a field",
      ],
    });
  }
  await eraseFromPrivateCopies(tx, project.id, secret);
  return { id: project.id, onlyInMail: !named };
});

function secretIn(input: unknown): string {
  const { secret } = parse(eraseInput, input);
  if (ERASED.includes(secret)) throw new Invalid({ secret: [`is part of the marker ${ERASED}`] });
  return secret;
}
