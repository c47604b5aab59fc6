import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Tag, type Ticket, tags, ticketTags } from "@/db/schema";
import { Invalid } from "@/lib/platform/errors";
import type { Tx } from "@/lib/core/mutation";
import { type Rights, demand } from "@/lib/core/permissions";
import { foldCase } from "@/lib/platform/text/fold";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { TOO_MANY } from "./input";
import { MAX_TAGS } from "./names";
import { holdTags } from "./records";

// Steps for verbs that have locked the ticket.

type Tagged = Pick<Ticket, "id" | "projectId">;

/** Takes parsed names. Needs `tag` only if something changes. */
export async function changeTags(
  tx: Tx,
  rights: Rights,
  ticket: Tagged,
  { add = [], remove = [] }: { add?: string[]; remove?: string[] | "the rest" },
): Promise<void> {
  if (add.length === 0 && remove.length === 0) return;
  const current = await tagsOn(tx, ticket.id);
  const named = (names: string[], tag: Tag): boolean => names.map(foldCase).includes(tag.key);
  const coming = add.filter((name) => !current.some((tag) => named([name], tag)));
  const going = current.filter((tag) =>
    remove === "the rest" ? !named(add, tag) : named(remove, tag),
  );
  if (coming.length === 0 && going.length === 0) return;

  demand(rights, "tag");
  if (current.length + coming.length - going.length > MAX_TAGS) {
    throw new Invalid({ tags: [TOO_MANY] });
  }
  const wanted = coming.map((name) => ({ name }));
  await swap(tx, ticket, going, wanted);
}

/** For a ticket that has just moved: it gets its new project's tags of the same names. */
export async function carryTagsOver(tx: Tx, ticket: Tagged): Promise<void> {
  const foreign = (await tagsOn(tx, ticket.id)).filter((tag) => tag.projectId !== ticket.projectId);
  await swap(tx, ticket, foreign, foreign);
}

async function swap(
  tx: Tx,
  ticket: Tagged,
  going: Tag[],
  coming: { name: string; color?: string }[],
): Promise<void> {
  for (const tag of going) await tx.journal.removeMember(ticketJournal.tags, ticket.id, tag.id);
  if (coming.length === 0) return;
  for (const tag of await holdTags(tx, ticket.projectId, coming)) {
    await tx.journal.addMember(ticketJournal.tags, ticket.id, tag.id);
  }
}

export async function tagsOn(tx: Database, ticketId: number): Promise<Tag[]> {
  const rows = await tx
    .select({ tag: tags })
    .from(ticketTags)
    .innerJoin(tags, eq(tags.id, ticketTags.tagId))
    .where(eq(ticketTags.ticketId, ticketId))
    .orderBy(tags.id);
  return rows.map(({ tag }) => tag);
}
