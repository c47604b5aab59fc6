import { and, eq } from "drizzle-orm";
import { blockedSenders } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { entryAbout } from "@/lib/core/mutation/entry-about";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { authorizeReview } from "@/lib/tracker/held-mail/records";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { blockInput } from "./input";
import { blockJournal } from "./journal";
import { findBlock } from "./queries";
import { mailboxOf } from "./rule";

/** Blocks an address or a domain in one project. Blocking it again changes nothing. */
export const blockSender = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const project = await lockVisibleProject(tx, actor, projectId, "key share");
  await authorizeReview(tx, actor, project.id);
  const given = mailboxOf(parse(blockInput, input).sender);
  const block = { projectId: project.id, sender: given.includes("@") ? given : `@${given}` };

  await advisoryLock(tx, `blocked senders ${project.id}`);
  const [existing] = await tx
    .select({ id: blockedSenders.id })
    .from(blockedSenders)
    .where(and(eq(blockedSenders.projectId, project.id), eq(blockedSenders.sender, block.sender)));
  const { id } = existing ?? (await tx.journal.create(blockJournal, block));
  return { id, entryId: await entryAbout(tx, [blockJournal.type]) };
});

/** Removes a block with its address. What it has set aside stays among the discarded mail. */
export const unblockSender = mutation(async (tx, actor, blockId: Id) => {
  const block = await findBlock(tx, actor, blockId);
  await authorizeReview(tx, actor, block.projectId);
  await tx.journal.destroy(blockJournal, eq(blockedSenders.id, block.id));
});
