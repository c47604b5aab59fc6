import { type SQL, and, eq, inArray, isNull, or, sql } from "drizzle-orm";
import {
  type Value,
  blobs,
  imports,
  invitations,
  journalEntries,
  journalLines,
  mails,
  projects,
  savedSearches,
  sharedSearches,
  tickets,
  users,
} from "@/db/schema";
import { invitedTo } from "@/lib/accounts/invitations/conditions";
import { type Secret, containsText, redactText } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { eachUser, projectVisibleTo } from "@/lib/core/permissions";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { cleanFileName } from "@/lib/tracker/files/names";
import { savedSearchJournal } from "@/lib/tracker/saved-searches/journal";
import { sharedSearchJournal } from "@/lib/tracker/shared-searches/journal";

// Copies of a project's names and texts that are kept outside its tickets and topics.

/**
 * Erases from copies that the actor cannot read. Call it only once the secret has been found
 * elsewhere: the answer to an erasure must not reveal what these hold.
 */
export async function eraseFromPrivateCopies(
  tx: Tx,
  projectId: number,
  secret: Secret,
): Promise<void> {
  await eraseFromSavedSearches(tx, projectId, secret);
  await eraseFromInvitationMail(tx, projectId, secret);
}

/** Returns whether it found the secret. Searches that are no longer shared are reached too. */
export function eraseFromSharedSearches(
  tx: Tx,
  projectId: number,
  secret: Secret,
): Promise<boolean> {
  const reach = {
    rows: eq(sharedSearches.projectId, projectId),
    entries: eq(journalEntries.projectId, projectId),
  };
  return tx.journal.eraseAll(sharedSearchJournal, reach, secret);
}

/** Returns whether it found the secret. A preview that shows it is discarded with its file. */
export async function eraseFromImports(
  tx: Tx,
  projectId: number,
  secret: Secret,
): Promise<boolean> {
  const rows = await tx.select().from(imports).where(eq(imports.projectId, projectId));
  let found = false;
  for (const { id, status, blobKey, fileName, error, preview, choices } of rows) {
    const inContent = containsText(textsIn([preview, choices]), secret);
    if (!inContent && !containsText([fileName, error], secret)) continue;
    found = true;

    if (blobKey) await eraseFromBlobNames(tx, eq(blobs.key, blobKey), secret);
    const names = {
      fileName: redactText(fileName, secret),
      error: error && redactText(error, secret),
    };
    const content =
      status === "done" ? { preview: withoutSecret(preview, secret) } : inContent && DISCARDED;
    await tx
      .update(imports)
      .set({ ...names, ...content })
      .where(eq(imports.id, id));
    if (content === DISCARDED) await enqueue(tx, "removeGarbage", undefined);
  }
  return found;
}

const DISCARDED = {
  status: "failed",
  blobKey: null,
  preview: null,
  choices: {},
  error: "The file held a secret that was erased, so it was discarded. Nothing was imported.",
} as const;

/** A download is named after its blob. */
export async function eraseFromBlobNames(tx: Tx, which: SQL, secret: Secret): Promise<void> {
  const rows = await tx.select({ key: blobs.key, name: blobs.name }).from(blobs).where(which);
  for (const { key, name } of rows.filter((blob) => containsText(blob.name, secret))) {
    const erased = cleanFileName(redactText(name, secret));
    await tx.update(blobs).set({ name: erased }).where(eq(blobs.key, key));
  }
}

/** The searches that can find this project's tickets: its own, and its members' across projects. */
async function eraseFromSavedSearches(tx: Tx, projectId: number, secret: Secret): Promise<void> {
  const members = tx
    .select({ id: users.id })
    .from(users)
    .innerJoin(projects, and(eq(projects.id, projectId), projectVisibleTo(eachUser)));
  const rows = or(
    eq(savedSearches.projectId, projectId),
    and(isNull(savedSearches.projectId), inArray(savedSearches.userId, members)),
  );
  const itsProject = sql`(select coalesce(line.new, line.old) from ${journalEntries} own
    join ${journalLines} line on line.entry_id = own.id and line.property = 'project'
    where own.subject_type = ${savedSearchJournal.type} and own.subject_id = ${journalEntries.subjectId} limit 1)`;
  const entries = sql`coalesce(${itsProject} = to_jsonb(${projectId}::integer),
    ${inArray(journalEntries.actorId, members)})`;
  await tx.journal.eraseAll(savedSearchJournal, { rows, entries }, secret);
}

/** A waiting invitation names the project or the ticket. It is rendered again at its next attempt. */
async function eraseFromInvitationMail(tx: Tx, projectId: number, secret: Secret): Promise<void> {
  const toItsTicket = sql`${invitations.thingType} = 'ticket' and exists (select from ${tickets}
    where ${tickets.id} = ${invitations.thingId} and ${tickets.projectId} = ${projectId})`;
  const invited = tx
    .select({ email: invitations.email })
    .from(invitations)
    .where(or(invitedTo({ thingType: "project", thingId: projectId }), toItsTicket));
  const waiting = await tx
    .select({ id: mails.id, props: mails.props })
    .from(mails)
    .where(and(eq(mails.letter, "invitation"), inArray(mails.recipient, invited)));

  for (const mail of waiting) {
    const props = mail.props as { headline: string } | null;
    if (!props || !containsText(props.headline, secret)) continue;
    await tx
      .update(mails)
      .set({ props: { ...props, headline: redactText(props.headline, secret) }, message: null })
      .where(eq(mails.id, mail.id));
  }
}

// The keys of stored JSON are words of ours, so only its strings are looked at.

function textsIn(json: unknown): Value[] {
  if (typeof json === "string") return [json];
  return json && typeof json === "object" ? Object.values(json).flatMap(textsIn) : [];
}

export function withoutSecret(json: unknown, secret: Secret): unknown {
  return JSON.parse(JSON.stringify(json), (_, part: unknown) =>
    typeof part === "string" ? redactText(part, secret) : part,
  );
}
