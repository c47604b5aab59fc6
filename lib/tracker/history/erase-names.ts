import { and, eq, inArray, ne, or, sql } from "drizzle-orm";
import {
  type Project,
  cutTexts,
  journalEntries,
  journalLines,
  projects,
  states,
  tags,
  tickets,
  topics,
} from "@/db/schema";
import {
  type Secret,
  about,
  eraseFromLineLabels,
  eraseFromSubjectLabels,
} from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { type Actor, projectVisibleTo } from "@/lib/core/permissions";
import { foldCase } from "@/lib/platform/text/fold";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { grantJournal } from "@/lib/tracker/grants/journal";
import { POST } from "@/lib/tracker/posts/kind";
import { projectJournal } from "@/lib/tracker/projects/journal";
import { MAX_STATE_LENGTH } from "@/lib/tracker/states/input";
import { stateJournal } from "@/lib/tracker/states/journal";
import { whyNameTaken } from "@/lib/tracker/states/names";
import { tagJournal } from "@/lib/tracker/tags/journal";
import { MAX_TAG_LENGTH } from "@/lib/tracker/tags/names";
import { lockProjectTags } from "@/lib/tracker/tags/records";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { workflowJournal } from "@/lib/tracker/workflows/journal";
import { eraseFromCutTexts } from "./erase-cut-texts";
import { eraseFromDefinitions } from "./erase-definitions";
import { eraseFromImports, eraseFromSharedSearches } from "./erase-leftovers";
import { eraseFromMilestones } from "./erase-milestones";
import { eraseFromSavedReplies } from "./erase-saved-replies";
import { freeName } from "./free-name";

// These names belong to more than one ticket, so the actor needs the right to rename them. Each
// function returns whether it found the secret.

/**
 * Erases from what a project's admin may rename, and for an admin from the site's states too. Says
 * "definitions" if the secret was only in types, fields and saved replies, which may be internal.
 */
export async function eraseFromNames(
  tx: Tx,
  actor: Actor,
  projectIds: number[],
  secret: Secret,
): Promise<"names" | "definitions" | false> {
  const managed = await tx
    .select()
    .from(projects)
    .where(and(inArray(projects.id, projectIds), projectVisibleTo(actor, "manage")))
    .orderBy(projects.id)
    .for("no key update");

  const inStates = actor.admin && (await eraseFromStates(tx, secret));
  let inDefinitions = actor.admin && (await eraseFromDefinitions(tx, null, secret));
  // A reply quotes our notification, which names the project, the tags and the state.
  // A pattern's caller has been through the cut texts, and only through those that the actor manages.
  const inMailToo = typeof secret === "string";
  if (inMailToo && (inStates || inDefinitions))
    await eraseFromCutTexts(tx, COMMENT, undefined, secret);

  const found = [inStates];
  for (const project of managed) {
    const named = [
      await eraseFromProjectItself(tx, project, secret),
      await eraseFromTags(tx, project.id, secret),
      await eraseFromStates(tx, secret, project.id),
      await eraseFromMilestones(tx, project.id, secret),
    ];
    const defined = await eraseFromDefinitions(tx, project.id, secret);
    const inReplies = await eraseFromSavedReplies(tx, project.id, secret);
    inDefinitions ||= defined || inReplies;
    if (inMailToo && (defined || named.includes(true)))
      await eraseFromProjectMail(tx, project.id, secret);
    found.push(
      ...named,
      await eraseFromImports(tx, project.id, secret),
      await eraseFromSharedSearches(tx, project.id, secret),
    );
  }
  return found.includes(true) ? "names" : inDefinitions && "definitions";
}

/** Erases from the text cut from mail to a project's topics and tickets, even those moved since. */
export async function eraseFromProjectMail(
  tx: Tx,
  projectId: number,
  secret: Secret,
): Promise<boolean> {
  const which = or(eq(tickets.projectId, projectId), eq(cutTexts.projectId, projectId));
  const inComments = await eraseFromCutTexts(tx, COMMENT, which, secret);
  const inPosts = await eraseFromCutTexts(tx, POST, eq(topics.projectId, projectId), secret);
  return inComments || inPosts;
}

/** The projects that a ticket has been in. A move leaves its tags behind in each. */
export async function projectsOfTicket(tx: Tx, ticketId: number): Promise<number[]> {
  const rows = await tx
    .selectDistinct({ id: journalLines.old })
    .from(journalEntries)
    .innerJoin(journalLines, eq(journalLines.entryId, journalEntries.id))
    .where(and(about(ticketJournal, ticketId), eq(journalLines.targetType, projectJournal.type)));
  return rows.map(({ id }) => id).filter((id) => typeof id === "number");
}

/** A ticket's own history also quotes the tags that it had in projects that the actor does not manage. */
export function eraseFromPastTags(tx: Tx, ticketId: number, secret: Secret): Promise<boolean> {
  return eraseFromLineLabels(tx, { type: tagJournal.type }, about(ticketJournal, ticketId), secret);
}

async function eraseFromProjectItself(tx: Tx, project: Project, secret: Secret): Promise<boolean> {
  if (!(await tx.journal.erase(projectJournal, project, secret))) return false;
  const { subjectType, projectId } = journalEntries;
  const itsGrants = and(eq(subjectType, grantJournal.type), eq(projectId, project.id))!;
  await eraseFromSubjectLabels(tx, grantJournal, itsGrants, secret);
  await eraseFromSubjectLabels(tx, workflowJournal, about(workflowJournal, project.id), secret);
  return true;
}

async function eraseFromTags(tx: Tx, projectId: number, secret: Secret): Promise<boolean> {
  await lockProjectTags(tx, projectId);
  const here = eq(tags.projectId, projectId);
  const reach = { rows: here, entries: eq(journalEntries.projectId, projectId) };

  let found = false;
  for (const spelling of await spellingsInTags(tx, projectId, secret)) {
    const erased = await tx.journal.eraseAll(tagJournal, reach, spelling, async (changes, id) => {
      const name = await freeName(String(changes.name), MAX_TAG_LENGTH, (wanted) =>
        tx.$count(tags, and(here, eq(tags.key, foldCase(wanted)), ne(tags.id, id))),
      );
      return { name, key: foldCase(name) };
    });
    found ||= erased;
  }
  return found;
}

/** Tags ignore case, so the tag "HUNTER2" answers to the secret "hunter2", and has it as its key. */
async function spellingsInTags(tx: Tx, projectId: number, secret: Secret): Promise<Set<Secret>> {
  if (typeof secret !== "string") return new Set([secret]);
  const key = foldCase(secret);
  const rows = await tx
    .select({ name: tags.name })
    .from(tags)
    .where(and(eq(tags.projectId, projectId), sql`strpos(${tags.key}, ${key}) > 0`));
  const parts = rows.flatMap(({ name }) =>
    Array.from({ length: name.length }, (_, start) => name.slice(start, start + secret.length)),
  );
  return new Set([secret, ...parts.filter((part) => foldCase(part) === key)]);
}

/** Erases from a project's own states or, without one, from the site's. */
async function eraseFromStates(
  tx: Tx,
  secret: Secret,
  projectId: number | null = null,
): Promise<boolean> {
  await advisoryLock(tx, "states", projectId ? "shared" : undefined);
  const reach = {
    rows: sql`${states.projectId} is not distinct from ${projectId}`,
    entries: sql`${journalEntries.projectId} is not distinct from ${projectId}`,
  };
  return tx.journal.eraseAll(stateJournal, reach, secret, async (changes, id) => ({
    name: await freeName(String(changes.name), MAX_STATE_LENGTH, async (wanted) =>
      (await whyNameTaken(tx, wanted, { id, projectId })) ? 1 : 0,
    ),
  }));
}
